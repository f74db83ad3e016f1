import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'vitest';

const KLAYOUT = process.env.FILLWRIGHT_KLAYOUT ?? 'klayout';
const required = Boolean(process.env.CI);

/** KLayout's own script runner starts in a quarter of the time, but Debian keeps it off the path. */
const DEBIAN = '/usr/lib/klayout';
const hasRunner = !process.env.FILLWRIGHT_KLAYOUT && existsSync(`${DEBIAN}/strmrun`);
const [COMMAND, ...FLAGS] = hasRunner
  ? ['env', `LD_LIBRARY_PATH=${DEBIAN}`, `${DEBIAN}/strmrun`]
  : [KLAYOUT, '-b', '-r'];

export const hasKlayout = hasRunner || spawnSync(KLAYOUT, ['-b', '-v']).status === 0;

if (!hasKlayout && !required) {
  process.stderr.write('KLayout was not found, so the tests that compare with it are left out.\n');
}

/** `test` for what needs KLayout: left out where it is absent, unless it is required, and then it fails. */
export const klayoutTest = test.skipIf(!hasKlayout && !required);

/**
 * Runs a Python script, with `pya` and `json` imported, in a fresh folder that holds `files`. Gives the value that
 * the script leaves in `result`, and the bytes of the files named in `outputs`.
 */
export function runKlayout(script: string, files: Record<string, Uint8Array | string> = {}, outputs: string[] = []) {
  if (!hasKlayout) throw new Error('KLayout is required, but was not found. Install it or set FILLWRIGHT_KLAYOUT.');
  const folder = mkdtempSync(join(tmpdir(), 'fillwright-klayout-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const source = `import json, pya\nresult = None\n${script}\nwith open('result.json', 'w') as f: json.dump(result, f)\n`;
    writeFileSync(join(folder, 'script.py'), source);
    const log = execFileSync(COMMAND, [...FLAGS, 'script.py'], { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
    const read = (name: string) => new Uint8Array(readFileSync(join(folder, name)));
    return {
      result: JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8')),
      files: Object.fromEntries(outputs.map((name) => [name, read(name)])),
      log,
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
