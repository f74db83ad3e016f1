// Makes sure that there is a browser for the tests: finds one, else gets one, else says what to install.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ADVICE, findChromium, OWN_FOLDER } from './find-chromium.js';

/** It holds the binary itself, for x64 Linux. Later versions need a newer Node than the project does. */
const PACKAGE = '@sparticuz/chromium';
const VERSION = '138.0.2';

function run(command, args, { cwd, env } = {}) {
  return spawnSync(command, args, { cwd, env: { ...process.env, ...env }, stdio: 'inherit' }).status === 0;
}

function installFromDebian() {
  if (process.getuid?.() !== 0 || !run('apt-get', ['update', '-qq'])) return;
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium'], { env });
}

function installFromRegistry() {
  if (process.platform !== 'linux' || process.arch !== 'x64') return;
  mkdirSync(OWN_FOLDER, { recursive: true });
  writeFileSync(join(OWN_FOLDER, 'package.json'), JSON.stringify({ dependencies: { [PACKAGE]: VERSION } }));
  // The package unpacks itself into the folder for temporary files.
  const here = { cwd: OWN_FOLDER, env: { TMPDIR: OWN_FOLDER } };
  const unpack = `import('${PACKAGE}').then((chromium) => chromium.default.executablePath())`;
  const works =
    run('npm', ['install', '--no-audit', '--no-fund'], here) &&
    run(process.execPath, ['--eval', unpack], here) &&
    run(join(OWN_FOLDER, 'chromium'), ['--version']);
  if (!works) rmSync(OWN_FOLDER, { recursive: true, force: true });
}

try {
  if (!findChromium()) console.error('Found no Chromium. Getting one for the browser tests…');
  for (const install of [installFromDebian, installFromRegistry]) if (!findChromium()) install();
  if (!findChromium()) throw new Error(ADVICE);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
