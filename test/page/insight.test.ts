import { expect, test } from 'vitest';
import type { App } from './harness.ts';
import { canvasPixels, screenPoint } from './pixels.ts';
import { accessibilityFaults, browserTabs } from './tabs.ts';

const tabs = browserTabs();
let app: App;

async function start({ filled = true, colorScheme = undefined } = {}) {
  app = await (colorScheme ? tabs.fresh({ colorScheme }) : tabs.shared());
  await app.openExample('small');
  if (filled) await app.button('Run fill').click();
  await app.settled();
  return app.page;
}

async function tab(name) {
  await app.page.getByRole('tab', { name }).click();
  await app.settled();
}

async function drag(from, to) {
  const [a, b] = [await screenPoint(app, ...from), await screenPoint(app, ...to)];
  await app.page.mouse.move(a.x, a.y);
  await app.page.mouse.down();
  await app.page.mouse.move(b.x, b.y, { steps: 3 });
  await app.page.mouse.up();
}

/** The layout point in the middle of the canvas, in µm. */
async function centre() {
  const { x, y, width, height } = (await app.page.locator('canvas').boundingBox())!;
  await app.page.mouse.move(x + width / 2, y + height / 2);
  await app.page.evaluate(() => new Promise(requestAnimationFrame));
  return (await app.page.getByTestId('cursor').innerText()).split(',').map(parseFloat);
}

test('the net table is searched and split, colours the fills by cost, and protects a net', async () => {
  const page = await start({ filled: false });
  await tab('Fill');
  await page.getByRole('radio', { name: 'Simplicity', exact: true }).check();
  await page.getByRole('radio', { name: /^Regular pattern/ }).check();
  await app.button('Run fill').click();
  await tab('Nets');
  await page.getByLabel('Search nets').fill('3');
  const cells = async () => (await page.getByRole('row').nth(1).getByRole('cell').allInnerTexts()).map(parseFloat);
  expect(await page.getByRole('row').count()).toBe(2);
  const [name, , after] = await cells();
  expect(name).toBe(3);
  await page.getByLabel('Split').check();
  const [, area, lateral, fringe] = await cells();
  expect((area + lateral + fringe) / after).toBeCloseTo(1, 2);
  await page.getByLabel('Totals').check();

  const isCostly = ([red, green, blue]) => green > 150 && green > red + 30 && blue < 110;
  expect((await canvasPixels(app)).share(isCostly)).toBe(0);
  await page.getByRole('row').nth(1).click();
  await page.getByRole('group', { name: 'Fill cost legend' }).waitFor();
  expect((await canvasPixels(app)).share(isCostly)).toBeGreaterThan(0.002);
  await app.button('Protect this net').click();
  await app.settled();
  expect((await cells())[2]).toBeLessThan(after);
  expect(await app.value('violations')).toBe(0);
});

test('the five heatmaps each give their own value under the cursor', async () => {
  const page = await start();
  const spot = await screenPoint(app, 15, 24);
  const values = {};
  for (const kind of ['before', 'after', 'added', 'room', 'cost']) {
    await page.getByLabel('Kind of heatmap').selectOption(kind);
    await app.settled();
    await page.mouse.move(spot.x, spot.y);
    values[kind] = await app.value('cursor-density');
  }
  expect(values.before).toBeCloseTo((10 * 0.4) / 100, 6);
  expect(values.after - values.before).toBeCloseTo(values.added, 6);
  expect(values.room).toBeGreaterThan(0.1);
  expect(values.room + values.after).toBeLessThan(0.9);
  expect(values.cost * 1e18).toBeGreaterThan(1);
  expect(values.cost * 1e18).toBeLessThan(1000);
});

test('violations are stepped through by key, fixed, or explained', async () => {
  const page = await start({ filled: false });
  const before = await app.value('violations');
  for (const key of ['.', '.', ',']) await page.keyboard.press(key);
  expect(await page.getByTestId('violation-place').innerText()).toBe(`1 of ${before}`);
  expect(await page.getByTestId('diagnosis').innerText()).toContain('Add 30 µm² of metal.');
  await app.button('Fix').click();
  await page.getByText(/^Fixed:/).waitFor();
  await app.settled();
  expect(await app.value('violations')).toBeLessThan(before);

  await app.button('Run fill').click();
  await app.settled();
  await page.keyboard.press('F2');
  await app.button('Keep-out').click();
  await drag([29.5, 19.5], [39.8, 28.5]);
  await expect.poll(() => app.value('violations'), { timeout: 60_000 }).toBeGreaterThan(0);
  await app.settled();
  await page.keyboard.press('.');
  expect(await page.getByTestId('diagnosis').innerText()).toMatch(/reaches only[^]*In the way:\s+the keep-out/);
  expect(await app.button('Fix').count()).toBe(0);
});

test('a point of the trade-off is applied, and compared with a snapshot by figures and by swipe', async () => {
  const page = await start();
  const [fills, first] = [await app.value('fills'), await canvasPixels(app)];
  await tab('Compare');
  await page.getByLabel('Snapshot name').fill('Lean');
  await page.keyboard.press('Enter');
  await app.button('Chart the trade-off').click();
  await app.button('Chart it again').waitFor();
  await page.getByRole('button', { name: /^Apply 45%/ }).click();
  const second = await canvasPixels(app);
  const more = await app.value('fills');
  const row = page.getByRole('row', { name: /^Fills/ }).getByRole('cell');
  expect(await row.allInnerTexts()).toEqual([`${fills}`, `${more}`, `+${more - fills}`]);

  await app.button('Swipe on the canvas').click();
  const { x, y, width } = (await page.locator('canvas').boundingBox())!;
  const line = (pixels, from) => Array.from({ length: 150 }, (_, k) => pixels.at(x + from + k, y + 250)).join();
  const [left, right] = [width / 2 - 200, width / 2 + 50];
  const swiped = await canvasPixels(app);
  expect([line(swiped, left), line(swiped, right)]).toEqual([line(first, left), line(second, right)]);
  expect(line(first, left)).not.toBe(line(second, left));
  await page.mouse.move(x + width / 2, y + 400);
  await page.mouse.down();
  await page.mouse.move(x + width - 40, y + 400);
  await page.mouse.up();
  expect(line(await canvasPixels(app), right)).toBe(line(first, right));

  await app.button('Go back to Lean').click();
  await app.settled();
  expect(await app.value('fills')).toBe(fills);
});

test('hover details, the ruler, going to a coordinate and the minimap find their places', async () => {
  const page = await start({ filled: false });
  const clock = await screenPoint(app, 12, 17.25);
  await page.mouse.move(clock.x, clock.y);
  expect(await page.getByRole('tooltip').innerText()).toMatch(/Layer 3\s+net 2, critical\s+25.1 × 0.5 µm/);

  await page.keyboard.press('m');
  await drag([12, 17.55], [12, 22.95]);
  await expect.poll(() => page.getByRole('status', { name: 'Ruler' }).innerText()).toBe('5.5 µm');
  await page.keyboard.press('Escape');
  expect(await page.getByRole('status', { name: 'Ruler' }).count()).toBe(0);

  await page.keyboard.press('g');
  await page.getByLabel('Go to x, y').fill('99, 1');
  await page.keyboard.press('Enter');
  expect(await page.getByRole('alert').innerText()).toContain('to 40, 30 µm');
  await page.getByLabel('Go to x, y').fill('31.5 22 µm');
  await page.keyboard.press('Enter');
  expect(await centre()).toEqual([expect.closeTo(31.5, 1), expect.closeTo(22, 1)]);

  const minimap = (await page.getByRole('application', { name: /^Minimap/ }).boundingBox())!;
  await page.mouse.click(minimap.x + minimap.width / 4, minimap.y + minimap.height / 2);
  expect(await centre()).toEqual([expect.closeTo(10, 0), expect.closeTo(15, 0)]);
});

test.each(['dark', 'light'])(
  'every panel and dialog passes axe and fits 1280 × 720 in the %s theme',
  async (colorScheme) => {
    const page = await start({ colorScheme, filled: false });
    const audit = async (place) => expect.soft(await accessibilityFaults(app), place).toEqual([]);
    await page.keyboard.press('.');
    await page.getByTestId('diagnosis').waitFor();
    await app.settled();
    await audit('Check');
    await app.button('Run fill').click();
    await page.getByLabel('Kind of heatmap').selectOption('after');
    await tab('Compare');
    for (const name of ['Keep snapshot', 'Swipe on the canvas', 'Chart the trade-off']) await app.button(name).click();
    await app.button('Chart it again').waitFor();
    await tab('Nets');
    await page.getByRole('row').nth(1).click();
    for (const name of await page.getByRole('tab').allInnerTexts()) {
      await tab(name);
      await audit(name);
    }
    await page.keyboard.press('?');
    expect(await page.getByRole('dialog').innerText()).toContain('Next violation');
    await audit('Help');
    await page.keyboard.press('Escape');
    await page.locator('[data-testid=autosave][data-value=stored]').waitFor();
    await page.reload();
    await app.button('Restore').waitFor();
    await audit('Welcome');
  },
);
