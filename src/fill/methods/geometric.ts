import { z } from 'zod';
import { Draft } from '../draft.ts';
import type { FillMethod } from '../method.ts';
import { geometricTask } from '../place/geometric-task.ts';
import { quotasOf } from '../place/quota-task.ts';
import { topUp } from '../place/top-up.ts';
import { layoutOf, surveyTiles } from '../plan/survey.ts';
import { commonLevelPlan } from '../plan/tiles/common-level.ts';
import { unpriced } from '../price/zones.ts';

const options = z.object({
  sizeWeight: z.number().min(0).max(10).default(1).meta({
    title: 'Size against overlay',
    description: 'Higher gives fewer, larger fills; lower gives less overlay with the layers above and below.',
  }),
});

export const geometric: FillMethod<typeof options> = {
  name: 'geometric',
  goal: 'Least overlay',
  summary: 'Few large rectangles at one density, kept off the metal of the layers above and below.',
  options,
  flattens: true,
  async run(request, { sizeWeight }, job) {
    const { design, layers } = request;
    const { technology } = design.settings;
    const surveys = await surveyTiles(request, layoutOf(design, { sigma: null, wrap: false }), job);
    const quotas = quotasOf(
      request,
      surveys,
      surveys.map((survey) => commonLevelPlan(survey, technology.window.steps)),
    );
    const metals = [...technology.layers.keys()].filter((layer) => technology.layers[layer].fillable);
    const draft = new Draft(request, job);
    draft.shardBy(quotas[layers[0]].tiles);
    // Every other layer goes first, and those between them then see fill on both sides.
    for (const parity of [0, 1]) {
      const { fill } = draft;
      await draft.run(`placing fill, pass ${parity + 1} of 2`, geometricTask, ({ layer }) => {
        const level = metals.indexOf(layer);
        if (level % 2 !== parity) return null;
        const neighbours = metals
          .filter((_, other) => Math.abs(other - level) === 1)
          .map((other) => ({ layer: other, fill: fill[other] }));
        return { settings: unpriced(design.settings), quota: quotas[layer], neighbours, sizeWeight };
      });
    }
    draft.shardBy();
    return topUp(draft);
  },
};
