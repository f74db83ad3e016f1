import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from './run.ts';

test('Ctrl-C halfway through an output leaves the old file and nothing else', () => {
  const { folder, path, read, write } = workspace();
  write('out.fill', 'old');
  const before = readdirSync(folder);
  const script = `
    import { writeOutput } from '${new URL('../../src/cli/disk.ts', import.meta.url)}';
    function* parts() {
      yield 'new';
      process.kill(process.pid, 'SIGINT');
      for (let k = 0; k < 1e6; k++) yield ' ';
    }
    await writeOutput(process.argv[1], parts());`;
  const flags = ['--import', 'tsx', '--input-type=module', '--eval', script];
  expect(spawnSync(process.execPath, [...flags, path('out.fill')]).signal).toBe('SIGINT');
  expect([read('out.fill'), readdirSync(folder)]).toEqual(['old', before]);
});
