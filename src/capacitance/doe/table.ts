import type { Job } from '../../jobs/job.ts';
import { batches } from '../extract.ts';
import {
  axesOf,
  gridOf,
  kindsOf,
  positionOn,
  sizeAt,
  SIZES,
  type Axes,
  type Kind,
  type Point,
  type Size,
  type Sizes,
} from './axes.ts';
import type { Entry, Figure } from './cells.ts';
import type { LayerSpec } from './layer-spec.ts';
import { cellsTask } from './tasks.ts';

/** Raise it whenever a cell, its mesh or the axes change, so that stored entries are made again. */
const VERSION = 1;

/** Keeps a table's text between runs, under a key that says what it was made from. It need not succeed. */
export interface TableStore {
  read(key: string): Promise<string | undefined>;
  write(key: string, text: string): Promise<void>;
}

export interface LookUp {
  readonly entry: Entry;
  /** The sizes that lay beyond their axes, and were taken at the nearer end. */
  readonly outside: readonly Size[];
}

const CELLS_PER_TASK = 4;
/** Each thread solves this many between two saves. */
const CELLS_PER_SAVE = 96;
/** The most points of one axis that a look-up uses. */
const STENCIL = 4;
/**
 * The power of each size in which the logarithms are nearest to polynomials; 0 stands for its own logarithm. Coupling
 * dies away exponentially along the fill, and by a power law over the keep-off.
 */
const POWERS: Sizes = { wireWidth: 0.5, fillWidth: 0.5, fillSpace: 0.75, keepOff: 0 };
/** Of a step of an axis. */
const SLACK = 1e-3;

/** A layer's table of cells, of which only those that are asked for are solved. */
export class FillTable {
  readonly spec: LayerSpec;
  readonly axes: Readonly<Record<Kind['treatment'], Axes>>;
  private readonly entries = new Map<string, Entry>();

  constructor(spec: LayerSpec) {
    this.spec = spec;
    this.axes = {
      floating: axesOf(spec, 'floating'),
      merged: axesOf(spec, 'merged'),
      grounded: axesOf(spec, 'grounded'),
    };
  }

  /** The whole grid. */
  points(): Point[] {
    return kindsOf(this.spec).flatMap((kind) =>
      gridOf(this.axes[kind.treatment]).map((sizes) => ({ ...kind, ...sizes })),
    );
  }

  /** Makes the entries that these queries need, saving as it goes. Returns how many it had to solve. */
  async prepare(queries: readonly Point[], stage: string, job: Job, store?: TableStore): Promise<number> {
    const key = JSON.stringify({ version: VERSION, spec: this.spec });
    const load = async (): Promise<void> => this.absorb(await store?.read(key).catch(() => undefined), key);
    await load();
    const missing = new Map<string, Point>();
    for (const query of queries) {
      for (const { point } of this.stencil(query))
        if (!this.entries.has(keyOf(point))) missing.set(keyOf(point), point);
    }
    const rounds = batches([...missing.values()], CELLS_PER_SAVE * job.threads);
    for (const [round, points] of rounds.entries()) {
      const inputs = batches(points, CELLS_PER_TASK).map((batch) => ({ spec: this.spec, points: batch }));
      const label = rounds.length > 1 ? `${stage}, part ${round + 1} of ${rounds.length}` : stage;
      const solved = (await job.map(label, cellsTask, inputs)).flat();
      // Another run may have added to the table meanwhile.
      await load();
      points.forEach((point, k) => this.entries.set(keyOf(point), solved[k]));
      await store?.write(key, JSON.stringify({ key, entries: [...this.entries] }));
    }
    return missing.size;
  }

  /** Interpolates the logarithms of a query that was prepared for. */
  lookUp(query: Point): LookUp {
    const logs = new Map<Figure, [number, number]>();
    for (const { point, weight } of this.stencil(query)) {
      for (const [figure, pair] of Object.entries(this.entries.get(keyOf(point)) as Entry)) {
        const [bare, filled] = logs.get(figure as Figure) ?? [0, 0];
        logs.set(figure as Figure, [bare + weight * Math.log(pair[0]), filled + weight * Math.log(pair[1])]);
      }
    }
    const entry = Object.fromEntries([...logs].map(([figure, pair]) => [figure, pair.map(Math.exp)]));
    return { entry, outside: SIZES.filter((size) => isOutside(this.axes[query.treatment][size], query[size])) };
  }

  /** The grid's points round a query, with their weights. */
  private stencil(query: Point): { point: Point; weight: number }[] {
    let terms = [{ point: plainest(query), weight: 1 }];
    for (const size of SIZES) {
      const along = weightsOn(this.axes[query.treatment][size], query[size], POWERS[size]);
      terms = terms.flatMap(({ point, weight }) =>
        along.map(([value, share]) => ({ point: { ...point, [size]: value }, weight: weight * share })),
      );
    }
    return terms;
  }

  /** Takes what is sound of a stored table. */
  private absorb(text: string | undefined, key: string): void {
    try {
      const stored = JSON.parse(text ?? '');
      for (const [name, entry] of stored.key === key ? stored.entries : []) {
        if (!this.entries.has(name) && isEntry(entry)) this.entries.set(name, entry);
      }
    } catch {
      // What is missing is solved again.
    }
  }
}

function isOutside(axis: readonly number[], size: number): boolean {
  const position = positionOn(axis, size);
  return position < -SLACK || position > axis.length - 1 + SLACK;
}

function isEntry(entry: object): entry is Entry {
  const pairs = Object.values(entry);
  return pairs.length > 0 && pairs.every((pair) => pair.length === 2 && pair[0] > 0 && pair[1] > 0);
}

/** Merged, or in one column, the patterns of metal are all the same. */
function plainest(point: Point): Point {
  const { pattern, treatment, columns, shift } = point;
  const isPlain = (pattern === 'staggered' || pattern === 'two-pass') && (treatment === 'merged' || columns === 1);
  return { ...point, pattern: isPlain ? 'standard' : pattern, shift: shift && treatment === 'merged' ? 'row' : shift };
}

function keyOf(point: Point): string {
  return [point.pattern, point.treatment, point.columns, point.shift, ...SIZES.map((size) => point[size])].join();
}

/** Lagrange's weights for the points nearest to a size, or the one that it is on. */
function weightsOn(axis: readonly number[], size: number, power: number): [value: number, weight: number][] {
  const position = Math.min(axis.length - 1, Math.max(0, positionOn(axis, size)));
  const nearest = Math.round(position);
  if (Math.abs(position - nearest) < SLACK) return [[axis[nearest], 1]];
  const first = Math.max(0, Math.min(axis.length - STENCIL, Math.round(position - (STENCIL - 1) / 2)));
  const values = axis.slice(first, first + STENCIL);
  const scaled = (value: number): number => (power === 0 ? Math.log(value) : value ** power);
  const at = scaled(sizeAt(axis, position));
  const factor = (value: number, other: number): number =>
    other === value ? 1 : (at - scaled(other)) / (scaled(value) - scaled(other));
  return values.map((value) => [value, values.reduce((weight, other) => weight * factor(value, other), 1)]);
}
