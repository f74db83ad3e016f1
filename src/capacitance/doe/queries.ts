import { COLUMNS, positionOn, sizeAt, SIZES, type Axes, type Kind, type Point, type Sizes } from './axes.ts';
import type { Figure } from './cells.ts';

/** A look-up, and for each net that needs it how many times the cell's added capacitance counts. */
export interface Query {
  readonly point: Point;
  readonly figure: Figure;
  readonly shares: Map<number, number>;
  /** How many places in the design it stands for. */
  places: number;
}

/** Sizes are rounded to this many parts of an axis's step, so that like places share a look-up. */
const PARTS = 16;

/** The look-ups that a design needs of one layer's table. Its fill floats, and counts as the standard pattern. */
export class Queries {
  readonly axes: Axes;
  private readonly byKey = new Map<string, Query>();

  constructor(axes: Axes) {
    this.axes = axes;
  }

  get all(): Query[] {
    return [...this.byKey.values()];
  }

  /** A fraction of a column is shared between the two nearest cells. */
  add(figure: Figure, sizes: Sizes, columns: number, shift: Kind['shift'], net: number, share: number): void {
    const steps = SIZES.map((size) => Math.round(PARTS * positionOn(this.axes[size], sizes[size])));
    const bounded = Math.min(COLUMNS.length, Math.max(1, columns));
    const fraction = bounded % 1;
    for (const [whole, part] of [
      [Math.floor(bounded), 1 - fraction],
      [Math.ceil(bounded), fraction],
    ]) {
      if (part === 0) continue;
      const key = `${figure},${whole},${shift},${steps}`;
      let query = this.byKey.get(key);
      if (!query) {
        const [wireWidth, fillWidth, fillSpace, keepOff] = SIZES.map((size, k) =>
          sizeAt(this.axes[size], steps[k] / PARTS),
        );
        const kind = { pattern: 'standard', treatment: 'floating', columns: whole, shift } as const;
        const point = { ...kind, wireWidth, fillWidth, fillSpace, keepOff };
        this.byKey.set(key, (query = { point, figure, shares: new Map(), places: 0 }));
      }
      query.shares.set(net, (query.shares.get(net) ?? 0) + part * share);
      query.places += part;
    }
  }
}
