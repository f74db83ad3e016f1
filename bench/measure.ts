import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const SCRATCH = resolve('.cache/bench');
export const CLI = resolve(process.env.FILLWRIGHT_CLI ?? 'dist/node/cli.js');
/** Loaded into the measured process, which alone knows its peak memory on every platform. */
const REPORT_MEMORY = `data:text/javascript,import { writeSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** How often the slow parts repeat a timing, of which they take the median. */
export const LONG_RUNS = Number(process.env.BENCH_RUNS ?? 3);

export interface Run {
  readonly seconds: number;
  readonly megabytes: number;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly json: any;
}

/** Times a whole process that prints JSON. Exit code 1 only means violations, which the JSON lists. */
function timed(command: string, args: readonly string[]): Run {
  const start = performance.now();
  const run = spawnSync(command, args, {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== 0 && run.status !== 1) throw new Error(`${command} ${args.join(' ')} failed: ${run.stderr}`);
  return { seconds, megabytes: Number(run.output[3]) / 1024, json: JSON.parse(run.stdout) };
}

export function fillwright(...args: string[]): Run {
  return timed(process.execPath, ['--import', REPORT_MEMORY, CLI, ...args, '--json']);
}

/** The benchmark cases, and the referee built from their tools. */
export class Cases {
  readonly data: string;
  readonly tools: string;
  readonly circuit3: string;
  readonly course: string;
  private readonly refereePath = join(SCRATCH, 'referee');

  /** The folder that holds `iccad2018` and `course`, or the one above it. */
  constructor(folder: string) {
    this.data = resolve(existsSync(join(folder, 'data')) ? join(folder, 'data') : folder);
    this.tools = join(this.data, '..', 'tools');
    this.circuit3 = join(this.data, 'iccad2018/circuit3/circuit3.config');
    this.course = join(this.data, 'course/3.txt');
    const source = join(this.tools, 'referee.cpp');
    for (const path of [this.circuit3, this.course, source])
      if (!existsSync(path)) throw new Error(`${path} is missing.`);
    mkdirSync(SCRATCH, { recursive: true });
    execFileSync('g++', ['-O3', '-march=native', '-std=c++17', source, '-o', this.refereePath]);
  }

  referee(input: string, ...args: string[]): Run {
    return timed(this.refereePath, [input.endsWith('.config') ? 'contest' : 'course', input, ...args]);
  }

  /** Runs `work` in turn with the referee on unfilled circuit3, whose time is the unit. */
  inUnits(runs: number, work: () => Run): Run & { units: number } {
    const pairs = Array.from({ length: runs }, () => [this.referee(this.circuit3), work()]);
    const seconds = median(pairs.map(([, run]) => run.seconds));
    const megabytes = Math.max(...pairs.map(([, run]) => run.megabytes));
    return { seconds, megabytes, json: pairs[0][1].json, units: seconds / median(pairs.map(([unit]) => unit.seconds)) };
  }

  tiled(input: string, columns: number, rows: number): string {
    const folder = join(SCRATCH, 'tiled');
    execFileSync(process.execPath, [join(this.tools, 'tile-case.mjs'), input, `${columns}`, `${rows}`, folder]);
    return join(folder, input.endsWith('.config') ? 'tiled.config' : 'tiled.txt');
  }
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

let misses = 0;

/** Prints a figure, and holds it against its target if it has one. */
export function record(name: string, value: number, target: { most?: number; least?: number } = {}): void {
  const { most = Infinity, least = -Infinity } = target;
  const met = value <= most && value >= least;
  if (!met) misses++;
  const limit = target.most !== undefined ? `at most ${most}` : target.least !== undefined ? `at least ${least}` : '';
  const shown = Number.isInteger(value) || Math.abs(value) >= 1000 ? value.toFixed(0) : value.toPrecision(4);
  console.log(`  ${name.padEnd(66)}${shown.padStart(10)}  ${limit}${met ? '' : '  MISSED'}`);
}

export function missCount(): number {
  return misses;
}
