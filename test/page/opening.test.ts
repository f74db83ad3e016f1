import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { EXAMPLES } from '../../src/examples/index.ts';
import type { App } from './harness.ts';
import { canvasPixels, isCritical } from './pixels.ts';
import { browserTabs } from './tabs.ts';

const files = EXAMPLES[0].files();
const [config, layout, ...others] = files;
const folder = mkdtempSync(join(tmpdir(), 'fillwright-'));
const text = (name, content) => ({ name, bytes: new TextEncoder().encode(content) });

const tabs = browserTabs();
let app: App;
beforeAll(() => files.forEach(({ name, bytes }) => writeFileSync(join(folder, name), bytes)));
afterAll(() => rmSync(folder, { recursive: true }));

async function expectSmallExample() {
  expect((await canvasPixels(app)).share(isCritical)).toBeGreaterThan(0.005);
  expect(await app.page.getByTestId('design-name').innerText()).toBe('small');
}

async function pickFromMenu(item, picked) {
  await app.pick(await app.menuItem('Open', item), picked);
}

const zip = {
  name: 'case.zip',
  bytes: zipSync(Object.fromEntries(files.map((file) => [`case/${file.name}`, file.bytes]))),
};

/** A reload costs less than a new tab. */
async function welcome() {
  app = await tabs.shared();
  if (await app.page.getByTestId('design-name').isVisible()) await app.page.reload();
  await app.button('Choose files…').waitFor();
}

test('the first load, with its workers, is under 500 kB gzipped', async () => {
  app = await tabs.shared();
  // All of it has come once pixi has sized the canvas, and the engine and a task worker have shown their life.
  await app.page.waitForFunction(() => document.querySelector('canvas')?.hasAttribute('width'));
  const lives = () =>
    app.page.evaluate(
      async () => (await navigator.locks.query()).held.filter(({ name }) => name.startsWith('worker-')).length,
    );
  await expect.poll(lives, { timeout: 90_000 }).toBeGreaterThan(1);
  const served = [...app.served];
  expect(
    ['viewer', 'engine', 'task'].filter((name) => !served.some((file) => basename(file).startsWith(`${name}-`))),
  ).toEqual([]);
  expect(served.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0)).toBeLessThan(500_000);
});

test.each([
  ['dropped files', () => app.drop(files.map(({ name }) => join(folder, name)))],
  ['a dropped folder', () => app.drop([folder])],
  ['a picked folder', () => app.pick(app.button('Choose a folder…'), folder)],
  ['a zip', () => app.pick(app.button('Choose files…'), [zip])],
])('a design opens from %s', async (_, open) => {
  await welcome();
  await open();
  await expectSmallExample();
});

test('the files that the server names are opened', async () => {
  const prepare = async (page) => {
    await page.route('**/fillwright/', async (route) => {
      const response = await route.fetch();
      const body = (await response.text()).replace(
        '</head>',
        '<meta name="fillwright-files" content="files.json"></head>',
      );
      await route.fulfill({ response, body });
    });
    await page.route('**/files.json', (route) => route.fulfill({ json: [{ name: zip.name, url: 'files/0' }] }));
    await page.route('**/files/0', (route) => route.fulfill({ body: Buffer.from(zip.bytes) }));
  };
  app = await tabs.fresh({ prepare });
  await expectSmallExample();
});

test('a config alone names its missing files, which can be added in steps', async () => {
  await welcome();
  await app.pick(app.button('Choose files…'), [config]);
  const missing = app.page.getByRole('dialog').getByRole('listitem').filter({ hasText: 'missing' });
  await missing.filter({ hasText: layout.name }).waitFor();
  expect(await missing.count()).toBe(3);
  await app.pick(app.button('Add files…'), [layout]);
  await missing.filter({ hasText: layout.name }).waitFor({ state: 'detached' });
  await app.pick(app.button('Add files…'), others);
  await expectSmallExample();
  expect(await app.page.getByRole('dialog').count()).toBe(0);
});

test('a broken file is named with its line, as plain text, and the open design stays open', async () => {
  app = await tabs.shared();
  await app.openExample('small');
  const lines = new TextDecoder().decode(layout.bytes).split('\n');
  lines[2] = lines[2].replace(/ \d+/, ' <b>wide</b>');
  await pickFromMenu('Files or a zip…', [config, text(layout.name, lines.join('\n')), ...others]);
  const message = await app.page.getByRole('alert').innerText();
  expect(message).toContain(`${layout.name}, line 3`);
  expect(message).toContain('<b>wide</b>');
  await expectSmallExample();
});

test('a course case replaces the open design, with its warnings and its score', async () => {
  app = await tabs.shared();
  await app.openExample('block');
  await app.button('Isolate Layer 6').click();
  await app.button('Heatmap').click();
  await pickFromMenu('Files or a zip…', [EXAMPLES[0].courseFile(), text('notes.md', 'Remember the seal ring.')]);
  await app.page.getByText('Opened with 1 warning').waitFor();
  await expectSmallExample();
  expect(await app.page.getByTestId('critical-capacitance').innerText()).toMatch(/^score /);
});

test.each(['Fill for this design…', 'Files or a zip…'])('a fill opened with "%s" is checked', async (item) => {
  app = await tabs.shared();
  await app.openExample('small');
  await pickFromMenu(item, [text('other.fill', '1 33000 25000 33050 26000 0 1 Fill\n')]);
  await app.page.getByTestId('violations').click();
  await app.page.getByText('Width 0.05 µm is under 0.14 µm').waitFor();
  expect(await app.value('fills')).toBe(1);
});

test('the content security policy allows no other origin and no eval', async () => {
  app = await tabs.shared();
  const policy = await app.page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
  expect(policy).toContain("default-src 'none'");
  const sources = policy!.split(';').flatMap((directive) => directive.trim().split(' ').slice(1));
  expect(new Set(sources)).toEqual(new Set(["'none'", "'self'"]));
});
