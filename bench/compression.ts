import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unpackOne } from '../src/formats/archive.ts';
import { GdsWriter } from '../src/formats/gds/write.ts';
import { Cursor } from '../src/formats/stream/element.ts';
import { placementOf } from '../src/formats/stream/fill-cells.ts';
import { readStream } from '../src/formats/stream/stream.ts';
import { IDENTITY } from '../src/geometry/transform.ts';
import { violationsOf } from './cases.ts';
import { fillwright, record, SCRATCH, type Cases, type Run } from './measure.ts';

/** Of GS-2 in Chen et al., "Compressible Area Fill Synthesis". */
const PUBLISHED_RATIO = 8.4;
const CHIPS = [
  'sky130-mgmt-protect/mgmt_protect.gds.gz',
  'sky130-ram128/RAM128.gds.gz',
  'gf180-housekeeping/housekeeping.gds.gz',
  'gf180-mgmt-protect/mgmt_protect.gds.gz',
  'ihp-rotfpga2/tt_um_htfab_rotfpga2.gds.gz',
];

const scratch = (name: string): string => join(SCRATCH, name);
/** Some real blocks have no room for their process's minimum. */
const shapeFaults = (run: Run): number => violationsOf(run) - run.json.violations.density;

/** The sizes of stored fill: `compressible`, compression on export, and `hierarchical`. */
export function compression(cases: Cases): void {
  const { circuit3, data } = cases;
  const fill = scratch('arrays.fill');
  for (const method of ['hierarchical', 'timing', 'compressible']) {
    const run = cases.inUnits(1, () => fillwright('fill', circuit3, '--method', method, '-o', fill));
    record(`circuit3, ${method}: units`, run.units, { most: 25 });
    record(
      `circuit3, ${method}: the referee's violations`,
      violationsOf(cases.referee(circuit3, fill, '--rules-only')),
      {
        most: 0,
      },
    );
    sizes(`circuit3, ${method}`, circuit3, fill, method === 'compressible' ? PUBLISHED_RATIO : undefined);
    if (method !== 'compressible') continue;
    const tenfold = fillwright('fill', cases.tiled(circuit3, 5, 2), '--method', method, '-o', scratch('tenfold.fill'));
    record(`${method}: time of a tenfold case over circuit3's`, tenfold.seconds / run.seconds, { most: 15 });
  }

  for (const chip of CHIPS) {
    const [path, output, name] = [join(data, 'open-pdk', chip), scratch('arrays.gds'), chip.split('/')[0]];
    const run = fillwright('fill', path, '--method', 'compressible', '--fill-only', '-o', output);
    record(`${name}, compressible: faults of width, spacing or boundary`, shapeFaults(run), { most: 0 });
    record(`${name}, compressible: windows outside the limits`, run.json.violations.density);
    sizes(`${name}, compressible`, path, output, PUBLISHED_RATIO);
  }
  repeatedBlocks(join(data, 'open-pdk', CHIPS[0]));
}

function sizes(name: string, design: string, fill: string, least?: number): void {
  const write = (output: string, ...flags: string[]): number => {
    fillwright('convert', design, '--fill', fill, '--fill-only', '-o', scratch(output), ...flags);
    return statSync(scratch(output)).size;
  };
  const [flat, packed] = [write('flat.gds', '--compress', 'none'), write('packed.gds')];
  record(`${name}: GDSII, kB`, packed / 1000);
  record(`${name}: flat GDSII over that`, flat / packed, { least });
  record(`${name}: OASIS, kB`, write('packed.oas') / 1000);
  const different = ['packed.gds', 'packed.oas'].map((file) => differences(scratch('flat.gds'), scratch(file)));
  record(`${name}: shapes that KLayout expands differently`, different[0] + different[1], { most: 0 });
}

function differences(first: string, second: string): number {
  const script = join(import.meta.dirname, 'klayout', 'same-shapes.py');
  const flags = ['-b', '-r', script, '-rd', `first=${first}`, '-rd', `second=${second}`];
  const output = execFileSync('klayout', flags, { encoding: 'utf8' });
  return JSON.parse(output.slice(output.indexOf('{'))).different;
}

/** A chip of four copies of a real block, one above the other. */
function repeatedBlocks(block: string): void {
  const { top, boundary } = fillwright('info', block).json;
  const cursor = new Cursor(block);
  const writer = new GdsWriter(cursor, () => {});
  readStream(unpackOne({ name: block, bytes: readFileSync(block) }).bytes, cursor, writer);
  writer.cell('CHIP');
  const pitch = 1000 * Math.ceil(boundary[3] - boundary[1] + 10);
  for (let row = 0; row < 4; row++) writer.element(placementOf(top, { ...IDENTITY, y: row * pitch }));
  const chip = scratch('blocks.gds');
  writeFileSync(chip, writer.finish());

  const fillBy = (method: string): Run =>
    fillwright('fill', chip, '--method', method, '-o', scratch('blocks.filled.gds'));
  const [shared, flat] = [fillBy('hierarchical'), fillBy('min-fill')];
  record('four blocks, hierarchical: faults of width, spacing or boundary', shapeFaults(shared), { most: 0 });
  record('four blocks, hierarchical: windows outside the limits', shared.json.violations.density, {
    most: flat.json.violations.density,
  });
  record("four blocks, hierarchical: stored shapes over min-fill's", shared.json.stored.shapes / flat.json.fills, {
    most: 0.5,
  });
}
