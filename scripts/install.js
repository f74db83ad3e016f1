// Installs the locked packages, unless they are there already. It runs before any of them, so it uses only Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const STAMP = 'node_modules/.installed';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Fillwright needs Node 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

// Some packages are native code, so the same lock means other files on another platform.
const wanted = () =>
  createHash('sha256')
    .update(readFileSync('package-lock.json'))
    .update(process.platform + process.arch)
    .digest('hex');

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== wanted()) {
  console.error('Installing packages…');
  const command = existsSync('node_modules') ? 'install' : 'ci';
  // No package needs its script, and ours would build what the caller builds next.
  const flags = '--include=dev --ignore-scripts --no-audit --no-fund';
  const { status } = spawnSync(`npm ${command} ${flags}`, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(STAMP, wanted());
}
