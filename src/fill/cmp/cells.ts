import { asWindows } from '../../density/tiles.ts';
import type { WindowGrid } from '../../density/windows.ts';
import type { Design } from '../../design/design.ts';
import { surfaceGrid, type SurfaceGrid } from '../../surface/features.ts';
import { Overlap } from '../plan/ledger.ts';

/**
 * Where amounts are planned: the surface's windows, each cut into `split` × `split` equal cells where the design's
 * density windows step more finely than they do.
 */
export interface Cells extends WindowGrid {
  readonly surface: SurfaceGrid;
  readonly split: number;
  readonly count: number;
  /** Of one cell, in square database units. */
  readonly area: number;
  /** Micrometres per database unit. */
  readonly unit: number;
}

/** Windows are not cut into more cells than this. */
const MAX_CELLS = 250_000;

export function cellsOf(design: Design): Cells {
  const surface = surfaceGrid(design);
  const { unit } = design.layout;
  const { size, steps } = design.settings.technology.window;
  const wanted = Math.round(Math.min(surface.pitchX, surface.pitchY) / unit / (size / steps));
  const split = Math.max(1, Math.min(wanted, Math.floor(Math.sqrt(MAX_CELLS / (surface.columns * surface.rows)))));
  const cut = (cuts: Int32Array): Int32Array =>
    new Int32Array(split * (cuts.length - 1) + 1).map((_, k) => {
      const whole = Math.floor(k / split);
      return k % split === 0 ? cuts[whole] : cuts[whole] + ((k % split) * (cuts[whole + 1] - cuts[whole])) / split;
    });
  const [columns, rows] = [split * surface.columns, split * surface.rows];
  const area = (surface.pitchX * surface.pitchY) / (split * unit) ** 2;
  const grid = asWindows({ columns, rows, xs: cut(surface.xs), ys: cut(surface.ys) });
  return { ...grid, surface, split, count: columns * rows, area, unit };
}

/** The surface window of each cell. */
export function windowsOfCells({ columns, count, split, surface }: Cells): Int32Array {
  return new Int32Array(count).map(
    (_, cell) => Math.floor(cell / columns / split) * surface.columns + Math.floor((cell % columns) / split),
  );
}

/** How a rectangle falls into the cells: as density, and as perimeter in 1/µm. */
export class Footprint {
  count = 0;
  readonly cell: number[] = [];
  readonly density: number[] = [];
  readonly perimeter: number[] = [];
  private readonly cells: Cells;
  private readonly x: Overlap;
  private readonly y: Overlap;

  constructor(cells: Cells) {
    this.cells = cells;
    this.x = new Overlap(cells.x);
    this.y = new Overlap(cells.y);
  }

  measure(x0: number, y0: number, x1: number, y1: number): void {
    const { x, y } = this;
    const { columns, area, unit } = this.cells;
    x.measure(x0, x1);
    y.measure(y0, y1);
    let count = 0;
    for (let row = y.first; row < y.end; row++) {
      const levelEdges = +(row === y.first) + +(row === y.end - 1);
      for (let column = x.first; column < x.end; column++, count++) {
        const uprightEdges = +(column === x.first) + +(column === x.end - 1);
        this.cell[count] = row * columns + column;
        this.density[count] = (x.lengths[column] * y.lengths[row]) / area;
        this.perimeter[count] = (levelEdges * x.lengths[column] + uprightEdges * y.lengths[row]) / (area * unit);
      }
    }
    this.count = count;
  }
}
