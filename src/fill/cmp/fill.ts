import type { Neighbour } from '../../density/overlay.ts';
import type { Fill } from '../../design/fill.ts';
import { surfaceConstants } from '../../design/surface-constants.ts';
import { checkConstants } from '../../design/surface-limits.ts';
import { concatRects, NO_RECTS, type Rects } from '../../geometry/rects.ts';
import type { Job } from '../../jobs/job.ts';
import { Draft } from '../draft.ts';
import type { FillRequest } from '../method.ts';
import { topUp } from '../place/top-up.ts';
import { unpriced } from '../price/zones.ts';
import { cellsOf, type Cells } from './cells.ts';
import type { Facing } from './objective.ts';
import { betaOf, pricesOf } from './score.ts';
import { consume, exposedOf, OVER_METAL, roomOf, UNDER_METAL, type Sides } from './slack.ts';
import {
  fillTask,
  scanTask,
  slotsTask,
  surveyTask,
  type LayerInput,
  type LayerSurvey,
  type PlanInput,
} from './tasks.ts';

/** The corners of the height terms are rounded over this share of a layer's σ without fill. */
const SOFTNESS = 0.02;

/** Fills for the flattest copper after polishing. `thrift` scales the weights of fill and overlay. */
export async function fillForCopper(
  request: FillRequest,
  { withPerimeter, thrift }: { withPerimeter: boolean; thrift: number },
  job: Job,
): Promise<Fill> {
  const { design, layers, kept, effort, surrogate } = request;
  const { settings } = design;
  const simulator = { constants: surfaceConstants(design).copper, surrogate };
  checkConstants({ copper: simulator.constants });
  const cells = cellsOf(design);
  const slots = await findSlots(request, cells, job);
  const metals = [...settings.technology.layers.keys()].filter((layer) => settings.technology.layers[layer].fillable);
  const beside = (layer: number, step: number): number => metals[metals.indexOf(layer) + step] ?? -1;
  const inputOf = (layer: number, fill: Fill): LayerInput => {
    const [above, below] = [1, -1]
      .map((step) => beside(layer, step))
      .map((other) => (other < 0 ? undefined : { layer: other, fill: fill[other] }));
    const neighbours: Sides<Neighbour> = { above, below };
    return { settings, layer, cells, simulator, slots: slots[layer], neighbours };
  };

  const surveyed = await job.map(
    'measuring density and perimeter',
    surveyTask,
    layers.map((layer) => ({
      ...inputOf(layer, kept),
      kept: kept[layer],
      slotsAbove: slots[beside(layer, 1)] ?? NO_RECTS,
    })),
  );
  const surveyOf = (layer: number): LayerSurvey => surveyed[layers.indexOf(layer)];
  const total = (pick: (survey: LayerSurvey) => Float64Array): number =>
    surveyed.reduce((sum, survey) => pick(survey).reduce((part, own) => part + own, sum), 0) / cells.count;
  const beta = betaOf(
    surveyed.map((survey) => survey.unfilled),
    {
      fill: total(({ slack }) => slack.area),
      overlay: total(({ slack }) => slack.overlay) + total(({ shared }) => shared),
    },
    cells.surface.columns * cells.surface.rows,
  );
  const prices = pricesOf(
    beta,
    slots.reduce((sum, { count }) => sum + count, 0),
    thrift,
  );
  const softness = (SOFTNESS * beta.sigma) / layers.length;
  const problemOf = (layer: number, facing: Facing[]): PlanInput => {
    const { base, slack, allowance } = surveyOf(layer);
    return { cells, simulator, base, slack, allowance, facing, prices, softness };
  };
  const starts = await job.map(
    'scanning densities',
    scanTask,
    layers.map((layer) => problemOf(layer, [])),
  );

  // Layers meet only in their overlay. Every other one goes first, against what those between are expected to get;
  // these then see real shapes on both sides.
  const draft = new Draft(request, job);
  for (const first of [true, false]) {
    const own = layers.filter((layer) => metals.indexOf(layer) % 2 === (first ? 0 : 1));
    const { fill } = draft;
    const inputs = own.map((layer) => {
      const facing = (first ? [1, -1] : [])
        .filter((step) => layers.includes(beside(layer, step)))
        .map((step) => {
          const other = beside(layer, step);
          return facingOf(surveyOf(layer), surveyOf(other), starts[layers.indexOf(other)], step > 0);
        });
      const [start, order] = [starts[layers.indexOf(layer)], first ? surveyOf(layer).order : null];
      return { ...inputOf(layer, fill), ...problemOf(layer, facing), start, order, withPerimeter, effort };
    });
    const placed = await job.map(`optimising heights, pass ${first ? 1 : 2} of 2`, fillTask, inputs);
    own.forEach((layer, k) => draft.replace(layer, placed[k]));
  }
  return topUp(draft);
}

/** By layer: the complete fill, each of whose shapes is a slot that the method may use, cut or leave empty. */
export async function findSlots(request: FillRequest, cells: Cells, job: Job): Promise<Rects[]> {
  const draft = new Draft(request, job);
  draft.shardBy(cells);
  const quota = { tiles: cells, metal: new Float64Array(cells.count) };
  const settings = unpriced(request.design.settings);
  const found = [...(await draft.run('finding room', slotsTask, () => ({ settings, quota })))];
  return request.kept.map((_, layer) =>
    concatRects(found.flatMap(([site, { fills }]) => (site.layer === layer ? [fills] : []))),
  );
}

function facingOf(own: LayerSurvey, other: LayerSurvey, otherAmounts: Float64Array, otherIsAbove: boolean): Facing {
  const exposed = exposedOf(own.slack, otherIsAbove ? UNDER_METAL : OVER_METAL);
  const opposite = exposedOf(other.slack, otherIsAbove ? OVER_METAL : UNDER_METAL);
  const [ownRoom, otherRoom] = [exposed, opposite].map((area) => roomOf({ area }));
  const { shared } = otherIsAbove ? own : other;
  const taken = consume(other.slack, opposite, otherAmounts).value;
  const clear = taken.map((area, cell) => {
    const free = ownRoom[cell] + otherRoom[cell] - Math.min(shared[cell], ownRoom[cell], otherRoom[cell]);
    return free - area;
  });
  return { exposed, clear };
}
