import type { Wire } from './sketch.ts';

/** A grid point and a layer, numbered from 1. Odd layers run along x. */
export type Stop = readonly [column: number, row: number, layer: number];

/** A straight piece of a route, on the layer of its first stop. */
export type Run = readonly [from: Stop, to: Stop];

/** The routing grid: which points of each layer are taken, and the wires laid so far. */
export class Tracks {
  readonly wires: Wire[] = [];
  private readonly columns: number;
  private readonly rows: number;
  private readonly pitch: number;
  private readonly widths: readonly number[];
  /** The net at each point, plus 1. */
  private readonly owners: Int32Array[];

  constructor(columns: number, rows: number, pitch: number, widths: readonly number[]) {
    this.columns = columns;
    this.rows = rows;
    this.pitch = pitch;
    this.widths = widths;
    this.owners = widths.map(() => new Int32Array(columns * rows));
  }

  /** Lays all of the runs, or none of them if another net or the edge of the grid is in the way. */
  lay(net: number, runs: readonly Run[], width?: number): boolean {
    const widthOf = ([from]: Run): number => width ?? this.widths[from[2] - 1];
    const inside = ([column, row]: Stop): boolean =>
      column >= 0 && row >= 0 && column < this.columns && row < this.rows;
    const free = (owners: Int32Array, k: number): boolean => owners[k] === 0 || owners[k] === net + 1;
    if (!runs.every((run) => run.every(inside) && this.everyPoint(run, widthOf(run), free))) return false;
    for (const run of runs) {
      this.everyPoint(run, widthOf(run), (owners, k) => (owners[k] = net + 1) > 0);
      const [[c0, r0, layer], [c1, r1]] = run;
      const half = widthOf(run) / 2;
      const low = (a: number, b: number): number => Math.max(0, (Math.min(a, b) + 0.5) * this.pitch - half);
      const high = (a: number, b: number, count: number): number =>
        Math.min(count * this.pitch, (Math.max(a, b) + 0.5) * this.pitch + half);
      this.wires.push([low(c0, c1), low(r0, r1), high(c0, c1, this.columns), high(r0, r1, this.rows), net, layer]);
    }
    return true;
  }

  /** A wide wire also takes the tracks beside it. */
  private everyPoint([from, to]: Run, width: number, visit: (owners: Int32Array, k: number) => boolean): boolean {
    const margin = Math.ceil(width / this.pitch - 0.5);
    const owners = this.owners[from[2] - 1];
    const lastColumn = Math.min(this.columns - 1, Math.max(from[0], to[0]) + margin);
    const lastRow = Math.min(this.rows - 1, Math.max(from[1], to[1]) + margin);
    for (let row = Math.max(0, Math.min(from[1], to[1]) - margin); row <= lastRow; row++) {
      for (let column = Math.max(0, Math.min(from[0], to[0]) - margin); column <= lastColumn; column++) {
        if (!visit(owners, row * this.columns + column)) return false;
      }
    }
    return true;
  }
}
