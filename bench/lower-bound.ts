import { windowAreas } from '../src/density/measure.ts';
import { addTileAreas, tileGrid, windowSums, type TileGrid } from '../src/density/tiles.ts';
import { firstAbove, windowGrid, type WindowGrid } from '../src/density/windows.ts';
import type { Design } from '../src/design/design.ts';
import { shapesIn, type Shapes } from '../src/design/layout.ts';
import type { CourseModel } from '../src/design/technology.ts';
import { NO_RECTS, RectList, transposed } from '../src/geometry/rects.ts';

/** The space between two wires on a vertical line, over a range of x within one column of tiles. */
interface Gap {
  readonly column: number;
  readonly low: number;
  readonly high: number;
  /** 1 where that end is a critical wire. */
  readonly below: number;
  readonly above: number;
  width: number;
}

const ITERATIONS = 300;
const DISTANCE_STEP = 20;

/**
 * What any legal fill must add to a course score, by Lagrangian duality. Couplings along one axis are dropped, and so
 * are the gaps between fills, after which every line across the die can be solved exactly for any window prices.
 */
export function leastAddition(design: Design): number {
  const { layout, settings } = design;
  const windows = windowGrid(layout.boundary, settings.technology.window);
  const flipped: WindowGrid = { columns: windows.rows, rows: windows.columns, x: windows.y, y: windows.x };
  return settings.technology.layers.reduce((sum, rules, layer) => {
    const wires = shapesIn(layout, layer, layout.boundary);
    const least = rules.minDensity * settings.technology.window.size ** 2;
    const need = windowAreas(layout, layer, NO_RECTS, windows).map((area) => least - area);
    const flippedNeed = need.map((_, w) => need[(w % windows.rows) * windows.columns + Math.floor(w / windows.rows)]);
    const across = ascend(design, layer, wires, windows, need);
    return (
      sum + Math.max(across, ascend(design, layer, { ...transposed(wires), net: wires.net }, flipped, flippedNeed))
    );
  }, 0);
}

function ascend({ settings }: Design, layer: number, wires: Shapes, windows: WindowGrid, need: Float64Array): number {
  const { reach, weights } = settings.technology.capacitance as CourseModel;
  const { wireSpace } = settings.technology.layers[layer];
  const { steps, size } = settings.technology.window;
  const tiles = tileGrid(windows);
  const gaps = findGaps(wires, new Set(settings.critical.map(({ net }) => net)), tiles, wireSpace);
  const law = (distance: number): number => (distance > reach ? 0 : weights[layer] / distance);
  const prices = new Float64Array(need.length);
  const free = new Float64Array(tiles.columns * tiles.rows);
  for (const gap of gaps)
    if (!gap.below && !gap.above) book(tiles, free, gap, gap.low + wireSpace, gap.high - wireSpace);
  const charged = gaps.filter((gap) => gap.below || gap.above);
  // Each stands for the distances up to the next: as much area as the nearest of them, at the cost of the farthest.
  const distances = [];
  for (let distance = wireSpace; distance <= reach; distance += DISTANCE_STEP) distances.push(distance);
  distances.push(reach);
  const costs = distances.map((distance) => law(distance + DISTANCE_STEP));

  let best = 0;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const worth = worthBelow(tiles, windows, prices, steps);
    const metal = free.slice();
    let value = 0;
    for (const gap of charged) {
      const { low, high, below, above } = gap;
      const hidden = (below + above) * law(high - low);
      let [lowest, from, to, cost] = [0, 0, 0, 0];
      // The best lower edge among those that lie under the upper one, which rises as the loop goes.
      let [lower, lowerValue, next] = [-1, Infinity, 0];
      for (let upper = above ? distances.length - 1 : 0; upper >= 0; upper--) {
        const top = high - distances[upper];
        for (; next < (below ? distances.length : 1) && low + distances[next] < top; next++) {
          const own = below * costs[next] + worth(gap.column, low + distances[next]);
          if (own <= lowerValue) [lower, lowerValue] = [next, own];
        }
        const total = lowerValue + above * costs[upper] - worth(gap.column, top) - hidden;
        if (total >= lowest) continue;
        [lowest, from, to] = [total, low + distances[lower], top];
        cost = below * costs[lower] + above * costs[upper] - hidden;
      }
      book(tiles, metal, gap, from, to);
      value += cost * gap.width;
    }
    const short = windowSums(windows, tiles, metal).map((area, w) => need[w] - area);
    best = Math.max(
      best,
      short.reduce((sum, area, w) => sum + prices[w] * area, value),
    );
    if (iteration === 0 && short.every((area) => area <= 0)) return 0;
    const rate = (20 * weights[layer]) / (reach * steps * size) ** 2 / (1 + iteration / 20);
    prices.forEach((price, w) => (prices[w] = Math.max(0, price + rate * short[w])));
  }
  return best;
}

/** The price of all area under a height, on a line of unit width in a column of tiles. */
function worthBelow(tiles: TileGrid, windows: WindowGrid, prices: Float64Array, steps: number) {
  const step = tiles.ys[1] - tiles.ys[0];
  const rates = new Float64Array(tiles.columns * (tiles.rows + 1));
  prices.forEach((price, w) => {
    const corner = Math.floor(w / windows.columns) * tiles.columns + (w % windows.columns);
    for (let k = 0; k < steps * steps && price > 0; k++)
      rates[corner + Math.floor(k / steps) * tiles.columns + (k % steps)] += price;
  });
  const sums = new Float64Array(rates.length);
  for (let tile = tiles.columns; tile < sums.length; tile++)
    sums[tile] = sums[tile - tiles.columns] + step * rates[tile - tiles.columns];
  return (column: number, y: number): number => {
    const height = Math.min(Math.max(y - tiles.ys[0], 0), step * tiles.rows);
    const tile = Math.floor(height / step) * tiles.columns + column;
    return sums[tile] + rates[tile] * (height % step);
  };
}

const strip = new RectList();

function book(tiles: TileGrid, metal: Float64Array, { column, width }: Gap, from: number, to: number): void {
  strip.count = 0;
  if (from < to) strip.add(tiles.xs[column], from, tiles.xs[column] + width, to);
  addTileAreas(tiles, strip, metal);
}

function findGaps(wires: Shapes, critical: ReadonlySet<number>, tiles: TileGrid, space: number): Gap[] {
  const { x0, y0, x1, y1 } = wires;
  const cuts = Int32Array.from(
    new Set([...tiles.xs, ...x0.subarray(0, wires.count), ...x1.subarray(0, wires.count)]),
  ).sort();
  const waiting = Array.from({ length: wires.count }, (_, i) => i).sort((a, b) => x0[b] - x0[a]);
  const gaps = new Map<string, Gap>();
  let active: number[] = [];
  for (let k = 0; cuts[k] < tiles.xs[tiles.columns]; k++) {
    while (waiting.length > 0 && x0[waiting[waiting.length - 1]] <= cuts[k]) active.push(waiting.pop() as number);
    active = active.filter((i) => x1[i] > cuts[k]).sort((a, b) => y0[a] - y0[b]);
    const column = firstAbove(tiles.xs, cuts[k]) - 1;
    let [low, below] = [tiles.ys[0] - space, 0];
    const close = (high: number, above: number): void => {
      if (high - low <= 2 * space || column < 0) return;
      const key = `${column} ${low} ${high} ${below} ${above}`;
      const gap = gaps.get(key) ?? { column, low, high, below, above, width: 0 };
      gap.width += cuts[k + 1] - cuts[k];
      gaps.set(key, gap);
    };
    for (const i of active) {
      const isCritical = Number(critical.has(wires.net[i]));
      close(y0[i], isCritical);
      if (y1[i] > low) [low, below] = [y1[i], isCritical];
    }
    close(tiles.ys[tiles.rows] + space, 0);
  }
  return [...gaps.values()];
}
