import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { kindsOf, SIZES, type Point } from '../src/capacitance/doe/axes.ts';
import { solveCell, type Figure } from '../src/capacitance/doe/cells.ts';
import { layerSpec } from '../src/capacitance/doe/layer-spec.ts';
import { FillTable } from '../src/capacitance/doe/table.ts';
import { tableCache } from '../src/cli/table-cache.ts';
import { findPreset } from '../src/design/presets/index.ts';
import { technologyOf } from '../src/design/process-technology.ts';
import type { Process } from '../src/design/process.ts';
import { seededRandom } from '../src/geometry/random.ts';
import { inlineJob } from '../src/jobs/job.ts';
import { fillwright, median, record, type Cases } from './measure.ts';
import { againstPattern, scratch } from './routed-chips.ts';

const POINTS_PER_KIND = 4;

/** Runs the command line on an empty cache of its own. */
async function withFreshCache(work: (folder: string) => void | Promise<void>): Promise<void> {
  const [folder, before] = [scratch('cache'), process.env.XDG_CACHE_HOME];
  rmSync(folder, { recursive: true, force: true });
  process.env.XDG_CACHE_HOME = folder;
  try {
    await work(join(folder, 'fillwright'));
  } finally {
    if (before === undefined) delete process.env.XDG_CACHE_HOME;
    else process.env.XDG_CACHE_HOME = before;
  }
}

/** One layer's whole table, and look-ups of every kind of cell against direct solves at random points in range. */
export function fillTables(_: Cases, preset = 'sg13g2', metal = 'Metal3'): Promise<void> {
  return withFreshCache(async (folder) => {
    const make = (): number =>
      fillwright('patterns', '--tech', preset, '--layer', metal, '--table', scratch('table.csv')).seconds;
    record(`${preset} ${metal}: whole table, s`, make(), { most: 600 });
    record('  again, from the cache, s', make());

    const technology = technologyOf(findPreset(preset) as Process, 0.001);
    const table = new FillTable(
      layerSpec(
        technology,
        technology.layers.findIndex(({ name }) => name === metal),
      ),
    );
    const random = seededRandom(7);
    const kinds = Array.from({ length: POINTS_PER_KIND }, () => kindsOf(table.spec)).flat();
    const queries = kinds.map((kind) => {
      const axes = table.axes[kind.treatment];
      const sizes = SIZES.map((size) => [size, axes[size][0] * (Math.max(...axes[size]) / axes[size][0]) ** random()]);
      return { ...kind, ...Object.fromEntries(sizes) } as Point;
    });
    const job = inlineJob({ unit: 1, boundary: { x0: 0, y0: 0, x1: 0, y1: 0 }, netCount: 0, layers: [] });
    record(
      '  cells that the cache lacks',
      await table.prepare(
        queries,
        '',
        job,
        tableCache(() => folder),
      ),
      { most: 0 },
    );
    for (const treatment of Object.keys(table.axes)) {
      const errors = queries
        .filter((query) => query.treatment === treatment)
        .flatMap((query) => {
          const { entry } = table.lookUp(query);
          return Object.entries(solveCell(table.spec, query)).map(([figure, [bare, filled]]) => {
            const found = entry[figure as Figure] as [number, number];
            return 100 * Math.abs(found[1] / found[0] / (filled / bare) - 1);
          });
        });
      record(`  ${treatment}: median of ${errors.length} ratios off a direct solve, %`, median(errors));
      record(`  ${treatment}: worst, %`, Math.max(...errors), { most: 5 });
    }
  });
}

/** `cap --solver doe` on a real chip, beside the field solver. */
export function tablesOnChip({ data }: Cases): Promise<void> {
  return withFreshCache(() => {
    const { pattern } = againstPattern(data, 'sky130-gcd-rcx');
    const cap = (...solver: string[]): ReturnType<typeof fillwright> =>
      fillwright('cap', ...pattern.opening, '--solver', ...solver);
    const [first, second, walk] = [cap('doe'), cap('doe'), cap('walk', '--tolerance', '5')];
    record('gcd, cap --solver doe: first run, s', first.seconds);
    record('  from the cache, s', second.seconds);
    record("  added capacitance over the field solver's", second.json.added.critical / walk.json.added.critical);
  });
}
