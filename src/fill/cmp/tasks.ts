import type { Neighbour } from '../../density/overlay.ts';
import type { Settings } from '../../design/design.ts';
import type { Layout } from '../../design/layout.ts';
import type { CopperConstants } from '../../design/surface-constants.ts';
import { longestTimeStep } from '../../design/surface-limits.ts';
import type { SurrogateModel } from '../../design/surrogate.ts';
import { RectIndex } from '../../geometry/rect-index.ts';
import type { Rects } from '../../geometry/rects.ts';
import type { Task } from '../../jobs/job.ts';
import { copperModel } from '../../surface/copper.ts';
import { layerFeatures } from '../../surface/features.ts';
import type { HeightModel, Pattern } from '../../surface/height-model.ts';
import type { SiteOutput } from '../draft.ts';
import type { Effort } from '../method.ts';
import { ShapeRules } from '../place/shape-rules.ts';
import { findCandidates } from '../place/synthesis.ts';
import { Site, type SiteInput } from '../site.ts';
import { Footprint, type Cells } from './cells.ts';
import { fillLayer } from './fill-layer.ts';
import { allowanceOf, Limits, type Allowance } from './limits.ts';
import { Objective, type LayerProblem } from './objective.ts';
import { scanTargets } from './optimise.ts';
import { heightTerms, type HeightTerms } from './score.ts';
import { Shapes } from './shapes.ts';
import { measureSlack, roomOf, type Sides, type Slack } from './slack.ts';

/** What gives the heights. */
export interface Simulator {
  readonly constants: CopperConstants;
  readonly surrogate?: SurrogateModel;
}

export interface LayerInput {
  readonly settings: Settings;
  readonly layer: number;
  readonly cells: Cells;
  readonly simulator: Simulator;
  /** Every place that can hold a fill. */
  readonly slots: Rects;
  /** The layers above and below, with their fill so far. */
  readonly neighbours: Sides<Neighbour>;
}

export interface LayerSurvey {
  readonly base: Pattern;
  readonly unfilled: HeightTerms;
  readonly allowance: Allowance;
  readonly slack: Slack;
  readonly order: Int32Array;
  /** By cell: the density that the slots share with those of the layer above. */
  readonly shared: Float64Array;
}

export type PlanInput = LayerProblem & Pick<LayerInput, 'simulator'> & Pick<LayerSurvey, 'allowance'>;

export interface FillInput extends PlanInput, LayerInput {
  readonly start: Float64Array;
  /** Null where the neighbours have gained fill since the survey, which changes the types of the slots. */
  readonly order: Int32Array | null;
  readonly withPerimeter: boolean;
  readonly effort: Effort;
}

/** Packs all the room that there is. */
export const slotsTask: Task<SiteInput, SiteOutput> = {
  name: 'cmp-slots',
  run(layout, input) {
    const site = new Site(layout, input);
    return { fills: findCandidates(site, Infinity, site.rules.minWidth, () => true).finish() };
  },
};

export const surveyTask: Task<LayerInput & { kept: Rects; slotsAbove: Rects }, Promise<LayerSurvey>> = {
  name: 'cmp-survey',
  async run(layout, input) {
    const { settings, layer, cells, slots, kept } = input;
    const { columns, rows, pitchX, pitchY } = cells.surface;
    const { density, perimeter } = layerFeatures(layout, { layer, fill: kept, grid: cells.surface });
    const base = { columns, rows, density, perimeter: perimeter.map((length) => length / (pitchX * pitchY)) };
    const { height } = await (await modelOf(input)).predict(base);
    return {
      base,
      unfilled: heightTerms(height, columns),
      allowance: allowanceOf(layout, settings, layer, kept, slots),
      ...slackOf(layout, input),
      shared: sharedDensity(slots, input.slotsAbove, cells),
    };
  },
};

export const scanTask: Task<PlanInput, Promise<Float64Array>> = {
  name: 'cmp-scan',
  run: async (_, input) => scanTargets(await objectiveOf(input)),
};

export const fillTask: Task<FillInput, Promise<Rects>> = {
  name: 'cmp-fill',
  async run(layout, input) {
    const { slack, order } = input.order ? { slack: input.slack, order: input.order } : slackOf(layout, input);
    const shapes = new Shapes(input.slots, order, input.cells, rulesOf(layout, input));
    return fillLayer(await objectiveOf({ ...input, slack }), shapes, input.start, input.withPerimeter, input.effort);
  },
};

export const TASKS: readonly Task<never, unknown>[] = [slotsTask, surveyTask, scanTask, fillTask];

async function modelOf({ simulator, cells }: Pick<LayerInput, 'simulator' | 'cells'>): Promise<HeightModel> {
  const { constants, surrogate } = simulator;
  if (surrogate) return (await import('../../surface/surrogate/model.ts')).surrogateHeights(surrogate);
  // Dishing has settled long before the polish ends, so a long step gives nearly the same heights far sooner.
  const timeStep = Math.max(constants.timeStep, Math.min(longestTimeStep(constants), constants.time / 40));
  return copperModel({ x: cells.surface.pitchX, y: cells.surface.pitchY }, { ...constants, timeStep });
}

async function objectiveOf(input: PlanInput): Promise<Objective> {
  return new Objective(input, await modelOf(input), new Limits(input.allowance, input.cells, roomOf(input.slack)));
}

function rulesOf(layout: Layout, { settings, layer }: LayerInput): ShapeRules {
  return new ShapeRules(settings, layer, layout.boundary);
}

function slackOf(layout: Layout, input: LayerInput): { slack: Slack; order: Int32Array } {
  return measureSlack(layout, input.slots, input.neighbours, input.cells, rulesOf(layout, input));
}

function sharedDensity({ count, x0, y0, x1, y1 }: Rects, others: Rects, cells: Cells): Float64Array {
  const shared = new Float64Array(cells.count);
  const index = new RectIndex(others);
  const footprint = new Footprint(cells);
  for (let i = 0; i < count; i++) {
    for (let k = index.search(x0[i], y0[i], x1[i], y1[i]) - 1; k >= 0; k--) {
      const j = index.found[k];
      footprint.measure(
        Math.max(x0[i], others.x0[j]),
        Math.max(y0[i], others.y0[j]),
        Math.min(x1[i], others.x1[j]),
        Math.min(y1[i], others.y1[j]),
      );
      for (let at = 0; at < footprint.count; at++) shared[footprint.cell[at]] += footprint.density[at];
    }
  }
  return shared;
}
