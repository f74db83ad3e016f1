import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { treeBranches } from '../src/engine/advice/tree-branches.ts';
import { unpackOne } from '../src/formats/archive.ts';
import { readSpef } from '../src/formats/spef/read.ts';
import { readTechnology } from '../src/formats/technology/read.ts';
import { readTree } from '../src/formats/tree/read.ts';
import { seededRandom } from '../src/geometry/random.ts';
import { advise } from '../src/timing/buffering/advise.ts';
import { percentile } from '../src/timing/buffering/distribution.ts';
import { DEFAULT_SETTINGS, problemOf } from '../src/timing/buffering/settings.ts';
import { PlanTiming } from '../src/timing/buffering/timing.ts';
import { optimise } from '../src/timing/buffering/programme.ts';
import { bufferingFirst, everyPlan, exhaustiveTime, monteCarlo, smallProblem } from '../test/timing/buffering-trees.ts';
import { fillwright, record, SCRATCH, type Cases } from './measure.ts';

/** The global wires of He, Kahng, Tam and Xiong's 65 nm process, between two planes. */
const WIDTH = 0.2375;
const SHEET = 0.022 / 0.49875;
const PROCESS = {
  format: 'fillwright-technology',
  version: 1,
  name: 'global',
  grid: 0.0025,
  window: { size: 100, steps: 2 },
  metals: ['below', 'global', 'above'].map((name, k) => ({
    name,
    rules: { minWidth: WIDTH, maxWidth: 2, fillSpace: WIDTH, wireSpace: WIDTH },
    stack: { bottom: 1 + k, thickness: 0.49875, permittivity: 2.7 },
    resistance: { sheet: SHEET },
  })),
};
/** Theirs, but for the buffer's input, which they do not give. */
const FLAGS = '--driver 100 --load 10 --slew 100 --buffer 3700,0.5,62 --sizes 20,40,80,120'.split(' ');
const SETTINGS = {
  ...DEFAULT_SETTINGS,
  driver: 100,
  load: 10e-15,
  slew: 100e-12,
  buffer: { resistance: 3700, capacitance: 0.5e-15, delay: 62e-12 },
  sizes: [20, 40, 80, 120],
};
const SEGMENT = 500;
const SINK_PITCH = 300;

/** Scattered sinks, joined by halving them again and again. */
function scatteredTree(sinks: number): object[] {
  const random = seededRandom(sinks);
  const pick = (choices: number[]): number => choices[Math.floor(choices.length * random())];
  const nodes: object[] = [{ name: '0' }];
  const grow = (from: number, at: number[], points: number[][], axis: number): void => {
    const middle = [0, 1].map((k) => points.reduce((sum, point) => sum + point[k], 0) / points.length);
    const length = 1 + Math.abs(middle[0] - at[0]) + Math.abs(middle[1] - at[1]);
    const count = Math.ceil(length / SEGMENT);
    let parent = from;
    for (let k = 0; k < count; k++) {
      const [space, fill] = [[1, 2, 3, 4, 5].map((widths) => widths * WIDTH), [0, 0.4, 0.8]].map((all) => [
        pick(all),
        pick(all),
      ]);
      const wire = { layer: 'global', length: length / count, width: WIDTH, space, fill };
      parent = nodes.push({ name: `${nodes.length}`, parent: `${parent}`, wire }) - 1;
    }
    if (points.length === 1) return;
    const sorted = points.toSorted((a, b) => a[axis] - b[axis]);
    for (const half of [sorted.splice(points.length >> 1), sorted]) grow(parent, middle, half, 1 - axis);
  };
  const side = SINK_PITCH * Math.sqrt(sinks);
  grow(
    0,
    [0, 0],
    Array.from({ length: sinks }, () => [side * random(), side * random()]),
    0,
  );
  return nodes;
}

function saved(name: string, json: object): { name: string; bytes: Uint8Array } {
  const file = { name: join(SCRATCH, name), bytes: new TextEncoder().encode(JSON.stringify(json)) };
  writeFileSync(file.name, file.bytes);
  return file;
}

/** The dynamic programme against exhaustive search, against filling afterwards, and against simulated chips. */
export function buffering(): void {
  const random = seededRandom(1);
  const small = Array.from({ length: 500 }, (_, k) => smallProblem(random, 3 + (k % 4)));
  const differing = small.filter((problem) => {
    const [found, best] = [optimise(problem), exhaustiveTime(problem)];
    return found ? Math.abs(new PlanTiming(problem, found.plan).time - best) > 1e-18 : best > -Infinity;
  });
  record('500 small trees: times that differ from exhaustive search', differing.length, { most: 0 });

  const { variation } = SETTINGS;
  const losses = Array.from({ length: 100 }, () => {
    const problem = { ...smallProblem(random, 4, 1), slew: Infinity, statistics: { variation, yield: 0.9 } };
    let best = Infinity;
    everyPlan(
      problem,
      (plan) => (best = Math.min(best, percentile(new PlanTiming(problem, plan).lateness(variation), 0.9))),
    );
    return -(advise(problem).statistics?.time ?? NaN) - best;
  });
  record('100 small trees at 90% yield: worst loss to exhaustive search, ps', 1e12 * Math.max(...losses));

  const technology = saved('global.json', PROCESS);
  const source = readTechnology(technology);
  for (const sinks of [19, 267, 3101]) {
    const file = saved('tree.json', { format: 'fillwright-tree', version: 1, nodes: scatteredTree(sinks) });
    const nodes = readTree(file);
    const bare = nodes.map((node) => ({ ...node, wire: node.wire && { ...node.wire, fill: [0, 0] } }));
    const problem = problemOf(treeBranches(nodes, source, SETTINGS.load, file.name), SETTINGS);
    const unfilled = treeBranches(bare, source, SETTINGS.load, file.name).map((branch, k) => ({
      ...branch,
      wires: branch.wires.map(({ capacitance, sides }) => ({
        capacitance,
        resistance: sides ? (SHEET * (nodes[k].wire?.length ?? 0)) / (sides[0].reach + sides[1].reach) : 0,
      })),
    }));
    const run = fillwright('advise', file.name, '--tech', technology.name, ...FLAGS);
    const baseline = bufferingFirst(problem, unfilled);
    record(`${sinks} sinks: time, s`, run.seconds, { most: 60 });
    record(`${sinks} sinks: the search was complete`, Number(run.json.exact), { least: 1 });
    record(`${sinks} sinks: delay below buffering first, %`, 100 * (1 - run.json.after.time / baseline), { least: 0 });

    const varying = { ...problem, statistics: { variation, yield: 0.9 } };
    const { plan, statistics } = advise(varying);
    const simulated = monteCarlo(varying, plan, statistics?.time ?? NaN, 10_000, random).time;
    // Three standard errors of that many chips.
    record(`${sinks} sinks: 90% yield against 10,000 simulated chips, points off`, 100 * Math.abs(simulated - 0.9), {
      most: 0.9,
    });
  }
}

/** Filled chips as SPEF, against `cap` and read by OpenSTA. */
export async function spefExport({ data }: Cases): Promise<void> {
  const { annotate } = await import('../test/opensta.ts');
  const read = (name: string): { name: string; bytes: Uint8Array } => unpackOne({ name, bytes: readFileSync(name) });
  const text = (name: string): string => new TextDecoder().decode(read(name).bytes);
  for (const [folder, def, library] of [
    ['sky130-gcd-fill', 'gcd_prefill.def.gz', 'lef-sky130hd'],
    ['gf180-mgmt-protect', 'mgmt_protect.def.gz', 'lef-gf180'],
  ]) {
    const lefs = readdirSync(join(data, 'open-pdk', library)).map((name) => join(data, 'open-pdk', library, name));
    const [filled, spef] = ['def', 'spef'].map((ending) => join(SCRATCH, `filled.${ending}`));
    fillwright('fill', join(data, 'open-pdk', folder, def), ...lefs, '--method', 'pattern', '-o', filled);
    const written = fillwright('convert', filled, ...lefs, '-o', spef);
    const cap = fillwright('cap', filled, ...lefs, spef, '--critical', '*');
    const worst = (pairs: number[][]): number =>
      100 * Math.max(...pairs.map(([a, b]) => (a === b ? 0 : Math.abs(a / b - 1))));
    const totals = Object.entries<number>(cap.json.nets).map(([name, farads]) => [cap.json.spef[name], farads]);
    record(`${folder}: worst total against cap's, % off`, worst(totals), { most: 0.001 });
    record(`${folder}: time over cap's on all nets`, written.seconds / cap.seconds);

    const { complaints, farads } = annotate(text(filled), lefs.map(text).join('\n'), read(spef).bytes);
    record(`${folder}: OpenSTA's warnings and errors`, complaints.length, { most: 0 });
    const annotated = readSpef(read(spef)).map((net) => [farads.get(net.name.replaceAll('\\', '')) ?? NaN, net.farads]);
    record(`${folder}: worst net as OpenSTA adds it up, % off`, worst(annotated), { most: 0.01 });
  }
}
