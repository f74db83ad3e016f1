import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { EXAMPLES } from '../../src/examples/index.ts';

export const CLI = process.env.FILLWRIGHT_CLI ?? resolve(import.meta.dirname, '../../dist/node/cli.js');

/** A scratch folder that holds an example in both its forms, and the built executable to run there. */
export function workspace(name = 'small') {
  const folder = mkdtempSync(join(tmpdir(), 'fillwright-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = (file) => join(folder, file);
  const example = EXAMPLES.find((candidate) => candidate.name === name);
  for (const file of [...example.files(), example.courseFile()]) writeFileSync(path(file.name), file.bytes);
  // Its own cache, and none of the caller's settings.
  const env = { XDG_CACHE_HOME: path('.cache') };
  const run = (line, cwd = folder) =>
    spawnSync(process.execPath, [CLI, ...line.split(' ')], { cwd, env, encoding: 'utf8' });
  return {
    folder,
    path,
    run,
    json: (line) => JSON.parse(run(`${line} --json`).stdout),
    read: (file) => readFileSync(path(file), 'utf8'),
    write: (file, content) => writeFileSync(path(file), content),
  };
}
