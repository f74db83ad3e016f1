import { census, RUN, RUN_CELL, RUN_QUADS, RUN_RECTS, type Hierarchy } from '../../design/hierarchy.ts';
import { enclose, grow, type Box } from '../../geometry/box.ts';
import { sharedBuffer } from '../../geometry/memory.ts';
import { quadBounds } from '../../geometry/quads.ts';
import { RectList, rectsOf, type Rects } from '../../geometry/rects.ts';
import { imageOf, roundedOut } from '../../geometry/transform.ts';
import { MAX_COORDINATE } from '../fields.ts';
import { quote } from '../text.ts';
import { outOfRange, type Collector } from './collect.ts';
import { Cursor } from './element.ts';
import { MAX_FLATTENED, MAX_NESTING, overLimit } from './limits.ts';
import { chooseTop, fillCellName } from './top-cell.ts';

const NOWHERE: Box = { x0: Infinity, y0: Infinity, x1: -Infinity, y1: -Infinity };
const ORIGIN: Box = { x0: 0, y0: 0, x1: 0, y1: 0 };

type Fault = (cell: number, placement: number | null, cause: string) => Error;

/** Joins the cells of a file into a hierarchy under one top cell. It has no layers yet. */
export function link(collected: Collector, file: string, wanted?: string): Hierarchy {
  const { cells, placements, labels } = collected;
  const fault: Fault = (cell, placement, cause) => {
    const byte = placement === null ? cells[cell].byte : placements.bytes[2 * placement];
    return Object.assign(new Cursor(file), { cell: cells[cell].name, byte }).error(cause);
  };
  const bottomUp = order(collected, fault);
  const { bounds, placed } = measure(collected, bottomUp, fault);
  const top = chooseTop(collected, file, wanted);
  const fillName = fillCellName(cells[top].name);
  const rows = (key: 'placements' | 'labels'): { from: Int32Array; to: Int32Array } => ({
    from: ints(cells.map((cell) => cell[key][0])),
    to: ints(cells.map((cell) => cell[key][1])),
  });
  const hierarchy: Hierarchy = {
    cellNames: cells.map(({ name }) => name),
    bottomUp: ints(bottomUp),
    bounds,
    top,
    fillCell: cells.findIndex(({ name }) => name === fillName),
    placements: {
      ...rows('placements'),
      cell: ints(placements.cell),
      transforms: floats(placements.transforms),
      lattice: ints(placements.lattice),
      lattices: floats(placements.lattices),
      bounds: placed,
    },
    labels: {
      ...rows('labels'),
      x: ints(labels.x),
      y: ints(labels.y),
      pair: ints(labels.pair),
      text: ints(labels.text),
      texts: [...collected.texts.keys()],
    },
    pairs: collected.pairs.map(({ gds, rects, quads: { count, corners }, runs }) => ({
      gds,
      rects: rects.finish(),
      quads: { count, corners: floats(corners.subarray(0, 8 * count)) },
      runs: ints(runs),
    })),
    layers: [],
  };

  const own = Float64Array.from(cells, ({ labels: [from, to] }) => 1 + to - from);
  for (const { runs } of collected.pairs) {
    eachRun(runs, RUN_RECTS, (cell, from, to) => (own[cell] += to - from));
    eachRun(runs, RUN_QUADS, (cell, from, to) => (own[cell] += to - from));
  }
  if (!(census({ ...hierarchy, fillCell: -1 }, own).totals[top] <= MAX_FLATTENED)) {
    throw fault(
      top,
      null,
      `${overLimit(MAX_FLATTENED, 'shapes and cells in it when it is flattened')} Open a cell further down with --top.`,
    );
  }
  return hierarchy;
}

/** Each cell after all that it places. */
function order({ cells, placements }: Collector, fault: Fault): number[] {
  const bottomUp: number[] = [];
  const levels = new Int32Array(cells.length).fill(-1);
  const path: number[] = [];
  const visit = (cell: number): void => {
    path.push(cell);
    let below = 0;
    for (let k = cells[cell].placements[0]; k < cells[cell].placements[1]; k++) {
      const child = placements.cell[k];
      if (levels[child] < 0) {
        const { name, byte } = cells[child];
        if (byte < 0) throw fault(cell, k, `it places the cell ${quote(name)}, which is not in the file.`);
        if (path.includes(child)) {
          const ring = [...path.slice(path.indexOf(child)), child].map((member) => quote(cells[member].name));
          throw fault(cell, k, `a cell cannot hold itself, but ${ring.join(' places ')}.`);
        }
        if (path.length <= MAX_NESTING) visit(child);
      }
      below = Math.max(below, levels[child] + 1);
      if (levels[child] < 0 || below > MAX_NESTING) throw fault(cell, k, overLimit(MAX_NESTING, 'levels of cells'));
    }
    path.pop();
    levels[cell] = below;
    bottomUp.push(cell);
  };
  cells.forEach(({ byte }, cell) => byte >= 0 && levels[cell] < 0 && visit(cell));
  return bottomUp;
}

/** The box round each cell, and round each placement. */
function measure(collected: Collector, bottomUp: number[], fault: Fault): { bounds: Rects; placed: Rects } {
  const { cells, placements, labels } = collected;
  const boxes = cells.map(() => NOWHERE);
  const include = ({ x0, y0, x1, y1 }: Omit<Rects, 'count'>, cell: number, from: number, to: number): void => {
    const box = { ...boxes[cell] };
    for (let i = from; i < to; i++) {
      box.x0 = Math.min(box.x0, x0[i]);
      box.y0 = Math.min(box.y0, y0[i]);
      box.x1 = Math.max(box.x1, x1[i]);
      box.y1 = Math.max(box.y1, y1[i]);
    }
    boxes[cell] = box;
  };
  for (const { runs, rects, quads } of collected.pairs) {
    eachRun(runs, RUN_RECTS, include.bind(null, rects));
    eachRun(runs, RUN_QUADS, include.bind(null, quadBounds(quads)));
  }
  const [x, y] = [Int32Array.from(labels.x), Int32Array.from(labels.y)];
  cells.forEach((cell, index) => include({ x0: x, y0: y, x1: x, y1: y }, index, ...cell.labels));

  const placed = new RectList(placements.cell.length);
  for (const cell of bottomUp) {
    for (let k = cells[cell].placements[0]; k < cells[cell].placements[1]; k++) {
      const inner = boxes[placements.cell[k]];
      if (inner.x0 > inner.x1) continue;
      const box = placedBox(placements, k, inner);
      const far = Math.max(-box.x0, -box.y0, box.x1, box.y1);
      if (far > MAX_COORDINATE) throw fault(cell, k, outOfRange('this placement', far));
      boxes[cell] = enclose(boxes[cell], box);
      // A box must have area to be found, even round a lone label.
      placed.count = k;
      placed.addBox(grow(box, 1));
    }
  }
  placed.count = placements.cell.length;
  return { bounds: rectsOf(boxes.map((box) => (box.x0 > box.x1 ? ORIGIN : box))), placed: placed.finish() };
}

function placedBox({ transforms: t, lattice, lattices }: Collector['placements'], k: number, inner: Box): Box {
  const at = 6 * k;
  const box = imageOf({ a: t[at], b: t[at + 1], c: t[at + 2], d: t[at + 3], x: t[at + 4], y: t[at + 5] }, inner);
  if (lattice[k] < 0) return roundedOut(box);
  const [columns, rows, a, c, b, d] = lattices.slice(lattice[k], lattice[k] + 6);
  const span = imageOf({ a, b, c, d, x: 0, y: 0 }, { x0: 0, y0: 0, x1: columns - 1, y1: rows - 1 });
  return roundedOut({ x0: box.x0 + span.x0, y0: box.y0 + span.y0, x1: box.x1 + span.x1, y1: box.y1 + span.y1 });
}

function eachRun(runs: number[], column: number, visit: (cell: number, from: number, to: number) => void): void {
  for (let k = 0; k < runs.length; k += RUN) visit(runs[k + RUN_CELL], runs[k - RUN + column] ?? 0, runs[k + column]);
}

function ints(values: ArrayLike<number>): Int32Array {
  const shared = new Int32Array(sharedBuffer(4 * values.length));
  shared.set(values);
  return shared;
}

function floats(values: ArrayLike<number>): Float64Array {
  const shared = new Float64Array(sharedBuffer(8 * values.length));
  shared.set(values);
  return shared;
}
