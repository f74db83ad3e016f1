import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { qualityScore } from '../src/density/quality.ts';
import { freshWork } from '../src/design/work.ts';
import { noFill } from '../src/design/fill.ts';
import { referenceBeta, termsOf } from '../src/engine/insight/fill-quality.ts';
import { tryMethod, type MethodFigures } from '../src/engine/insight/method-trial.ts';
import { openDesign, type Opened } from '../src/formats/open.ts';
import { inlineJob } from '../src/jobs/job.ts';
import { METAL_METHODS } from '../test/fill/scenes.ts';
import { violationsOf } from './cases.ts';
import { fillwright, record, SCRATCH, type Cases, type Run } from './measure.ts';
import { openChip } from './plans.ts';

const CHIPS = ['sky130-mgmt-protect/mgmt_protect.gds.gz', 'ihp-rotfpga2/tt_um_htfab_rotfpga2.gds.gz'];
const OUT = join(SCRATCH, 'method.fill');

type Row = MethodFigures & { readonly quality: number };

const percent = (fraction: number): string => (100 * fraction).toFixed(2);
const COLUMNS: Record<string, (row: Row) => string> = {
  'lowest %': ({ lowest }) => percent(lowest),
  'highest %': ({ highest }) => percent(highest),
  'range %': ({ range }) => percent(range),
  'σ %': ({ sigma }) => percent(sigma),
  'area µm²': ({ area }) => area.toFixed(0),
  fills: ({ fills }) => `${fills}`,
  'file kB': ({ bytes }) => (bytes / 1000).toFixed(0),
  'critical pF': ({ capacitance }) => (capacitance === null ? 'none' : (capacitance * 1e12).toFixed(2)),
  quality: ({ quality }) => quality.toFixed(3),
  '1 thread s': ({ seconds }) => seconds.toFixed(1),
};

/** Every method with its default options, on circuit3 and two chips. */
export async function methods(cases: Cases): Promise<void> {
  const read = (name: string) => ({ name, bytes: readFileSync(name) });
  const folder = dirname(cases.circuit3);
  await compare('circuit3', openDesign(readdirSync(folder).map((name) => read(join(folder, name)))));
  for (const chip of CHIPS) {
    const path = join(cases.data, 'open-pdk', chip);
    await compare(dirname(chip), { ...openDesign([read(path)]), design: openChip(path) });
  }
}

async function compare(title: string, opened: Opened): Promise<void> {
  const { design } = opened;
  const job = inlineJob(design.layout);
  const bare = freshWork(design, noFill(design.settings.technology));
  const beta = await referenceBeta(opened, design, job);
  const print = (first: string, cells: string[]): void =>
    console.log(`  ${first.padEnd(20)}${cells.map((cell) => cell.padStart(12)).join('')}`);
  print(title, Object.keys(COLUMNS));
  const rows: Record<string, Row> = {};
  for (const { name } of METAL_METHODS) {
    const { work, figures } = await tryMethod(opened, bare, { method: name }, job);
    rows[name] = { ...figures, quality: qualityScore(await termsOf(opened, design, work, job), beta) };
    print(
      name,
      Object.values(COLUMNS).map((cell) => cell(rows[name])),
    );
  }

  for (const { name } of METAL_METHODS) record(`${title} ${name}: violations`, rows[name].violations, { most: 0 });
  record(`${title}: min-var's σ over pattern's`, rows['min-var'].sigma / rows.pattern.sigma, { most: 0.5 });
  const rivals = METAL_METHODS.filter(({ name }) => name !== 'min-fill' && rows[name].violations === 0);
  const leanest = Math.min(...rivals.map(({ name }) => rows[name].area));
  record(`${title}: min-fill's metal over the next least`, rows['min-fill'].area / leanest, { most: 1 });
  const lead = rows.geometric.quality - rows['min-var'].quality;
  record(`${title}: geometric's quality less min-var's`, lead, { least: 0.001 });
}

/** They treat a layer as a whole, and have no goal for larger dies. */
const WHOLE_LAYER = ['cmp', 'cmp-perimeter', 'plating'];

/** Every method on circuit3, and on it tiled 5 × 2. */
export function methodTimes(cases: Cases): void {
  const tiled = cases.tiled(cases.circuit3, 5, 2);
  for (const { name } of METAL_METHODS) {
    const fill = (input: string): Run => fillwright('fill', input, '-o', OUT, '--method', name);
    const one = cases.inUnits(1, () => fill(cases.circuit3));
    const judged = cases.referee(cases.circuit3, OUT, '--rules-only');
    record(`${name}: violations by the referee`, violationsOf(judged), { most: 0 });
    record(`${name}: time, units`, one.units, { most: 25 });
    if (WHOLE_LAYER.includes(name)) continue;
    const ten = fill(tiled);
    record(`${name}, tenfold: violations`, violationsOf(ten), { most: 0 });
    record(`${name}, tenfold: time over untiled`, ten.seconds / one.seconds, { most: 15 });
  }
}
