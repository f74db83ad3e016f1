import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { fileOf, lattice, place, rect } from '../test/formats/stream/build.ts';
import { CLI, record, SCRATCH, type Cases } from './measure.ts';

const CAP_KB = 1_500_000;
const CAP_SECONDS = 20;

function saved(name: string, bytes: Uint8Array): string {
  const path = join(SCRATCH, name);
  writeFileSync(path, bytes);
  return path;
}

function array(side: number, format: 'gds' | 'oasis'): string {
  const cells = { A: [rect('68/20', 0, 0, 200, 200)], TOP: [place('A', 0, 0, lattice(side, side, 400, 400))] };
  const { name, bytes } = fileOf(cells, format);
  return saved(`${side}-${name}`, bytes);
}

/** Input that would exhaust the machine, under a cap on memory and time. */
export function limits({ circuit3 }: Cases): void {
  const zeros = new Uint8Array(2 ** 27);
  const member = gzipSync(zeros);
  const endless = Buffer.concat(Array(100).fill(member));
  const nested = [1, 2, 3, 4].reduce((inner) => zipSync({ 'inner.zip': inner }), new Uint8Array(10));
  const fill = ['fill', '-o', join(SCRATCH, 'refused.gds')];
  for (const [name, args] of Object.entries({
    'billions of windows': [...fill, circuit3, '--steps', '10000'],
    'billions of windows, density': ['density', circuit3, '--window', '0.002'],
    'a GDSII array of 900 million': [...fill, array(30_000, 'gds'), '--tech', 'sky130'],
    'an OASIS array of 900 million': [...fill, array(30_000, 'oasis'), '--tech', 'sky130'],
    'an array of 225 million, filled': [...fill, array(15_000, 'gds'), '--tech', 'sky130'],
    'an array of 225 million, traced': ['cap', array(15_000, 'gds'), '--tech', 'sky130'],
    'a gzip of 13 GB': ['info', saved('endless.gz', endless)],
    'that gzip packed again': ['info', saved('endless.gz.gz', gzipSync(endless))],
    'a zip of 128 MB of zeros': ['info', saved('zeros.zip', zipSync({ zeros }))],
    'zips four deep': ['info', saved('nested.zip', nested)],
  })) {
    const start = performance.now();
    const capped = ['-c', `ulimit -d ${CAP_KB}; exec "$0" "$@"`, process.execPath, CLI, ...args];
    const { status, stderr } = spawnSync('sh', capped, { encoding: 'utf8', timeout: 1000 * CAP_SECONDS });
    record(`${name}: refused after, s`, status === 2 ? (performance.now() - start) / 1000 : Infinity, { most: 2 });
    console.log(`    ${stderr.trim().split('\n').at(-1)}`);
  }
}
