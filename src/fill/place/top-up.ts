import type { Fill } from '../../design/fill.ts';
import type { Draft } from '../draft.ts';
import { unmetLayers } from '../plan/unmet.ts';
import { PLAIN_PRICING, unpriced } from '../price/zones.ts';
import { placeTask } from './place-task.ts';

/** Finishes the job where a method's own shapes leave a window short. */
export async function topUp(draft: Draft): Promise<Fill> {
  const { effort, seed } = draft.request;
  const unmet = await unmetLayers(draft.request, draft.fill, draft.job);
  await draft.run('topping up', placeTask, ({ layer }) =>
    unmet.includes(layer) ? { effort, seed, surplus: 'added' as const, pricing: PLAIN_PRICING } : null,
  );
  return draft.fill;
}

/** Tops up, and then takes off all metal that the limits do not ask for. */
export async function topUpAndTrim(draft: Draft): Promise<Fill> {
  const { effort, seed, design } = draft.request;
  await draft.run('trimming', placeTask, () => ({
    effort,
    seed,
    surplus: 'trim' as const,
    settings: unpriced(design.settings),
  }));
  return draft.fill;
}
