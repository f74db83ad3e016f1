import type { Box } from '../../geometry/box.ts';
import { RectList } from '../../geometry/rects.ts';
import type { ShapeRules } from '../place/shape-rules.ts';
import { Footprint, type Cells } from './cells.ts';
import { Cut, WHOLE } from './patterns.ts';

/** By cell. */
export interface Targets {
  readonly density: Float64Array;
  readonly perimeter: Float64Array;
  /** The density that a unit of perimeter counts as. Null leaves the perimeter to fall as it may, and cuts no slot. */
  readonly worth: Float64Array | null;
}

/** A cell whose error is this many times the typical one gains weight by a factor, up to a limit. */
const [FAR_OFF, STRESS, MAX_WEIGHT] = [2, 1.5, 30];

/** The density and perimeter that shapes give each cell, against what a plan wants there. */
export class Tally {
  targets: Targets;
  readonly density: Float64Array;
  readonly perimeter: Float64Array;
  /** Of the last box that was booked or asked about. */
  readonly footprint: Footprint;
  private readonly weights: Float64Array;
  private readonly cells: Cells;
  private readonly cut: Cut;
  private readonly pieces = new RectList();

  constructor(cells: Cells, rules: ShapeRules) {
    this.cells = cells;
    this.cut = new Cut(rules);
    this.footprint = new Footprint(cells);
    this.weights = new Float64Array(cells.count).fill(1);
    const none = new Float64Array(cells.count);
    [this.density, this.perimeter] = [none.slice(), none.slice()];
    this.targets = { density: none, perimeter: none, worth: null };
  }

  /** Adds (1) or removes (-1) a box in a pattern, and returns the change in the summed squares of the cells' errors. */
  book(pattern: number, box: Box, sign: number): number {
    const { cut, pieces, footprint } = this;
    footprint.measure(box.x0, box.y0, box.x1, box.y1);
    if (pattern === WHOLE) return this.bookFootprint(sign);
    cut.choose(pattern, box);
    if (footprint.count === 1) {
      const { area, unit } = this.cells;
      return this.add(footprint.cell[0], (sign * cut.area) / area, (sign * cut.outline) / (area * unit));
    }
    pieces.count = 0;
    cut.addPieces(box, pieces);
    let change = 0;
    for (let p = 0; p < pieces.count; p++) {
      footprint.measure(pieces.x0[p], pieces.y0[p], pieces.x1[p], pieces.y1[p]);
      change += this.bookFootprint(sign);
    }
    return change;
  }

  /** The density that the box's cells lack, averaged by its share in each. */
  shortage({ x0, y0, x1, y1 }: Box): number {
    const { footprint, targets } = this;
    footprint.measure(x0, y0, x1, y1);
    let sum = 0;
    let total = 0;
    for (let k = 0; k < footprint.count; k++) {
      sum += footprint.density[k] * (targets.density[footprint.cell[k]] - this.density[footprint.cell[k]]);
      total += footprint.density[k];
    }
    return sum / total;
  }

  /** By how much density a cell has too little (1) or too much (-1), of area or of perimeter. */
  miss(cell: number, direction: number): number {
    const { density, perimeter, worth } = this.targets;
    const inArea = direction * (density[cell] - this.density[cell]);
    return worth ? Math.max(inArea, direction * worth[cell] * (perimeter[cell] - this.perimeter[cell])) : inArea;
  }

  /** Makes the cells that are furthest off count for more, so that what cannot be matched is shared out. */
  stressWorst(): void {
    const { weights } = this;
    const errors = this.density.map((own, cell) => own - this.targets.density[cell]);
    const typical = Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length);
    errors.forEach((error, cell) => {
      if (Math.abs(error) > FAR_OFF * typical) weights[cell] = Math.min(MAX_WEIGHT, STRESS * weights[cell]);
    });
  }

  private bookFootprint(sign: number): number {
    const { count, cell, density, perimeter } = this.footprint;
    let change = 0;
    for (let k = 0; k < count; k++) change += this.add(cell[k], sign * density[k], sign * perimeter[k]);
    return change;
  }

  private add(cell: number, area: number, outline: number): number {
    const { density, perimeter, targets } = this;
    const inArea = area * (area + 2 * (density[cell] - targets.density[cell]));
    const inOutline = outline * (outline + 2 * (perimeter[cell] - targets.perimeter[cell]));
    density[cell] += area;
    perimeter[cell] += outline;
    return (
      this.weights[cell] * (targets.worth ? inArea + targets.worth[cell] * targets.worth[cell] * inOutline : inArea)
    );
  }
}
