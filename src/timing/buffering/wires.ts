import { bestPatterns, type BestPattern } from '../../capacitance/patterns/best.ts';
import { completeConstants } from '../../design/surface-constants.ts';
import type { StackModel, Technology } from '../../design/technology.ts';
import type { Task } from '../../jobs/job.ts';
import { resistanceFactor, threeStepWear } from '../../surface/three-step.ts';
import type { Wire } from './problem.ts';

/** One side of a wire, in µm. */
export interface Side {
  /** From its edge to the neighbour's. */
  readonly space: number;
  /** The share of that gap that is fill. */
  readonly density: number;
}

/** A straight wire as it is drawn, in µm. */
export interface Run {
  readonly layer: number;
  readonly length: number;
  readonly width: number;
  /** Left and right, looking away from the driver. */
  readonly sides: readonly Side[];
}

export interface SizedWire extends Wire {
  /** Left and right: from the drawn centre line to the edge, in µm, and the fill that the gap then needs. */
  readonly sides?: readonly { readonly reach: number; readonly density: number }[];
}

/** How far a side may reach from the centre line, in drawn widths. One such width stays clear of the neighbour. */
const REACHES = [0.5, 2.5, 4.5];
/** The density under the polishing pad, which widening does not change, as the fill makes way for it. */
const PAD_DENSITY = 0.5;
const SLACK = 1e-9;

/** Each way to widen one side, with as much fill taken out of the gap as the wire gains. */
export function sideChoices(width: number, { space, density }: Side): (Side & { reach: number })[] {
  return REACHES.flatMap((widths) => {
    const gained = (widths - 0.5) * width;
    if (gained > 0 && space - gained < width - SLACK) return [];
    const share = Math.min(1, Math.max(0, (density * space - gained) / (space - gained)));
    return [{ reach: widths * width, space: space - gained, density: share }];
  });
}

/**
 * For each run its widths, the drawn one first. C is that of the best fill pattern on each side, and R that of the
 * polished wire. Each metal that is used needs a stack, fill rules and a resistance.
 */
export function sizeWires(technology: Technology, runs: readonly Run[]): SizedWire[][] {
  const { metals } = technology.capacitance as StackModel;
  const { threeStep } = completeConstants(technology.surface ?? {});
  const tables: BestPattern[] = [];
  return runs.map(({ layer, length, width, sides }) => {
    const best = (tables[layer] ??= bestPatterns(technology, layer));
    const { thickness, resistance } = metals[layer];
    const [lefts, rights] = sides.map((side) => sideChoices(width, side));
    return lefts.flatMap((left) =>
      rights.map((right) => {
        const wide = left.reach + right.reach;
        // Fill stands between the wire and a far neighbour, so the pad sees no wider a space than its density allows.
        const space = Math.min((left.space + right.space) / 2, (wide * (1 - PAD_DENSITY)) / PAD_DENSITY);
        const wear = threeStepWear({ width: wide, space, density: PAD_DENSITY }, threeStep);
        const [onLeft, onRight] = [left, right].map((side) => best(2 * side.reach, side.space, side.density).total);
        return {
          resistance: ((resistance?.sheet ?? NaN) * length * resistanceFactor(wear, thickness)) / wide,
          capacitance: (onLeft + onRight) * length,
          sides: [left, right].map(({ reach, density }) => ({ reach, density })),
        };
      }),
    );
  });
}

export const sizingTask: Task<{ technology: Technology; runs: readonly Run[] }, SizedWire[][]> = {
  name: 'size-wires',
  run: (_, { technology, runs }) => sizeWires(technology, runs),
};
