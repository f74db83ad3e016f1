import { isEmpty, type Box } from '../geometry/box.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { RectList, transposed, type Rects } from '../geometry/rects.ts';
import { AreaTable, Stops } from './area-table.ts';

export interface SearchLimits {
  /** About how many cells the first level cuts the positions into. */
  readonly firstCells: number;
  /** A cell with more candidate positions than this is cut again instead of solved. */
  readonly exactPositions: number;
  /** Narrowing stops after about this many steps, each a shape or a tile. */
  readonly work: number;
}

/** The window with the most or the least metal. */
export interface Extreme {
  readonly box: Box;
  readonly density: number;
  /** No window goes beyond this. It is `density` itself unless the search reached its limit. */
  readonly bound: number;
}

/** Positions of a window's lower left corner on a grid, and the metal round them. */
interface Level {
  readonly x: Stops;
  readonly y: Stops;
  readonly table: AreaTable;
  /** The metal that all of these windows hold, and that the table leaves out. */
  readonly core: number;
}

/** A finer level cuts a cell this many times each way. */
const CUTS = 8;
/** Setting up a level costs as much as this many steps, and each shape in it as much as that many. */
const LEVEL_WORK = 1000;
const SHAPE_WORK = 8;

/** The sparsest and the densest window of that size anywhere in the die. The rectangles must not overlap. */
export function searchExtremes(
  metal: Rects,
  die: Box,
  size: number,
  limits: SearchLimits,
): { sparsest: Extreme; densest: Extreme } {
  const [width, height] = [Math.min(size, die.x1 - die.x0), Math.min(size, die.y1 - die.y0)];
  const [across, up] = [die.x1 - die.x0 - width, die.y1 - die.y0 - height];
  const wanted = Math.max(1, Math.sqrt((across * up) / limits.firstCells), (across + up) / limits.firstCells ** 0.6);
  const step = dividing(size, Math.ceil(wanted));
  const first = levelOf(
    metal,
    0,
    new Stops(stepped(die.x0, die.x0 + across, step), width),
    new Stops(stepped(die.y0, die.y0 + up, step), height),
  );
  const index = new RectIndex(metal);
  const [sparsest, densest] = [-1, 1].map((sign) => new Search(index, width, height, sign, limits).run(first));
  return { sparsest, densest };
}

/**
 * Branch and bound. Every window of a cell of positions holds the block that they share and lies in the block that they
 * cover, which bounds its metal. Within a cell, metal is bilinear between the positions where a side of the window
 * meets an edge, so trying those is exact. Scores are areas times `sign`, so that the best is always the highest.
 */
class Search {
  private readonly index: RectIndex;
  private readonly width: number;
  private readonly height: number;
  private readonly sign: number;
  private readonly limits: SearchLimits;
  private best = { score: -Infinity, x: 0, y: 0 };
  /** The highest bound of the cells that there was no time for. */
  private unexplored = -Infinity;
  private work = 0;

  constructor(index: RectIndex, width: number, height: number, sign: number, limits: SearchLimits) {
    this.index = index;
    this.width = width;
    this.height = height;
    this.sign = sign;
    this.limits = limits;
  }

  run(first: Level): Extreme {
    this.tryPositions(first);
    this.narrow(first);
    const { score, x, y } = this.best;
    const densityOf = (value: number): number => Math.abs(value) / (this.width * this.height);
    return {
      box: { x0: x, y0: y, x1: x + this.width, y1: y + this.height },
      density: densityOf(score),
      bound: densityOf(Math.max(score, this.unexplored)),
    };
  }

  private tryPositions({ x, y, table, core }: Level): void {
    for (let row = 0; row < y.starts.length; row++) {
      for (let column = 0; column < x.starts.length; column++) {
        const score = this.sign * (core + table.between(x.from[column], y.from[row], x.to[column], y.to[row]));
        if (score > this.best.score) this.best = { score, x: x.starts[column], y: y.starts[row] };
      }
    }
  }

  private narrow({ x, y, table, core }: Level): void {
    const { width, height } = this;
    const [lastColumn, lastRow] = [x.starts.length - 1, y.starts.length - 1];
    const columns = Math.max(1, lastColumn);
    const bounds = new Float64Array(columns * Math.max(1, lastRow));
    const live: number[] = [];
    for (let cell = 0; cell < bounds.length; cell++) {
      const left = cell % columns;
      const bottom = (cell - left) / columns;
      const right = Math.min(left + 1, lastColumn);
      const top = Math.min(bottom + 1, lastRow);
      const dx = x.starts[right] - x.starts[left];
      const dy = y.starts[top] - y.starts[bottom];
      const shared = core + table.between(x.from[right], y.from[top], x.to[left], y.to[bottom]);
      const covered = core + table.between(x.from[left], y.from[bottom], x.to[right], y.to[top]);
      bounds[cell] =
        this.sign > 0
          ? Math.min(covered, shared + width * height - Math.max(0, width - dx) * Math.max(0, height - dy))
          : -Math.max(shared, covered + width * height - (width + dx) * (height + dy));
      if (bounds[cell] > this.best.score) live.push(cell);
    }
    for (const cell of live.sort((a, b) => bounds[b] - bounds[a])) {
      if (bounds[cell] <= this.best.score) return;
      if (this.work >= this.limits.work) return void (this.unexplored = Math.max(this.unexplored, bounds[cell]));
      const [left, bottom] = [cell % columns, Math.floor(cell / columns)];
      const [right, top] = [Math.min(left + 1, lastColumn), Math.min(bottom + 1, lastRow)];
      this.explore(
        { x0: x.starts[left], y0: y.starts[bottom], x1: x.starts[right], y1: y.starts[top] },
        core + table.between(x.from[right], y.from[top], x.to[left], y.to[bottom]),
      );
    }
  }

  private explore(cell: Box, core: number): void {
    const { width, height } = this;
    const ring = this.ringOf(cell);
    const edges = [candidates(ring, cell.x0, cell.x1, width), candidates(transposed(ring), cell.y0, cell.y1, height)];
    const isExact = edges[0].length * edges[1].length <= this.limits.exactPositions;
    const cut = (low: number, high: number): Int32Array => stepped(low, high, Math.ceil((high - low) / CUTS) || 1);
    const [xs, ys] = isExact ? edges : [cut(cell.x0, cell.x1), cut(cell.y0, cell.y1)];
    const level = levelOf(ring, core, new Stops(xs, width), new Stops(ys, height));
    this.work += LEVEL_WORK + SHAPE_WORK * ring.count + level.table.size;
    this.tryPositions(level);
    if (!isExact) this.narrow(level);
  }

  /** The metal that some windows of the cell hold and others do not. */
  private ringOf({ x0, y0, x1, y1 }: Box): Rects {
    const outer = { x0, y0, x1: x1 + this.width, y1: y1 + this.height };
    const inner = { x0: x1, y0: y1, x1: x0 + this.width, y1: y0 + this.height };
    const strips = isEmpty(inner)
      ? [outer]
      : [
          { ...outer, x1: inner.x0 },
          { ...outer, x0: inner.x1 },
          { ...inner, y0: outer.y0, y1: inner.y0 },
          { ...inner, y0: inner.y1, y1: outer.y1 },
        ];
    const ring = new RectList(256);
    for (const strip of strips) {
      const count = isEmpty(strip) ? 0 : this.index.search(strip.x0, strip.y0, strip.x1, strip.y1);
      const { rects, found } = this.index;
      for (let k = 0; k < count; k++) {
        const i = found[k];
        ring.add(
          Math.max(strip.x0, rects.x0[i]),
          Math.max(strip.y0, rects.y0[i]),
          Math.min(strip.x1, rects.x1[i]),
          Math.min(strip.y1, rects.y1[i]),
        );
      }
    }
    return ring;
  }
}

function levelOf(metal: Rects, core: number, x: Stops, y: Stops): Level {
  return { x, y, core, table: new AreaTable(metal, x.cuts, y.cuts) };
}

/** From `low` to `high`, both included. */
function stepped(low: number, high: number, step: number): Int32Array {
  return new Int32Array(Math.ceil((high - low) / step) + 1).map((_, k) => Math.min(high, low + k * step));
}

/** A step near the wanted one that divides the size if there is one: windows then end where others start. */
function dividing(size: number, wanted: number): number {
  for (let step = wanted; step <= 2 * wanted; step++) if (size % step === 0) return step;
  return 2 * wanted;
}

/** The rising starts from `low` to `high` at which either side of a window meets a left or right edge. */
function candidates({ count, x0, x1 }: Rects, low: number, high: number, side: number): Int32Array {
  const starts = new Set([low, high]);
  for (let k = 0; k < 2 * count; k++) {
    const edge = k < count ? x0[k] : x1[k - count];
    if (low < edge && edge < high) starts.add(edge);
    if (low < edge - side && edge - side < high) starts.add(edge - side);
  }
  return new Int32Array([...starts]).sort();
}
