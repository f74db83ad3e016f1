import { seededRandom } from '../../geometry/random.ts';
import type { Task } from '../../jobs/job.ts';
import type { Placed } from '../place/place-task.ts';
import { Site, type SiteInput } from '../site.ts';
import { refine } from './refine.ts';

export interface RefineInput extends SiteInput {
  readonly bids: Float64Array;
  readonly moves: number;
  readonly seed: number;
}

export const refineTask: Task<RefineInput, Placed> = {
  name: 'refine-fill',
  run(layout, input) {
    const site = new Site(layout, input);
    const bids = refine(site, input.bids, input.moves, seededRandom(input.seed));
    return { fills: site.fills.toRects(), bids };
  },
};
