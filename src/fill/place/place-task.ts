import { windowBox } from '../../density/windows.ts';
import { seededRandom } from '../../geometry/random.ts';
import type { Task } from '../../jobs/job.ts';
import type { SiteOutput } from '../draft.ts';
import type { Effort } from '../method.ts';
import { prune } from '../refine/prune.ts';
import { repair } from '../refine/repair.ts';
import { Site, type SiteInput } from '../site.ts';
import { collectSavings, synthesise } from './synthesis.ts';

export interface PlaceInput extends SiteInput {
  readonly effort: Effort;
  readonly seed: number;
  /**
   * What happens to fill that no window needs: `remove` the spare fills, at `fast` only where some were paid for; also
   * `trim` the others to size; or do both only to what this task `added`, which leaves a method's own fill alone.
   */
  readonly surplus: 'remove' | 'trim' | 'added';
}

export interface Placed extends SiteOutput {
  /** For each window that touches the shard. */
  readonly bids: Float64Array;
}

/** Brings a site's windows within their limits at the least price that greedy placing finds. */
export const placeTask: Task<PlaceInput, Placed> = {
  name: 'place-fill',
  run(layout, input) {
    const site = new Site(layout, input);
    const firstId = input.surplus !== 'added' ? 0 : site.fills.within().length;
    const isFast = input.effort === 'fast';
    const bids = synthesise(site, isFast ? 6 : 2);
    repair(site, bids, input.effort, seededRandom(input.seed));
    if (!isFast) collectSavings(site);
    const trimFree = input.surplus !== 'remove';
    const ids = isFast && !trimFree ? inBiddingWindows(site, bids) : undefined;
    prune(site, { ids, firstId, trimFree, nothingPaid: bids.every((bid) => bid === 0) });
    return { fills: site.fills.toRects(), bids };
  },
};

function inBiddingWindows({ fills, ledger }: Site, bids: Float64Array): number[] {
  const ids = new Set<number>();
  bids.forEach((bid, w) => bid > 0 && fills.within(windowBox(ledger.windows, w)).forEach((id) => ids.add(id)));
  return [...ids];
}
