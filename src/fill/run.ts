import type { Design } from '../design/design.ts';
import { noFill, type Fill } from '../design/fill.ts';
import { checkLayerSize } from '../design/layout.ts';
import { SURROGATE_METHODS } from '../design/surrogate.ts';
import { grow, intersect } from '../geometry/box.ts';
import type { Job } from '../jobs/job.ts';
import { Draft } from './draft.ts';
import type { FillRequest } from './method.ts';
import { parseOptions } from './options.ts';
import { passesOf } from './passes.ts';
import { topUp } from './place/top-up.ts';
import { unmetLayers } from './plan/unmet.ts';
import { defaultMethod, findMethod } from './registry.ts';

/** What is left out has a default: the whole die, every layer, no fill kept. */
export interface FillChoice extends Partial<Omit<FillRequest, 'design'>> {
  readonly method?: string;
  readonly options?: Readonly<Record<string, unknown>>;
}

/** Only sti fills the active layer, and where there is one it fills no other. */
export function layersToFill(design: Design, { method, layers: named }: FillChoice): number[] {
  const own = method === undefined ? undefined : findMethod(method).layersOf?.(design, named);
  const { layers } = design.settings.technology;
  return own ?? [...layers.keys()].filter((layer) => layers[layer].fillable && (named?.includes(layer) ?? true));
}

/** The kept fill and the new. Where the limits are out of reach, it is the legal fill that comes closest. */
export async function runFill(design: Design, choice: FillChoice, job: Job): Promise<Fill> {
  const method = choice.method === undefined ? defaultMethod(design) : findMethod(choice.method);
  const { technology } = design.settings;
  const { boundary } = design.layout;
  const wanted = layersToFill(design, choice);
  for (const layer of wanted) checkLayerSize(design.layout, layer);
  const options = parseOptions(method, choice.options ?? {});
  const { effort = 'normal', seed = 1, surrogate, onDraft } = choice;
  if (surrogate && SURROGATE_METHODS.includes(method.name))
    (await import('../surface/surrogate/model.ts')).checkWindow(surrogate, design);
  const area = intersect(choice.area ?? boundary, grow(boundary, -(technology.edgeSpace ?? 0)));
  const passes = passesOf(design, wanted, method);
  let kept = choice.kept ?? noFill(technology);
  for (const pass of passes) {
    const layers = pass === passes[0] ? pass.layers : await unmetLayers({ ...pass, area }, kept, job);
    if (layers.length === 0) continue;
    const request = { design: pass.design, layers, kept, area, effort, seed, surrogate, onDraft };
    kept = await (pass.topUp ? topUp(new Draft(request, job)) : method.run(request, options, job));
  }
  return kept;
}
