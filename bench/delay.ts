import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { evaluateCapacitance } from '../src/capacitance/evaluate.ts';
import { checkFill } from '../src/check/check.ts';
import type { Design } from '../src/design/design.ts';
import { noFill, type Fill } from '../src/design/fill.ts';
import { busiestNets } from '../src/fill/energy/power.ts';
import { runFill } from '../src/fill/run.ts';
import { openDesign } from '../src/formats/open.ts';
import { boxArea } from '../src/geometry/box.ts';
import { summedArea } from '../src/geometry/union.ts';
import { inlineJob } from '../src/jobs/job.ts';
import { Timer } from '../src/timing/timer.ts';
import { record, type Cases } from './measure.ts';
import { filesOf, pathOf } from './routed-chips.ts';

const CRITICAL_NETS = 200;
const RUNS = {
  pattern: { method: 'pattern' },
  energy: { method: 'energy' },
  timing: { method: 'timing' },
  delay: { method: 'delay' },
  slack: { method: 'delay', options: { objective: 'slack' } },
};

const open = (paths: readonly string[]): Design =>
  openDesign(paths.map((name) => ({ name, bytes: readFileSync(name) }))).design;

/** `energy` and `delay` against `pattern` and `timing`, each with its default options. */
export async function delayMethods({ data, circuit3 }: Cases): Promise<void> {
  const chips = {
    'sky130-gcd-rcx': filesOf(data, 'sky130-gcd-rcx'),
    'gf180-mgmt-protect': filesOf(data, 'gf180-mgmt-protect'),
    'ihp-rotfpga2': [pathOf(data, 'ihp-rotfpga2/tt_um_htfab_rotfpga2.gds.gz')],
  };
  for (const [name, paths] of Object.entries(chips)) await onChip(name, await withinReach(await marked(open(paths))));

  const folder = dirname(circuit3);
  const design = open(readdirSync(folder).map((name) => join(folder, name)));
  const unfilled = await farads(design, noFill(design.settings.technology));
  const added = async (run: keyof typeof RUNS): Promise<number> =>
    (await farads(design, await legalFill('circuit3', design, run))) - unfilled;
  record('circuit3: added capacitance, energy / pattern', (await added('energy')) / (await added('pattern')), {
    most: 1,
  });
}

async function onChip(name: string, design: Design): Promise<void> {
  const job = inlineJob(design.layout);
  const timer = await Timer.open(design, job);
  const fillBy = (run: keyof typeof RUNS): Promise<Fill> => legalFill(name, design, run);
  // The chips come without timing reports, so the worst slack is that of the slowest net.
  const lostBy = async (fill: Fill): Promise<{ delay: number; slack: number }> => {
    const { before, after, worstSlack } = await timer.time(fill, job, timer.netsAsPaths());
    return { delay: after - before, slack: worstSlack ? worstSlack.before - worstSlack.after : NaN };
  };

  const unfilled = await farads(design, noFill(design.settings.technology));
  const patterned = await fillBy('pattern');
  const ratio =
    ((await farads(design, await fillBy('energy'))) - unfilled) / ((await farads(design, patterned)) - unfilled);
  record(`${name}: added capacitance, energy / pattern`, ratio, { most: 1 });

  const pattern = await lostBy(patterned);
  const timing = await lostBy(await fillBy('timing'));
  const delay = await lostBy(await fillBy('delay'));
  const slack = await lostBy(await fillBy('slack'));
  record(`${name}: pattern adds, ps`, pattern.delay * 1e12);
  record(`${name}: added delay, delay / pattern`, delay.delay / pattern.delay, { most: 1 });
  record(`${name}: added delay, delay / timing`, delay.delay / timing.delay);
  record(`${name}: worst slack lost, slack / pattern`, slack.slack / pattern.slack, { most: 1 });
  record(`${name}: worst slack lost, slack / delay`, slack.slack / delay.slack, { most: 1 });
}

async function legalFill(name: string, design: Design, run: keyof typeof RUNS): Promise<Fill> {
  const job = inlineJob(design.layout);
  const fill = await runFill(design, RUNS[run], job);
  const { counts } = await checkFill(design, fill, job);
  record(
    `${name} ${run}: violations`,
    Object.values(counts).reduce((sum, count) => sum + count),
    { most: 0 },
  );
  return fill;
}

async function farads(design: Design, fill: Fill): Promise<number> {
  return (await evaluateCapacitance(design, fill, inlineJob(design.layout))).total;
}

async function marked(design: Design): Promise<Design> {
  const nets = await busiestNets(design, CRITICAL_NETS, inlineJob(design.layout));
  return { ...design, settings: { ...design.settings, critical: nets.map((net) => ({ net, weight: 1 })) } };
}

/** Where a target is out of reach every method places all that fits, so such a layer gets half of that. */
async function withinReach(design: Design): Promise<Design> {
  const { layout, settings } = design;
  const job = inlineJob(layout);
  const fill = await runFill(design, { method: 'timing', effort: 'fast' }, job);
  const { violations } = await checkFill(design, fill, job);
  const layers = settings.technology.layers.map((rules, layer) => {
    const reached = violations.find((violation) => violation.layer === layer)?.value;
    if (reached === undefined) return rules;
    return { ...rules, dieDensity: { min: reached - summedArea(fill[layer]) / boxArea(layout.boundary) / 2, max: 1 } };
  });
  return { ...design, settings: { ...settings, technology: { ...settings.technology, layers } } };
}
