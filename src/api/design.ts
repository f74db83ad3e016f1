import { z } from 'zod';
import { evaluateCapacitance } from '../capacitance/evaluate.ts';
import { checkFill, violationCount } from '../check/check.ts';
import { checkOutput, writeOutput } from '../cli/disk.ts';
import { load, type Loaded } from '../cli/load.ts';
import { chosenLayers } from '../cli/overrides.ts';
import { projectWriter } from '../cli/project-output.ts';
import { requireStack } from '../cli/score.ts';
import { withPool } from '../cli/threads.ts';
import { requireRules } from '../cli/verdict.ts';
import { densityStats, measureDensity } from '../density/measure.ts';
import { fillCount } from '../design/fill.ts';
import type { Work } from '../design/work.ts';
import { fillWork } from '../engine/editing/fill-work.ts';
import { EFFORTS } from '../fill/method.ts';
import { chooseWriter, goesIntoCells } from '../formats/output.ts';
import { parsed } from '../formats/technology/schema.ts';
import type { Job, JobControl } from '../jobs/job.ts';
import type { Design, OpenOptions } from './index.ts';

// A caller in plain JavaScript has no compiler to catch a misspelt key.
const names = z.array(z.string()).optional();
const openOptions = z.strictObject({
  tech: z.string().optional(),
  top: z.string().optional(),
  boundary: z
    .tuple([z.number(), z.number(), z.number(), z.number()])
    .refine(([x0, y0, x1, y1]) => x0 < x1 && y0 < y1, 'expected the lower left corner and then the upper right')
    .optional(),
  critical: names,
  ground: names,
  window: z.number().positive().optional(),
  steps: z.int().min(1).optional(),
  fill: z.string().optional(),
  threads: z.int().min(1).max(256).optional(),
});
const fillOptions = z.strictObject({
  method: z.string().optional(),
  options: z.record(z.string(), z.unknown()).optional(),
  effort: z.enum(EFFORTS).optional(),
  seed: z.int().min(0).optional(),
  layers: names,
});

export async function openDesign(paths: readonly string[], given: OpenOptions): Promise<Design> {
  const { threads, ...options } = parsed(openOptions, given, 'The options of open');
  const warnings: string[] = [];
  const loaded = await load(paths, options, true, (warning) => warnings.push(warning));
  return designOf(loaded, loaded.work, warnings, threads);
}

function designOf(loaded: Loaded, work: Work, warnings: readonly string[], threads: number | undefined): Design {
  const { design, layers, writers } = loaded;
  const run = <Result>(task: (job: Job) => Promise<Result>, control?: JobControl): Promise<Result> =>
    withPool(threads, design.layout, control, task);
  return {
    warnings,

    async fill({ signal, onProgress, ...given } = {}) {
      const choice = parsed(fillOptions, given, 'The options of fill');
      const chosen = choice.layers && chosenLayers(design, choice.layers.join(','));
      requireRules(design, chosen ?? layers, 'fill');
      const filled = await run((job) => fillWork(design, work, { ...choice, layers: chosen }, job), {
        signal,
        onProgress,
      });
      const missed = filled.missed.map(({ net }) => `Net ${design.netNames[net]} is over its budget.`);
      return designOf(loaded, filled.work, [...warnings, ...missed], threads);
    },

    async check() {
      requireRules(design, layers, 'check');
      const report = await run((job) => checkFill(design, work.fill, job));
      return { legal: violationCount(report) === 0, fills: fillCount(work.fill), violations: report.counts };
    },

    async density() {
      const map = await run((job) => measureDensity(design, work.fill, job));
      const rules = design.settings.technology.layers;
      return layers.map((layer) => ({ name: rules[layer].name, ...densityStats(map.layers[layer]) }));
    },

    async capacitance() {
      requireStack(design);
      const { total, nets } = await run((job) => evaluateCapacitance(design, work.fill, job));
      return { critical: total, nets: Object.fromEntries(nets.map(({ net, value }) => [design.netNames[net], value])) };
    },

    async write(path, { fillOnly } = {}) {
      checkOutput(path, loaded.inputs);
      const notes: string[] = [];
      const options = { fillOnly, warn: (note: string) => notes.push(note), intoCells: goesIntoCells(work.recipe) };
      const asProject = await projectWriter(loaded, path);
      await writeOutput(path, asProject?.(work) ?? chooseWriter(writers, path)(design, work.fill, options));
      return notes;
    },
  };
}
