import { z } from 'zod';
import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { boxArea } from '../../geometry/box.ts';
import type { Job } from '../../jobs/job.ts';
import { Draft, type SiteName } from '../draft.ts';
import type { Effort, FillMethod, FillRequest } from '../method.ts';
import { placeTask, type Placed } from '../place/place-task.ts';
import { withInfluenced } from '../price/influence.ts';
import type { Pricing } from '../price/zones.ts';
import { refineTask } from '../refine/refine-task.ts';

const options = z.object({
  countHiding: z
    .boolean()
    .default(true)
    .meta({
      title: 'Count what fill hides',
      description:
        'Credit fill under a critical wire with the coupling to the substrate that it replaces. In the contest’s ' +
        'tables that can make fill a saving, which real fill never is.',
    }),
});

/** The moves of each round of refining, per area of the largest fill over all layers. */
const ROUNDS: Record<Effort, number[]> = { fast: [], normal: [0.15, 0.45], best: [0.15, 0.45, 2, 5] };
/** The share of a coupling's largest value down to which it is priced. */
const NEGLIGIBLE: Record<Effort, number> = { fast: 0.03, normal: 0.015, best: 0.008 };
/** A site whose windows all bid gains little from more than this many times its share. */
const MAX_FOCUS = 250;
/** Smaller jobs get the moves of one this size, since they take no time anyway. */
const MIN_SIZE = 20_000;

export const timing: FillMethod<typeof options> = {
  name: 'timing',
  goal: 'Protect critical nets',
  summary: 'Meets the density limits with the least added capacitance on the critical nets.',
  options,
  run: fillAtLeastPrice,
};

export async function fillAtLeastPrice(
  request: FillRequest,
  given: Omit<Pricing, 'negligible'>,
  job: Job,
): Promise<Fill> {
  const { effort, seed } = request;
  const pricing = { ...given, negligible: NEGLIGIBLE[effort] };
  const draft = new Draft({ ...request, design: await withNeighbours(request, job) }, job);
  const sites = await draft.run('placing fill', placeTask, () => ({
    effort,
    seed,
    pricing,
    surplus: 'remove' as const,
  }));
  const shares = shareMoves(request, sites);
  for (const [round, factor] of (shares.size > 0 ? ROUNDS[effort] : []).entries()) {
    request.onDraft?.(draft.fill);
    const stage = `refining, round ${round + 1} of ${ROUNDS[effort].length}`;
    const refined = await draft.run(stage, refineTask, (site) => {
      const share = shares.get(site);
      if (!share) return null;
      return { bids: (sites.get(site) as Placed).bids, moves: share * factor, seed: seed + round + 1, pricing };
    });
    for (const [site, placed] of refined) sites.set(site, placed);
  }
  return draft.fill;
}

/** Where other nets float, the critical nets' neighbours have a price too. Finding it takes a solve of the whole die. */
async function withNeighbours(request: FillRequest, job: Job): Promise<Design> {
  const { design, effort, kept } = request;
  const { settings } = design;
  const worthwhile = effort !== 'fast' && settings.critical.length > 0 && isMuchOfDie(request);
  if (!worthwhile || settings.technology.capacitance.kind !== 'tables') return design;
  return { ...design, settings: { ...settings, critical: await withInfluenced(design, kept, job) } };
}

/** False for a refill of a small area, which must not wait for a solve of the whole die. */
export function isMuchOfDie({ area, design }: FillRequest): boolean {
  return 4 * boxArea(area) > boxArea(design.layout.boundary);
}

/** The work is fixed by the size of the job, so that time stays linear, and goes to the sites that had to pay. */
function shareMoves({ design }: FillRequest, sites: ReadonlyMap<SiteName, Placed>): Map<SiteName, number> {
  const measured = [...sites].map(([site, { bids }]) => {
    const size = boxArea(site.shard.area) / design.settings.technology.layers[site.layer].maxWidth ** 2;
    const perWindow = size / bids.length;
    const bidding = perWindow * bids.reduce((count, bid) => count + Number(bid > 0), 0);
    return { site, size, bidding, weight: perWindow * bids.reduce((sum, bid) => sum + Math.sqrt(bid), 0) };
  });
  const size = Math.max(
    MIN_SIZE,
    measured.reduce((sum, site) => sum + site.size, 0),
  );
  const total = measured.reduce((sum, site) => sum + site.weight, 0);
  return new Map(
    measured
      .filter(({ weight }) => weight > 0)
      .map(({ site, bidding, weight }) => [site, Math.min((size * weight) / total, MAX_FOCUS * bidding)]),
  );
}
