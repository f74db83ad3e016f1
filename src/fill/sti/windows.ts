import { windowLimits } from '../../density/limits.ts';
import type { TileGrid } from '../../density/tiles.ts';
import { windowGrid, type Spans, type WindowGrid } from '../../density/windows.ts';
import type { Design } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import type { WindowRule } from '../../design/technology.ts';
import type { PlateProblem } from './problem.ts';
import { joined } from './survey.ts';

/** The windows of Kahng, Sharma and Zelikovsky, in µm. A design's own serve if they are not much larger. */
const [PAPER_WINDOW, STEPS, NOT_MUCH] = [160, 4, 1.25];
/** Along the die's longer side: the limits on how many of those windows lie end to end, and the fewest tiles. */
const [FEWEST_WINDOWS, MOST_WINDOWS, FEWEST_TILES] = [4, 16, 12];
const MOST_TILES = 200_000;

/** The windows that are evened out and those that have limits. `size` is that of the former in µm, or 0. */
export function planWindows(
  { layout: { boundary: die, unit }, settings }: Design,
  layer: number,
  size: number,
): Pick<PlateProblem, 'tiles' | 'grids' | 'lower' | 'upper'> {
  const { window: rule, layers } = settings.technology;
  const longer = Math.max(die.x1 - die.x0, die.y1 - die.y0);
  const usual = Math.max(longer / MOST_WINDOWS, Math.min(PAPER_WINDOW / unit, longer / FEWEST_WINDOWS));
  const evened: WindowRule = { size: Math.max(STEPS, Math.round(size / unit || usual)), steps: STEPS, flush: true };
  const ownServe = size === 0 && rule.size < longer && rule.size <= NOT_MUCH * Math.max(usual, PAPER_WINDOW / unit);
  const rules = [...(ownServe ? [] : [evened]), rule, { size: longer, steps: 1 }];
  const grids = rules.map((own) => windowGrid(die, own));
  const tiles = tilesUnder(grids, longer / FEWEST_TILES);
  if (tiles.columns * tiles.rows > MOST_TILES) {
    throw new InputError(
      `These windows cut the die into ${(tiles.columns * tiles.rows).toLocaleString('en')} tiles, and sti plans at most ` +
        `${MOST_TILES.toLocaleString('en')}. Use a larger window or fewer steps.`,
    );
  }
  const { min = 0, max = 1 } = layers[layer].dieDensity ?? {};
  const unlimited = new Float64Array(ownServe ? 0 : grids[0].columns * grids[0].rows);
  const limits = [
    { min: unlimited, max: unlimited.map(() => 1) },
    windowLimits(settings, layer, grids[grids.length - 2]),
    { min: [min], max: [max] },
  ];
  const lower = joined(Float64Array, limits, (own) => own.min);
  return { tiles, grids, lower, upper: joined(Float64Array, limits, (own) => own.max) };
}

/** The cells between all the windows' edges, cut further where they are longer than `longest`. */
function tilesUnder(grids: readonly WindowGrid[], longest: number): TileGrid {
  const cutsOf = (spans: Spans[]): Int32Array => {
    const edges = Int32Array.from(new Set(spans.flatMap(({ from, to }) => [...from, ...to]))).sort();
    const cuts = [...edges.subarray(1)].flatMap((to, k) => {
      const length = Math.min(to - edges[k], Math.ceil((to - edges[k]) / longest));
      return Array.from({ length }, (_, part) => edges[k] + Math.floor((part * (to - edges[k])) / length));
    });
    return Int32Array.from([...cuts, edges[edges.length - 1]]);
  };
  const [xs, ys] = [cutsOf(grids.map(({ x }) => x)), cutsOf(grids.map(({ y }) => y))];
  return { columns: xs.length - 1, rows: ys.length - 1, xs, ys };
}
