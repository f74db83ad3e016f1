import { execFileSync, execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { EXAMPLES } from '../src/examples/index.ts';

const ROOT = resolve(import.meta.dirname, '..');
const folder = mkdtempSync(join(tmpdir(), 'fillwright-package-'));
const here = { cwd: folder, encoding: 'utf8' } as const;
const executable = join(folder, 'node_modules/.bin/fillwright');
const json = (line) => JSON.parse(execFileSync(executable, [...line.split(' '), '--json'], here));

beforeAll(() => {
  const pack = `npm pack --ignore-scripts --silent --pack-destination "${folder}"`;
  const tarball = execSync(pack, { ...here, cwd: ROOT }).trim();
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  execSync(`npm install --prefer-offline --silent --no-audit --no-fund ./${tarball}`, here);
  for (const { name, bytes } of EXAMPLES[0].files()) writeFileSync(join(folder, name), bytes);
});
afterAll(() => rmSync(folder, { recursive: true }));

test('the installed command fills, with the solver that it loads from another package', () => {
  const { fills, violations } = json('fill small.config -o exact.fill --method min-fill --set solver=lp');
  expect(fills).toBeGreaterThan(0);
  expect(violations).toEqual({ boundary: 0, width: 0, spacing: 0, density: 0 });
});

test('the installed command serves the page and its script', async () => {
  const server = spawn(executable, ['view', 'small.config', '--port', '0', '--no-open', '--json'], here);
  onTestFinished(() => void server.kill());
  const { url } = JSON.parse((await once(server.stdout, 'data'))[0]);
  const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())[1];
  expect((await fetch(new URL(script, url))).headers.get('content-type')).toBe('text/javascript');
});

test('the library gives what the command line gives, prints nothing, and lets its process end', () => {
  const script = `
    import { methods, open } from 'fillwright';
    const bare = await open('small.config');
    const filled = await bare.fill({ effort: 'fast' });
    await filled.write('library.fill');
    const refusal = (promise) => promise.catch(({ name, message }) => name + ': ' + message);
    console.log(JSON.stringify({
      legal: [(await bare.check()).legal, (await filled.check()).legal],
      density: await filled.density(),
      capacitance: await filled.capacitance(),
      methods: (await methods()).map(({ name }) => name),
      refusals: await Promise.all([
        refusal(open('small.config', { windows: 5 })),
        refusal(bare.fill({ method: 'timign' })),
        refusal(bare.write('small.config')),
        refusal(bare.fill({ signal: AbortSignal.abort() })),
      ]),
    }));`;
  const { stdout, stderr, status } = spawnSync(process.execPath, ['--input-type=module', '--eval', script], here);
  expect([stderr, status]).toEqual(['', 0]);
  const got = JSON.parse(stdout);

  const { critical, nets } = json('fill small.config -o command.fill --effort fast --score');
  expect(readFileSync(join(folder, 'library.fill'), 'utf8')).toBe(readFileSync(join(folder, 'command.fill'), 'utf8'));
  expect(got.capacitance).toEqual({ critical, nets });
  expect(json('density small.config --fill command.fill').layers).toMatchObject(got.density);
  expect(got.legal).toEqual([false, true]);
  expect(got.methods).toContain('min-var');
  expect(got.refusals).toEqual([
    'InputError: The options of open: there is no key "windows".',
    expect.stringMatching(/^InputError: .*Did you mean timing\?/),
    expect.stringMatching(/^InputError: .*would replace the input/),
    expect.stringMatching(/^AbortError/),
  ]);
});

test('the library’s types accept a right call and refuse a wrong one', () => {
  const lines = [
    "import { open, type Design } from 'fillwright';",
    "const design: Design = await open(['a.gds'], { critical: ['clk*'] });",
    "await design.fill({ effort: 'quick' });",
  ];
  writeFileSync(join(folder, 'use.ts'), lines.join('\n'));
  const flags = '--noEmit --strict --module nodenext --types node --lib es2023'.split(' ');
  const types = ['--typeRoots', join(ROOT, 'node_modules/@types'), '--skipLibCheck'];
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout } = spawnSync(process.execPath, [tsc, ...flags, ...types, 'use.ts'], here);
  expect(stdout.match(/^use\.ts\(\d+/gm)).toEqual(['use.ts(3']);
});
