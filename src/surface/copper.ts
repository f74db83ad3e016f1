import { InputError } from '../design/input-error.ts';
import type { CopperConstants } from '../design/surface-constants.ts';
import { COPPER_DENSITIES, COPPER_WIDTHS } from '../design/surface-limits.ts';
import { PadAverage } from './copper-pad.ts';
import type { HeightModel, Pattern, PatternGradient } from './height-model.ts';

/** The size of a window, in µm. */
export interface Pitch {
  readonly x: number;
  readonly y: number;
}

/** The wafer when the overpolish begins, by window and in µm. */
export interface Topography {
  /** The oxide's height. */
  readonly level: Float64Array;
  /** How far the copper lies below that. A bump counts as flat. */
  readonly dishing: Float64Array;
}

/** By window, in µm. */
export interface Polished {
  /** The mean over oxide and copper, from the oxide's level before polishing. */
  readonly height: Float64Array;
  readonly dishing: Float64Array;
  readonly erosion: Float64Array;
}

/** A gigabyte. */
const MAX_TAPE = 2 ** 27;

/** The overpolish of a copper layer: Preston's law, with pressure shared out by height and by dishing. */
export function polishCopper(pattern: Pattern, pitch: Pitch, constants: CopperConstants, start?: Topography): Polished {
  return new Polisher(pattern, pitch, constants).forward(start);
}

/** The simulator for an optimiser: each prediction is recorded, so that one pass backwards gives a whole gradient. */
export function copperModel(pitch: Pitch, constants: CopperConstants, start?: Topography): HeightModel {
  let tape = new Float64Array(0);
  return {
    predict(pattern) {
      const polisher = new Polisher(pattern, pitch, constants);
      if (polisher.tapeLength > MAX_TAPE) {
        throw new InputError(
          'The constants surface.window, copper.time and copper.timeStep make too many windows and steps to optimise. ' +
            'Use a larger window.',
        );
      }
      if (tape.length < polisher.tapeLength) tape = new Float64Array(polisher.tapeLength);
      const { height, dishing } = polisher.forward(start, tape);
      return { height, pullBack: (byHeight) => polisher.backward(byHeight, dishing, tape) };
    },
  };
}

class Polisher {
  /** For each step: every window's pressure, then its dishing, then the factor that made the mean pressure 1. */
  readonly tapeLength: number;
  private readonly pattern: Pattern;
  private readonly constants: CopperConstants;
  private readonly pad: PadAverage;
  private readonly steps: number;
  private readonly density: Float64Array;
  /** Copper over oxide: the pressure that the oxide gains once the pad lets go of the copper. */
  private readonly transfer: Float64Array;
  private readonly width: Float64Array;
  private readonly perCriticalStep: Float64Array;

  constructor(pattern: Pattern, pitch: Pitch, constants: CopperConstants) {
    const { planarisation, criticalStep, widthExponent } = constants;
    this.pattern = pattern;
    this.constants = constants;
    this.pad = new PadAverage(pattern.columns, pattern.rows, planarisation / pitch.x, planarisation / pitch.y);
    this.steps = Math.max(1, Math.ceil(constants.time / constants.timeStep - 1e-9));
    this.tapeLength = this.steps * (2 * pattern.density.length + 1);
    this.density = pattern.density.map((density) => clamp(density, COPPER_DENSITIES));
    this.transfer = this.density.map((density) => density / (1 - density));
    this.width = this.density.map((density, w) =>
      clamp((2 * density) / Math.max(0, pattern.perimeter[w]), COPPER_WIDTHS),
    );
    this.perCriticalStep = this.width.map((width) => 1 / (criticalStep * width ** widthExponent));
  }

  /** What a blanket wafer of each material loses in one step. */
  private get removal(): { oxide: number; copper: number } {
    const { oxideRate, copperRate, time } = this.constants;
    return { oxide: (oxideRate * time) / this.steps, copper: (copperRate * time) / this.steps };
  }

  forward(start?: Topography, tape?: Float64Array): Polished {
    const { density, transfer, perCriticalStep, pad, steps } = this;
    const { oxide, copper } = this.removal;
    const stiffness = 1 / this.constants.padCompression;
    const count = density.length;
    const level = start?.level.slice() ?? new Float64Array(count);
    const dishing = start?.dishing.map((depth) => Math.max(0, depth)) ?? new Float64Array(count);
    const pressure = new Float64Array(count);
    for (let step = 0, at = 0; step < steps; step++, at += 2 * count + 1) {
      pad.apply(level, pressure);
      let total = 0;
      for (let w = 0; w < count; w++) {
        const own = 1 + (level[w] - pressure[w]) * stiffness;
        total += pressure[w] = own > 0 ? own : 0;
      }
      const scale = count / total;
      if (tape) {
        tape.set(pressure, at);
        tape.set(dishing, at + count);
        tape[at + 2 * count] = scale;
      }
      for (let w = 0; w < count; w++) {
        const load = pressure[w] * scale;
        const reach = dishing[w] * perCriticalStep[w];
        const lifted = reach < 1 ? reach : 1;
        const eroded = oxide * load * (1 + lifted * transfer[w]);
        const depth = dishing[w] + copper * load * (1 - lifted) - eroded;
        level[w] -= eroded;
        dishing[w] = depth > 0 ? depth : 0;
      }
    }
    return {
      height: level.map((own, w) => own - density[w] * dishing[w]),
      dishing,
      erosion: level.map((own, w) => (start?.level[w] ?? 0) - own),
    };
  }

  /** Each `by…` is the derivative, by that quantity, of whatever `byHeight` is the gradient of. */
  backward(byHeight: Float64Array, lastDishing: Float64Array, tape: Float64Array): PatternGradient {
    const { density, transfer, perCriticalStep, pad, steps } = this;
    const { oxide, copper } = this.removal;
    const stiffness = 1 / this.constants.padCompression;
    const count = density.length;
    const byLevel = byHeight.slice();
    const byDishing = byHeight.map((by, w) => (lastDishing[w] > 0 ? -density[w] * by : 0));
    const byTransfer = new Float64Array(count);
    const byPerCriticalStep = new Float64Array(count);
    const byPressure = new Float64Array(count);
    const averaged = new Float64Array(count);
    for (let at = (steps - 1) * (2 * count + 1); at >= 0; at -= 2 * count + 1) {
      const scale = tape[at + 2 * count];
      let byMean = 0;
      for (let w = 0; w < count; w++) {
        const load = tape[at + w] * scale;
        const dishing = tape[at + count + w];
        const reach = dishing * perCriticalStep[w];
        const lifted = reach < 1 ? reach : 1;
        const byOxide = -oxide * (byLevel[w] + byDishing[w]);
        const byCopper = copper * byDishing[w];
        const byLoad = byOxide * (1 + lifted * transfer[w]) + byCopper * (1 - lifted);
        const byReach = reach < 1 ? load * (byOxide * transfer[w] - byCopper) : 0;
        byTransfer[w] += byOxide * load * lifted;
        byPerCriticalStep[w] += byReach * dishing;
        byDishing[w] = dishing > 0 ? byDishing[w] + byReach * perCriticalStep[w] : 0;
        byPressure[w] = byLoad;
        byMean += byLoad * load;
      }
      byMean /= count;
      for (let w = 0; w < count; w++)
        byPressure[w] = tape[at + w] > 0 ? (byPressure[w] - byMean) * scale * stiffness : 0;
      pad.apply(byPressure, averaged);
      for (let w = 0; w < count; w++) byLevel[w] += byPressure[w] - averaged[w];
    }

    const byLogWidth = this.width.map((width, w) =>
      within(width, COPPER_WIDTHS) ? -this.constants.widthExponent * perCriticalStep[w] * byPerCriticalStep[w] : 0,
    );
    return {
      density: density.map((own, w) =>
        own === this.pattern.density[w]
          ? byTransfer[w] / (1 - own) ** 2 - lastDishing[w] * byHeight[w] + byLogWidth[w] / own
          : 0,
      ),
      perimeter: byLogWidth.map((by, w) => (by === 0 ? 0 : -by / this.pattern.perimeter[w])),
    };
  }
}

function clamp(value: number, [low, high]: readonly [number, number]): number {
  return Math.max(low, Math.min(high, value));
}

function within(value: number, [low, high]: readonly [number, number]): boolean {
  return low < value && value < high;
}
