import type { Design } from '../design/design.ts';
import { noFill, type Fill } from '../design/fill.ts';
import { intersect } from '../geometry/box.ts';
import type { Job } from '../jobs/job.ts';
import type { FillRequest } from './method.ts';
import { parseOptions } from './options.ts';
import { defaultMethod, findMethod } from './registry.ts';

/** What is left out has a default: the whole die, every layer, no fill kept. */
export interface FillChoice extends Partial<Omit<FillRequest, 'design'>> {
  readonly method?: string;
  readonly options?: Readonly<Record<string, unknown>>;
}

/** The kept fill and the new. Where the limits are out of reach, it is the legal fill that comes closest. */
export async function runFill(design: Design, choice: FillChoice, job: Job): Promise<Fill> {
  const method = choice.method === undefined ? defaultMethod(design) : findMethod(choice.method);
  const { technology } = design.settings;
  const { boundary } = design.layout;
  const wanted = (layer: number): boolean =>
    technology.layers[layer].fillable && (choice.layers?.includes(layer) ?? true);
  const request: FillRequest = {
    design,
    kept: choice.kept ?? noFill(technology),
    layers: [...technology.layers.keys()].filter(wanted),
    area: intersect(choice.area ?? boundary, boundary),
    effort: choice.effort ?? 'normal',
    seed: choice.seed ?? 1,
    onDraft: choice.onDraft,
  };
  return method.run(request, parseOptions(method, choice.options ?? {}), job);
}
