import { expect, test } from 'vitest';
import { EXAMPLES } from '../../src/examples/index.ts';
import { canvasPixels } from './pixels.ts';
import { browserTabs } from './tabs.ts';

const tabs = browserTabs();

async function filled(tab) {
  const app = await tab;
  await app.openExample('small');
  await app.button('Run fill').click();
  await app.settled();
  return app;
}

const autosaved = ({ page }, status = 'stored') =>
  page.locator(`[data-testid=autosave][data-value=${status}]`).waitFor();

const saved = (app) => app.downloaded(() => app.page.keyboard.press('Control+s'));

const choose = async (app, menu, item) => (await app.menuItem(menu, item)).click();

async function setMinimum(app, percent) {
  await app.page.getByRole('textbox', { name: 'Minimum density' }).fill(percent);
  await app.page.keyboard.press('Enter');
  await app.settled();
}

test('a saved project opens as it was, and a damaged one leaves the open work alone', async () => {
  const app = await filled(tabs.shared());
  await setMinimum(app, '33');
  const figures = () => Promise.all(['fills', 'violations'].map(app.value));
  const [before, project] = [await figures(), await saved(app)];
  expect(project.name).toBe('small.fillwright');
  await app.page.reload();
  await app.pick(app.button('Choose files…'), [project]);
  await app.settled();
  expect(await figures()).toEqual(before);

  await app.button('Open').click();
  await app.pick(app.page.getByRole('menuitem').first(), [{ ...project, bytes: project.bytes.subarray(0, 3000) }]);
  expect(await app.page.getByRole('alert').innerText()).toContain('damaged or cut short');
  expect((await saved(app)).bytes).toEqual(project.bytes);
});

test('a killed tab’s work is offered back, and two tabs never overwrite each other', async () => {
  const first = await filled(tabs.fresh());
  await autosaved(first);
  const second = await tabs.fresh();
  await second.button('Restore').click();
  await second.settled();
  await setMinimum(second, '22');
  await setMinimum(first, '11');
  for (const app of [first, second]) await autosaved(app);
  const projects = [(await saved(first)).bytes, (await saved(second)).bytes];
  expect(projects[1]).not.toEqual(projects[0]);
  for (const { page } of [first, second]) await page.close({ runBeforeUnload: false });

  const third = await tabs.fresh();
  await third.button('Restore').last().waitFor();
  expect(await third.button('Restore').count()).toBe(2);
  await third.button('Restore').first().click();
  await third.settled();
  expect((await saved(third)).bytes).toEqual(projects[0]);
  await choose(third, 'Open', 'Autosaved work…');
  await expect.poll(() => third.button('Restore').count()).toBe(1);
  await third.button('Restore').click();
  await third.settled();
  expect((await saved(third)).bytes).toEqual(projects[1]);

  await choose(third, 'Open', 'Autosaved work…');
  await third.button('Discard').click();
  await third.button('Discard for good').click();
  await third.page.getByText('There is none.').waitFor();
});

test.each([
  ['full', `IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError'); }`, 'is full'],
  ['forbidden', `IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); }`, 'does not let'],
])('%s storage gives a warning, and opening another design still loses nothing', async (_, script, cause) => {
  const app = await filled(tabs.fresh({ prepare: (page) => page.addInitScript(script) }));
  await autosaved(app, 'failed');
  expect(await app.page.locator('.notice').innerText()).toContain(cause);
  const fills = await app.value('fills');
  await app.openExample('small');
  expect(await app.value('fills')).toBe(0);
  const asksBeforeClosing = () =>
    app.page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
  expect(await asksBeforeClosing()).toBe(true);
  await choose(app, 'Open', 'Autosaved work…');
  await app.button('Restore').click();
  await app.settled();
  expect(await app.value('fills')).toBe(fills);
  await saved(app);
  expect(await asksBeforeClosing()).toBe(false);
});

test.each([
  [
    'throws',
    () =>
      void setTimeout(() => {
        throw new Error('Out of luck');
      }),
  ],
  ['ends without a word', () => void setTimeout(() => self.close())],
])('when the engine %s, it starts again with the work and the view intact', async (_, crash) => {
  const app = await filled(tabs.shared());
  await app.button('Zoom in').click();
  const [project, picture] = [await saved(app), await canvasPixels(app)];
  await app.page
    .workers()
    .find((worker) => /\/engine-/.test(worker.url()))!
    .evaluate(crash);
  await app.page.getByText('The engine was restarted').waitFor();
  await app.button('Dismiss').click();
  expect((await canvasPixels(app)).data.equals(picture.data)).toBe(true);
  expect((await saved(app)).bytes).toEqual(project.bytes);
  await setMinimum(app, '50');
  await autosaved(app);
  expect((await saved(app)).bytes).not.toEqual(project.bytes);
  app.faults.splice(0, Infinity, ...app.faults.filter((fault) => !fault.includes('Out of luck')));
});

test('where the page is served with its files, a reload offers the work in a notice', async () => {
  const { name, bytes } = EXAMPLES[0].courseFile();
  const prepare = async (page) => {
    await page.route('**/files', (route) => route.fulfill({ json: [{ name, url: 'case' }] }));
    await page.route('**/case', (route) => route.fulfill({ body: Buffer.from(bytes) }));
    const meta = { name: 'fillwright-files', content: 'files' };
    await page.addInitScript(
      (meta) =>
        addEventListener(
          'readystatechange',
          () => document.head.append(Object.assign(document.createElement('meta'), meta)),
          { capture: true, once: true },
        ),
      meta,
    );
  };
  const app = await tabs.fresh({ prepare });
  await app.settled();
  await app.button('Light theme').click();
  await setMinimum(app, '12');
  await autosaved(app);
  await app.page.reload();
  await app.button('Restore').click();
  await app.settled();
  expect(await app.page.getByRole('textbox', { name: 'Minimum density' }).inputValue()).toBe('12');
  expect(await app.button('Dark theme').count()).toBe(1);
});

test('a lost WebGL context that the browser does not bring back is asked for again', async () => {
  const app = await filled(tabs.shared());
  await app.button('Zoom in').click();
  const before = await canvasPixels(app);
  await app.page.locator('canvas').evaluate(async (canvas: HTMLCanvasElement) => {
    canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!.loseContext();
    await new Promise((resolve) => canvas.addEventListener('webglcontextlost', () => setTimeout(resolve)));
  });
  expect((await canvasPixels(app)).data.equals(before.data)).toBe(true);
});

test('the exports hold the figures, and names in them stay text', async () => {
  const app = await tabs.shared();
  const name = '<img src=x onerror=alert(1)>';
  await app.openFiles([{ ...EXAMPLES[0].courseFile(), name: `${name}.txt` }]);
  await app.settled();
  const violations = await app.value('violations');
  const exported = async (item) => (await app.downloaded(() => choose(app, 'Export', item))).bytes;
  const rows = async (item) => (await exported(item)).toString().trim().split('\r\n').slice(1);
  expect(await rows('Violations as CSV')).toHaveLength(violations);
  expect(await rows('Density as CSV')).toHaveLength(3);
  const total = (await rows('Nets as CSV')).reduce((sum, row) => sum + Number(row.split(',')[2]), 0);
  expect(total).toBeCloseTo(await app.value('critical-capacitance'), 6);

  const [png, html] = [await exported('View as PNG'), await exported('Report as HTML')];
  const viewer = await app.page.context().browser()!.newPage();
  const colours = await viewer.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height - 40).getContext('2d')!;
      context.drawImage(image, 0, 0);
      return new Set(new Uint32Array(context.getImageData(0, 0, image.width, image.height - 40).data.buffer)).size;
    },
    [...png],
  );
  expect(colours).toBeGreaterThan(10);
  await viewer.setContent(html.toString());
  expect(await viewer.locator('h1').innerText()).toBe(`Fill report: ${name}`);
  expect(await viewer.locator('img').evaluateAll((images) => images.map((it) => it.naturalWidth))).toEqual([
    240, 240, 240,
  ]);
  expect(await viewer.getByText(/is under 30%/).count()).toBe(violations);
});
