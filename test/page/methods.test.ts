import { expect, test } from 'vitest';
import { METAL_METHODS } from '../fill/scenes.ts';
import type { App } from './harness.ts';
import { accessibilityFaults, browserTabs } from './tabs.ts';

const tabs = browserTabs();
let app: App;

test('every method runs in the built page, and a row of the comparison applies as one step', async () => {
  app = await tabs.shared();
  const { page } = app;
  const fetched = [];
  page.on('request', (request) => fetched.push(request.url()));
  await app.openExample('small');
  await page.getByRole('tab', { name: 'Compare' }).click();
  expect(fetched.filter((url) => url.endsWith('.wasm'))).toEqual([]);
  const boxes = page.getByRole('group', { name: 'Methods' }).getByRole('checkbox');
  expect(await boxes.and(page.locator(':checked')).locator('..').allInnerTexts()).toEqual([
    'timing',
    'pattern',
    'min-var',
    'min-fill',
    'geometric',
  ]);
  for (const box of await boxes.all()) await box.check();
  await app.button('Compare methods').click();
  await app.button('Stop comparing').waitFor();
  await app.button('Compare methods').waitFor();
  const rows = await Promise.all(
    (await page.getByRole('table', { name: 'Methods compared' }).locator('tbody tr').all()).map((row) =>
      row.locator('th, td').allTextContents(),
    ),
  );
  expect(rows.map((cells) => cells.slice(0, 2))).toEqual(METAL_METHODS.map(({ name }) => [name, '0']));
  expect(fetched.some((url) => url.endsWith('.wasm'))).toBe(true);
  expect(await accessibilityFaults(app, '.inspector')).toEqual([]);

  await app.button('Apply min-var').click();
  await app.settled();
  expect((await app.value('fills')).toLocaleString('en')).toBe(rows.find(([name]) => name === 'min-var')[5]);
  await page.keyboard.press('Control+z');
  await app.settled();
  expect(await app.value('fills')).toBe(0);
});

test('the density analysis waits to be asked, marks its windows and follows the fill', async () => {
  app = await tabs.shared();
  const { page } = app;
  const marks = page.locator('.extreme-marks text');
  await app.openExample('small');
  expect(await marks.count()).toBe(0);
  await page.getByText('Extremes, smoothness and effective density').click();
  await marks.first().waitFor();
  await app.settled();
  const [bare, range] = [await app.value('sparsest'), await app.value('effective-range')];
  expect(await marks.first().textContent()).toBe(`sparsest ${(100 * bare).toFixed(1)}%`);

  await app.button('Show map of effective density').click();
  await page.getByLabel('Planarisation length').fill('1');
  await page.keyboard.press('Enter');
  await app.settled();
  expect(await app.value('effective-range')).toBeGreaterThan(range);
  expect(await page.getByRole('group', { name: 'Heatmap legend' }).textContent()).toContain('effective density');

  await app.button('Score overlay and quality').click();
  await page.getByTestId('quality').waitFor();
  expect(await accessibilityFaults(app, '.inspector')).toEqual([]);
  await app.button('Run fill').click();
  await app.settled();
  await page.getByText('Out of date: the project has changed since.').waitFor();
  await expect.poll(() => app.value('sparsest'), { timeout: 60_000 }).toBeGreaterThan(bare + 0.05);

  await page.getByRole('tab', { name: 'Fill' }).click();
  expect(await marks.count()).toBe(0);
});
