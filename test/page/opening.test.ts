import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { EXAMPLES } from '../../src/examples/index.ts';
import { launchBrowser, openApp, type App } from './harness.ts';
import { canvasPixels, isCritical } from './pixels.ts';

const files = EXAMPLES[0].files();
const [config, layout, ...others] = files;
const folder = mkdtempSync(join(tmpdir(), 'fillwright-'));
const text = (name, content) => ({ name, bytes: new TextEncoder().encode(content) });

let browser;
let app: App;
beforeAll(async () => {
  for (const { name, bytes } of files) writeFileSync(join(folder, name), bytes);
  browser = await launchBrowser();
});
afterAll(async () => {
  rmSync(folder, { recursive: true });
  await browser.close();
});
afterEach(async () => {
  await app.close();
  expect(app.faults).toEqual([]);
});

async function expectSmallExample() {
  expect((await canvasPixels(app)).share(isCritical)).toBeGreaterThan(0.005);
  expect(await app.page.getByTestId('design-name').innerText()).toBe('small');
}

async function pickFromMenu(item, picked) {
  await app.button('Open').click();
  await app.pick(app.page.getByRole('menuitem', { name: item }), picked);
}

const zip = {
  name: 'case.zip',
  bytes: zipSync(Object.fromEntries(files.map((file) => [`case/${file.name}`, file.bytes]))),
};

test.each([
  ['dropped files', () => app.drop(files.map(({ name }) => join(folder, name)))],
  ['a dropped folder', () => app.drop([folder])],
  ['a picked folder', () => app.pick(app.button('Choose a folder…'), folder)],
  ['a zip', () => app.pick(app.button('Choose files…'), [zip])],
])('a design opens from %s', async (_, open) => {
  app = await openApp(browser);
  await app.button('Choose files…').waitFor();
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
  app = await openApp(browser, { prepare });
  await expectSmallExample();
});

test('a config alone names its missing files, which can be added in steps', async () => {
  app = await openApp(browser);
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
  app = await openApp(browser);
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
  app = await openApp(browser);
  await app.openExample('block');
  await app.button('Isolate Layer 6').click();
  await app.button('Heatmap').click();
  await pickFromMenu('Files or a zip…', [EXAMPLES[0].courseFile(), text('notes.md', 'Remember the seal ring.')]);
  await app.page.getByText('Opened with 1 warning').waitFor();
  await expectSmallExample();
  expect(await app.page.getByTestId('critical-capacitance').innerText()).toMatch(/^score /);
});

test.each(['Fill for this design…', 'Files or a zip…'])('a fill opened with "%s" is checked', async (item) => {
  app = await openApp(browser);
  await app.openExample('small');
  await pickFromMenu(item, [text('other.fill', '1 33000 25000 33050 26000 0 1 Fill\n')]);
  await app.page.getByTestId('violations').click();
  await app.page.getByText('Width 0.05 µm is under 0.14 µm').waitFor();
  expect(await app.value('fills')).toBe(1);
});

test('the content security policy allows no other origin and no eval', async () => {
  app = await openApp(browser);
  const policy = await app.page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
  expect(policy).toContain("default-src 'none'");
  const sources = policy!.split(';').flatMap((directive) => directive.trim().split(' ').slice(1));
  expect(new Set(sources)).toEqual(new Set(["'none'", "'self'"]));
});
