import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Worker } from 'node:worker_threads';
import { endpointOf } from '../src/cli/endpoint.ts';
import type { Edit } from '../src/engine/edits.ts';
import { Pool, type StartThread } from '../src/engine/pool.ts';
import { openDesign } from '../src/formats/open.ts';
import { outlineOf } from '../src/geometry/outline.ts';
import { seededRandom } from '../src/geometry/random.ts';
import { drift, liveProject } from '../test/engine/live-project.ts';
import { randomEdits } from '../test/engine/random-edits.ts';

/** In ms, from the edit being asked for. */
export interface Latency {
  readonly median: number;
  readonly worst: number;
  /** Of the whole process, which other programs do not stretch. */
  readonly medianCpu: number;
  readonly worstCpu: number;
}

export interface EditorFigures {
  /** After a single-fill edit, until density and violations are current, and until the net table is. */
  readonly violations: Latency;
  readonly nets: Latency;
  /** After a 20 × 20 µm keep-out on all layers, until the refill and all figures are in. */
  readonly keepOut: Latency;
  /** After 200 random edits: whether density and violations equal a full recomputation, and the worst net's error. */
  readonly isExact: boolean;
  readonly drift: number;
  readonly undoesToSameBytes: boolean;
}

const SINGLE_EDITS = 40;
const KEEP_OUTS = 5;
const KEEP_OUT_MICRONS = 20;
const RANDOM_EDITS = 200;

const MAX_THREADS = 16;
/** A thread does not inherit the loader for TypeScript. */
const WORKER = `import(${JSON.stringify(import.meta.resolve('tsx/esm/api'))}).then(({ register }) => {
  register();
  return import(${JSON.stringify(new URL('./editor-worker.ts', import.meta.url))});
});`;

const startThread: StartThread = (onCrash) => {
  const worker = new Worker(WORKER, { eval: true }).on('error', onCrash);
  return { endpoint: endpointOf(worker), stop: () => void worker.terminate() };
};

type Lap = readonly [wall: number, cpu: number];

function stopwatch(): () => Lap {
  const [wall, cpu] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(cpu);
    return [performance.now() - wall, (user + system) / 1000];
  };
}

function latency(laps: readonly Lap[]): Latency {
  const [wall, cpu] = [0, 1].map((k) => laps.map((lap) => lap[k]).sort((a, b) => a - b));
  const [middle, last] = [laps.length >> 1, laps.length - 1];
  return { median: wall[middle], worst: wall[last], medianCpu: cpu[middle], worstCpu: cpu[last] };
}

/** Edits filled circuit3 through the engine. As in the page, one thread edits and a pool serves it. */
export async function measureEditor(dataFolder: string): Promise<EditorFigures> {
  const folder = join(dataFolder, 'iccad2018', 'circuit3');
  const opened = openDesign(readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) })));
  const pool = new Pool(startThread, Math.min(availableParallelism(), MAX_THREADS));
  const { project, state, settled, recomputed } = liveProject(opened, pool);
  try {
    await project.runFill({});
    await settled();
    await project.gauge();
    const original = project.exportFill();
    const random = seededRandom(1);
    const { singleFill, anyKind } = randomEdits(project.design, random);
    const timed = async (edit: Edit): Promise<[Lap, Lap]> => {
      const lap = stopwatch();
      await project.edit(edit);
      await settled(['density', 'check']);
      const first = lap();
      await settled();
      return [first, lap()];
    };

    const singles: [Lap, Lap][] = [];
    while (singles.length < SINGLE_EDITS) singles.push(await timed(singleFill(project.work)));

    const { boundary, unit } = project.design.layout;
    const side = Math.round(KEEP_OUT_MICRONS / unit);
    const keepOuts: Lap[] = [];
    while (keepOuts.length < KEEP_OUTS) {
      const x0 = Math.floor(boundary.x0 + random() * (boundary.x1 - boundary.x0 - side));
      const y0 = Math.floor(boundary.y0 + random() * (boundary.y1 - boundary.y0 - side));
      const outline = outlineOf({ x0, y0, x1: x0 + side, y1: y0 + side });
      const layers = [...project.work.fill.keys()];
      const region = {
        id: 100 + keepOuts.length,
        name: 'Keep-out',
        kind: 'keep-out',
        enabled: true,
        layers,
        outline,
      } as const;
      keepOuts.push((await timed({ kind: 'region', region }))[1]);
    }

    for (let done = 0; done < RANDOM_EDITS; done++) await timed(anyKind(project.work));
    const full = await recomputed();
    const { check, capacitance } = state;
    if (!check.value || !capacitance.value) throw new Error('The figures are missing.');
    const { counts, violations } = check.value;
    const isExact = isDeepStrictEqual([project.densityMaps?.after, { counts, violations }], [full.density, full.check]);
    await project.travel(1);
    return {
      violations: latency(singles.map(([first]) => first)),
      nets: latency(singles.map(([, all]) => all)),
      keepOut: latency(keepOuts),
      isExact,
      drift: drift(capacitance.value.after, full.capacitance),
      undoesToSameBytes: isDeepStrictEqual(project.exportFill(), original),
    };
  } finally {
    project.close();
    pool.close();
  }
}
