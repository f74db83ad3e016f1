import { windowLimits } from '../../density/limits.ts';
import { windowAreasTask } from '../../density/measure.ts';
import { asWindows, tileGrid } from '../../density/tiles.ts';
import { windowBox, windowGrid, type Spans, type WindowGrid } from '../../density/windows.ts';
import type { Design } from '../../design/design.ts';
import { boxArea } from '../../geometry/box.ts';
import { NO_RECTS } from '../../geometry/rects.ts';
import type { Job, Task } from '../../jobs/job.ts';
import { Draft, type SiteOutput } from '../draft.ts';
import type { FillRequest } from '../method.ts';
import { findCandidates } from '../place/synthesis.ts';
import { unpriced } from '../price/zones.ts';
import { Site, type SiteInput } from '../site.ts';
import { wrappedAxis, windowWeights, type Axis, type TileProblem, type WindowLayout } from './tiles/problem.ts';

/** How a planner measures density. */
export interface Measure {
  /** For effective density, the pad's standard deviation in tiles; null for spatial density. */
  readonly sigma: number | null;
  readonly wrap: boolean;
}

/** A layer's tile problem without its matrix, which is cheaper to build again than to post. */
export type Survey = Omit<TileProblem, 'weights'>;

/** A plan counts on this share of what the packer fits, since a tile's neighbours take some of its border. */
const USABLE = 0.97;
/** The heuristics' step is one of the largest fills, but at most this much of a tile. */
const LARGEST_SHAPE = 0.04;
const SMALLEST_SHAPE = 0.01;

/** The tiles between the design's window edges, as windows of their own. */
export function tilesOf({ layout, settings }: Design): WindowGrid {
  return asWindows(tileGrid(windowGrid(layout.boundary, settings.technology.window)));
}

export function layoutOf(design: Design, { sigma, wrap }: Measure): WindowLayout {
  const rule = design.settings.technology.window;
  const windows = windowGrid(design.layout.boundary, rule);
  const tiles = tilesOf(design);
  const axis = (own: Spans, spans: Spans): Axis => {
    const lengths = Array.from(own.from, (from, k) => own.to[k] - from);
    if (wrap) return wrappedAxis(lengths, rule.steps);
    const tileAt = new Map([...own.from, own.to[own.to.length - 1]].map((cut, tile) => [cut, tile]));
    return {
      lengths,
      windows: Array.from(spans.from, (from, k) => [tileAt.get(from) ?? 0, tileAt.get(spans.to[k]) ?? 0]),
    };
  };
  return { x: axis(tiles.x, windows.x), y: axis(tiles.y, windows.y), sigma };
}

export function weightCount({ x, y }: WindowLayout): number {
  const along = ({ windows }: Axis): number => windows.reduce((sum, [first, end]) => sum + end - first, 0);
  return along(x) * along(y);
}

export function problemOf(survey: Survey): TileProblem {
  return { ...survey, weights: windowWeights(survey.layout) };
}

/** For each tile of the shard, the area of fill that fits. */
export const slackTask: Task<SiteInput, SiteOutput & { slack: Float64Array }> = {
  name: 'find-slack',
  run(layout, input) {
    const site = new Site(layout, input);
    const { ledger } = site;
    const before = ledger.need.slice();
    const { count, x0, y0, x1, y1 } = findCandidates(site, Infinity, site.rules.minWidth, () => true);
    for (let i = 0; i < count; i++) {
      ledger.select(x0[i], y0[i], x1[i], y1[i]);
      ledger.book(1);
    }
    return { fills: NO_RECTS, slack: before.map((need, tile) => need - ledger.need[tile]) };
  },
};

/** What is in each tile and what would fit, for each layer of the request. */
export async function surveyTiles(request: FillRequest, layout: WindowLayout, job: Job): Promise<Survey[]> {
  const { design, layers, kept } = request;
  const { settings } = design;
  const tiles = tilesOf(design);
  const areas = new Float64Array(tiles.columns * tiles.rows).map((_, tile) => boxArea(windowBox(tiles, tile)));
  const whole = areas.reduce((largest, area) => Math.max(largest, area));
  const metal = await job.map(
    'measuring density',
    windowAreasTask,
    layers.map((layer) => ({ layer, fill: kept[layer], windows: tiles })),
  );

  const draft = new Draft(request, job);
  draft.shardBy(tiles);
  const slack = kept.map(() => new Float64Array(areas.length));
  const quota = { tiles, metal: new Float64Array(areas.length) };
  for (const [{ layer, shard }, found] of await draft.run('finding room', slackTask, () => ({
    settings: unpriced(settings),
    quota,
  }))) {
    const { x0, y0, x1 } = shard.owned;
    found.slack.forEach((area, k) => {
      const tile = (y0 + Math.floor(k / (x1 - x0))) * tiles.columns + x0 + (k % (x1 - x0));
      slack[layer][tile] = (USABLE * area) / areas[tile];
    });
  }

  const windows = windowGrid(design.layout.boundary, settings.technology.window);
  const columns = layout.x.windows.length;
  // A window that wraps round has the limits of the last that does not.
  const spread = (limits: Float64Array): Float64Array =>
    new Float64Array(columns * layout.y.windows.length).map((_, w) => {
      return limits[
        Math.min(Math.floor(w / columns), windows.rows - 1) * windows.columns +
          Math.min(w % columns, windows.columns - 1)
      ];
    });
  return layers.map((layer, k) => {
    const { min, max } = windowLimits(settings, layer, windows);
    const shape = settings.technology.layers[layer].maxWidth ** 2 / whole;
    return {
      layout,
      metal: metal[k].map((area, tile) => area / areas[tile]),
      slack: slack[layer],
      sizes: areas.map((area) => area / whole),
      lower: spread(min),
      upper: spread(max),
      shape: Math.min(LARGEST_SHAPE, Math.max(SMALLEST_SHAPE, shape)),
    };
  });
}
