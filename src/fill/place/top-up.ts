import type { Fill } from '../../design/fill.ts';
import type { Draft } from '../draft.ts';
import { PLAIN_PRICING } from '../price/zones.ts';
import { placeTask } from './place-task.ts';

/** Finishes the job where a method's own shapes leave a window short. */
export async function topUp(draft: Draft): Promise<Fill> {
  const { effort, seed } = draft.request;
  await draft.run('topping up', placeTask, () => ({ effort, seed, lean: false, pricing: PLAIN_PRICING }));
  return draft.fill;
}
