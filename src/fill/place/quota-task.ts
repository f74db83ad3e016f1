import { windowBox } from '../../density/windows.ts';
import type { Fill } from '../../design/fill.ts';
import { boxArea } from '../../geometry/box.ts';
import type { Job, Task } from '../../jobs/job.ts';
import { Draft, type SiteOutput } from '../draft.ts';
import type { FillRequest } from '../method.ts';
import type { Quota } from '../plan/open-ledger.ts';
import { tilesOf, type Survey } from '../plan/survey.ts';
import { unpriced } from '../price/zones.ts';
import { level } from '../refine/level.ts';
import { Site, type SiteInput } from '../site.ts';
import { synthesise } from './synthesis.ts';
import { topUp } from './top-up.ts';

/** Gives each tile its planned metal: whole fills as far as they fit the plan, then one cut to size. */
export const quotaTask: Task<SiteInput, SiteOutput> = {
  name: 'place-quota',
  run(layout, input) {
    const site = new Site(layout, input);
    const bids = synthesise(site);
    // Narrowed fills leave new places, which a tile that is still off may need.
    for (let round = 0; round < 3; round++) level(site, bids);
    return { fills: site.fills.toRects() };
  },
};

/** By layer, from a fill density for each tile of each of the request's layers. */
export function quotasOf(
  { design, layers }: FillRequest,
  surveys: readonly Survey[],
  plans: readonly Float64Array[],
): Record<number, Quota> {
  const tiles = tilesOf(design);
  const metalOf = (k: number): Float64Array =>
    plans[k].map((amount, tile) =>
      Math.ceil((surveys[k].metal[tile] + amount) * boxArea(windowBox(tiles, tile)) - 1e-3),
    );
  return Object.fromEntries(layers.map((layer, k) => [layer, { tiles, metal: metalOf(k) }]));
}

/** Turns plans into shapes, and tops up what that leaves short. */
export async function placePlans(
  request: FillRequest,
  surveys: readonly Survey[],
  plans: readonly Float64Array[],
  job: Job,
  finish = topUp,
): Promise<Fill> {
  const quotas = quotasOf(request, surveys, plans);
  const draft = new Draft(request, job);
  draft.shardBy(tilesOf(request.design));
  await draft.run('placing fill', quotaTask, ({ layer }) => ({
    settings: unpriced(request.design.settings),
    quota: quotas[layer],
  }));
  draft.shardBy();
  return finish(draft);
}
