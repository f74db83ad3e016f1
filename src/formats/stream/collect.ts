import { gdsPair, type GdsPair } from '../../design/process.ts';
import { addPath } from '../../geometry/path.ts';
import { PieceList } from '../../geometry/quads.ts';
import { transformOf } from '../../geometry/transform.ts';
import { addPolygon } from '../../geometry/trapezoids.ts';
import { MAX_COORDINATE } from '../fields.ts';
import { copyCount, eachOffset, type Cursor, type Element, type Lattice, type StreamSink } from './element.ts';
import { MAX_CORNERS, MAX_PAIRS, MAX_STORED, overLimit } from './limits.ts';
import { isShapeCellName } from './top-cell.ts';

export interface CollectedCell {
  readonly name: string;
  /** Where it is defined; -1 while it is only placed. */
  byte: number;
  /** Where its rows start and end. */
  placements: [number, number];
  labels: [number, number];
}

export class CollectedPair extends PieceList {
  gds: GdsPair = '';
  readonly runs: number[] = [];
  /** In the current cell. */
  shapes = 0;
}

/** Arrays of up to this many copies are stored copy by copy, which a spatial index finds better. */
const MOST_EXPANDED = 1024;

/** Gathers the elements of a file in columns, cell by cell. */
export class Collector implements StreamSink {
  unit = 0;
  readonly cells: CollectedCell[] = [];
  readonly pairs: CollectedPair[] = [];
  readonly placements = {
    cell: [] as number[],
    transforms: [] as number[],
    lattice: [] as number[],
    lattices: [] as number[],
    /** Where each starts and, in GDSII, ends. */
    bytes: [] as number[],
  };
  readonly labels = { x: [] as number[], y: [] as number[], pair: [] as number[], text: [] as number[] };
  readonly texts = new Map<string, number>();
  /** What was read past, and where it first was. */
  readonly skips = new Map<string, string>();

  private readonly cursor: Cursor;
  private readonly cellsByName = new Map<string, number>();
  private readonly pairsByLayer = new Map<number, Map<number, number>>();
  private readonly scratch = new PieceList();
  private current = -1;
  private touched: CollectedPair[] = [];
  /** Shapes of the current cell that get a cell of their own, once it ends. */
  private repeated: { cell: number; element: Element }[] = [];
  private stored = 0;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  start(unit: number): void {
    if (!(unit >= 1e-9 && unit <= 1e6)) throw this.cursor.error(`a database unit of ${unit} µm makes no sense.`);
    this.unit = unit;
  }

  cell(name: string): void {
    this.endCell();
    const cell = this.cellNamed(name);
    const { byte } = this.cells[cell];
    if (byte >= 0) throw this.cursor.error(`this cell is already defined at byte ${byte}.`);
    this.begin(cell);
  }

  skipped(what: string): void {
    if (!this.skips.has(what)) this.skips.set(what, this.cursor.place());
  }

  element(element: Element): void {
    const { kind, points, length, repetition } = element;
    this.checkRange(element);
    if (kind === 'placement') return this.place(this.cellNamed(element.name), element, points[0], points[1]);
    if (repetition && !Array.isArray(repetition) && copyCount(repetition) > MOST_EXPANDED) {
      const cell = this.addCell('');
      this.repeated.push({
        cell,
        element: { ...element, points: points.slice(0, length), repetition: null } as Element,
      });
      return this.place(cell, { mirrored: false, magnification: 1, angle: 0, repetition }, 0, 0);
    }
    const index = this.pairOf(element);
    if (kind === 'text') return this.label(index, element);
    const pair = this.pairs[index];
    const copies = copyCount(repetition);
    if (pair.shapes === 0) this.touched.push(pair);
    pair.shapes += copies;
    if (kind === 'rect' && !repetition) {
      this.store(1);
      if (points[0] < points[2] && points[1] < points[3]) pair.rects.add(points[0], points[1], points[2], points[3]);
      return;
    }
    const { rects, quads } = this.piecesOf(element);
    this.store(copies * Math.max(1, rects.count + 4 * quads.count));
    eachOffset(repetition, (dx, dy) => {
      for (let i = 0; i < rects.count; i++) {
        pair.rects.add(rects.x0[i] + dx, rects.y0[i] + dy, rects.x1[i] + dx, rects.y1[i] + dy);
      }
      for (let i = 0; i < quads.count; i++) {
        const [ax, ay, bx, by, cx, cy, ex, ey] = quads.corners.subarray(8 * i);
        pair.quads.add(ax + dx, ay + dy, bx + dx, by + dy, cx + dx, cy + dy, ex + dx, ey + dy);
      }
    });
  }

  endCell(): void {
    if (this.current < 0) return;
    const cell = this.cells[this.current];
    cell.placements[1] = this.placements.cell.length;
    cell.labels[1] = this.labels.x.length;
    for (const pair of this.touched) {
      pair.runs.push(this.current, pair.rects.count, pair.quads.count, pair.shapes);
      pair.shapes = 0;
    }
    const { repeated } = this;
    [this.current, this.touched, this.repeated] = [-1, [], []];
    for (const { cell, element } of repeated) {
      this.begin(cell);
      this.element(element);
      this.endCell();
    }
  }

  private begin(cell: number): void {
    this.current = cell;
    this.cells[cell].byte = this.cursor.byte;
    this.cells[cell].placements[0] = this.placements.cell.length;
    this.cells[cell].labels[0] = this.labels.x.length;
  }

  private piecesOf(element: Element): PieceList {
    const { scratch } = this;
    const { kind, points: p, length } = element;
    scratch.rects.count = scratch.quads.count = 0;
    if (kind === 'rect') {
      if (p[0] < p[2] && p[1] < p[3]) scratch.rects.add(p[0], p[1], p[2], p[3]);
      return scratch;
    }
    const points = p.subarray(0, length);
    if (!(kind === 'polygon' ? addPolygon(points, scratch) : addPath(points, element, scratch))) {
      throw this.cursor.error('this shape is too tangled to cut into pieces. Split it first.');
    }
    return scratch;
  }

  private label(pair: number, { name, points, repetition }: Element): void {
    const { labels, texts } = this;
    if (!texts.has(name)) texts.set(name, texts.size);
    this.store(2 * copyCount(repetition));
    eachOffset(repetition, (dx, dy) => {
      labels.x.push(points[0] + dx);
      labels.y.push(points[1] + dy);
      labels.pair.push(pair);
      labels.text.push(texts.get(name) as number);
    });
  }

  private place(
    cell: number,
    {
      mirrored,
      magnification,
      angle,
      repetition,
    }: Pick<Element, 'mirrored' | 'magnification' | 'angle' | 'repetition'>,
    x: number,
    y: number,
  ): void {
    const { placements, cursor } = this;
    if (!(magnification >= 1e-9 && magnification <= 1e9 && Math.abs(angle) < 1e9)) {
      throw cursor.error(`a cell cannot be magnified by ${magnification} and turned by ${angle} degrees.`);
    }
    const { a, b, c, d } = transformOf(mirrored, magnification, angle, x, y);
    // Our own arrays are compact, and too many to expand.
    const most = repetition && isShapeCellName(this.cells[cell].name) ? 1 : MOST_EXPANDED;
    const kept = !Array.isArray(repetition) && copyCount(repetition) > most ? (repetition as Lattice) : null;
    this.store(5 * (kept ? 1 : copyCount(repetition)));
    eachOffset(kept ? null : repetition, (dx, dy) => {
      placements.cell.push(cell);
      placements.transforms.push(a, b, c, d, x + dx, y + dy);
      placements.lattice.push(kept ? placements.lattices.length : -1);
      placements.bytes.push(cursor.byte, cursor.end);
    });
    if (kept) placements.lattices.push(kept.columns, kept.rows, kept.ax, kept.ay, kept.bx, kept.by);
  }

  private checkRange(element: Element): void {
    const { points, length, kind, repetition } = element;
    if (length > 2 * MAX_CORNERS) throw this.cursor.error(overLimit(MAX_CORNERS, 'corners in this shape'));
    let far = 0;
    for (let k = 0; k < length; k++) far = Math.max(far, Math.abs(points[k]));
    if (kind === 'path' || kind === 'circle') far += element.width + Math.abs(element.begin) + Math.abs(element.end);
    if (Array.isArray(repetition)) far += repetition.reduce((most, offset) => Math.max(most, Math.abs(offset)));
    else if (repetition) {
      const { columns, rows, ax, ay, bx, by } = repetition;
      const reach = (a: number, b: number): number => (columns - 1) * Math.abs(a) + (rows - 1) * Math.abs(b);
      far += Math.max(reach(ax, bx), reach(ay, by));
    }
    if (!(far <= MAX_COORDINATE)) throw this.cursor.error(outOfRange('this element', far));
  }

  /** Counted in rectangles' worth of memory. */
  private store(count: number): void {
    if ((this.stored += count) > MAX_STORED) throw this.cursor.error(overLimit(MAX_STORED, 'rectangles to store'));
  }

  private pairOf({ layer, datatype }: Element): number {
    let byDatatype = this.pairsByLayer.get(layer);
    if (!byDatatype) this.pairsByLayer.set(layer, (byDatatype = new Map()));
    const known = byDatatype.get(datatype);
    if (known !== undefined) return known;
    if (this.pairs.length === MAX_PAIRS) throw this.cursor.error(overLimit(MAX_PAIRS, 'layers'));
    byDatatype.set(datatype, this.pairs.length);
    return this.pairs.push(Object.assign(new CollectedPair(), { gds: gdsPair(layer, datatype) })) - 1;
  }

  private cellNamed(name: string): number {
    let cell = this.cellsByName.get(name);
    if (cell !== undefined) return cell;
    if (name === '') throw this.cursor.error('a cell must have a name.');
    this.cellsByName.set(name, (cell = this.addCell(name)));
    return cell;
  }

  private addCell(name: string): number {
    this.store(20);
    return this.cells.push({ name, byte: -1, placements: [0, 0], labels: [0, 0] }) - 1;
  }
}

export function outOfRange(what: string, far: number): string {
  const [reach, limit] = [Math.round(far), MAX_COORDINATE].map((units) => units.toLocaleString('en'));
  return `${what} reaches ${reach} database units from the origin, and the limit is ${limit}.`;
}
