import type { Design } from '../../design/design.ts';
import { noFill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import { surfaceConstants, type CopperConstants } from '../../design/surface-constants.ts';
import { seededRandom, type Random } from '../../geometry/random.ts';
import type { Job, Task } from '../../jobs/job.ts';
import type { Samples } from '../../formats/surrogate-samples.ts';
import { polishCopper } from '../copper.ts';
import { measureFeatures, surfaceGrid } from '../features.ts';
import type { Pattern } from '../height-model.ts';

/** A sample has the die's own windows, but no more than this many a side. */
const MAX_SIDE = 32;
/** One sample in so many owes nothing to the design, so that the model also holds for others. */
const INVENTED_EVERY = 4;
/** The line widths of those, in µm. */
const WIDTHS = [0.1, 50] as const;

interface Source extends Pattern {
  /** The sides that this layer's fill can have, in µm. */
  readonly fillWidths: readonly [number, number];
}

/** Inputs for the user's simulator: the design's layers with random fill, and patchworks of line arrays. */
export async function makeSamples(
  design: Design,
  layers: readonly number[],
  { count, seed }: { count: number; seed: number },
  job: Job,
): Promise<Samples> {
  const { technology } = design.settings;
  const metals = layers.filter((layer) => technology.layers[layer].fillable);
  if (metals.length === 0) throw new InputError('Samples are made from layers that take fill, and there is none.');
  const grid = surfaceGrid(design);
  const { pitchX, pitchY } = grid;
  const features = await measureFeatures(design, noFill(technology), metals, job);
  const sources = features.map(({ density, perimeter }, k): Source => {
    const { minWidth, maxWidth } = technology.layers[metals[k]];
    const { unit } = design.layout;
    const fillWidths = [Math.max(1, minWidth) * unit, Math.min(maxWidth * unit, WIDTHS[1])] as const;
    return { ...grid, density, perimeter: perimeter.map((length) => length / (pitchX * pitchY)), fillWidths };
  });

  const [columns, rows] = [Math.min(grid.columns, MAX_SIDE), Math.min(grid.rows, MAX_SIDE)];
  const [density, perimeter] = [0, 1].map(() => new Float64Array(count * columns * rows));
  const samples = { count, columns, rows, pitch: { x: pitchX, y: pitchY }, density, perimeter };
  const random = seededRandom(seed);
  for (let k = 0; k < count; k++) {
    if (k % INVENTED_EVERY === INVENTED_EVERY - 1) invent(patternOf(samples, k), random);
    else fillAtRandom(patternOf(samples, k), sources[Math.floor(random() * sources.length)], random);
  }
  return samples;
}

/** A view of one sample. */
export function patternOf({ columns, rows, density, perimeter }: Samples, k: number): Pattern {
  const [from, to] = [k * columns * rows, (k + 1) * columns * rows];
  return { columns, rows, density: density.subarray(from, to), perimeter: perimeter.subarray(from, to) };
}

/** The samples with heights from the built-in copper model, which stands in for the user's in a demonstration. */
export async function simulateSamples(design: Design, samples: Samples, job: Job): Promise<Required<Samples>> {
  const { copper } = surfaceConstants(design);
  const inputs = Array.from({ length: samples.count }, (_, k) => {
    const { density, perimeter, ...size } = patternOf(samples, k);
    return {
      pattern: { ...size, density: density.slice(), perimeter: perimeter.slice() },
      pitch: samples.pitch,
      copper,
    };
  });
  const height = new Float64Array(samples.density.length);
  (await job.map('simulating samples', sampleTask, inputs)).forEach((own, k) => height.set(own, k * own.length));
  return { ...samples, height };
}

export const sampleTask: Task<{ pattern: Pattern; pitch: Samples['pitch']; copper: CopperConstants }, Float64Array> = {
  name: 'simulate-sample',
  run: (_, { pattern, pitch, copper }) => polishCopper(pattern, pitch, copper).height,
};

/** Evenly on a logarithmic scale. */
function between([low, high]: readonly [number, number], share: number): number {
  return low * (high / low) ** share;
}

/** A shifted and mirrored part of the layer, raised roughly to one level, as fill raises it. */
function fillAtRandom({ columns, rows, density, perimeter }: Pattern, source: Source, random: Random): void {
  const axis = (length: number): ((at: number) => number) => {
    const [shift, mirrored] = [Math.floor(random() * length), random() < 0.5];
    return (at) => (shift + (mirrored ? length - at : at)) % length;
  };
  const [x, y] = [axis(source.columns), axis(source.rows)];
  const [level, scatter, room] = [0.9 * random() - 0.1, random() ** 2, 0.3 + 0.6 * random()];
  const [size, sizeScatter] = [random(), random()];
  for (let w = 0; w < columns * rows; w++) {
    const from = y(Math.floor(w / columns)) * source.columns + x(w % columns);
    const wires = source.density[from];
    const added = Math.max(0, Math.min(room * (1 - wires), level + scatter * (random() - 0.5) - wires));
    const side = between(source.fillWidths, size + sizeScatter * (random() - size));
    density[w] = wires + added;
    perimeter[w] = source.perimeter[from] + (4 * added) / side;
  }
}

function invent({ columns, rows, density, perimeter }: Pattern, random: Random): void {
  const patch = 2 ** Math.floor(4 * random());
  const across = Math.ceil(columns / patch);
  const patches = Array.from({ length: across * Math.ceil(rows / patch) }, () => ({
    density: Math.max(0, Math.min(1, 1.1 * random() - 0.08)),
    width: between(WIDTHS, random()),
  }));
  for (let w = 0; w < columns * rows; w++) {
    const own = patches[Math.floor(w / columns / patch) * across + Math.floor((w % columns) / patch)];
    density[w] = own.density;
    perimeter[w] = own.density < 1 ? (2 * own.density) / own.width : 0;
  }
}
