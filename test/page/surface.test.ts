import { expect, test } from 'vitest';
import { browserTabs } from './tabs.ts';

const tabs = browserTabs();

test('the Surface panel maps heights, cuts a section, fits measured heights and follows undo', async () => {
  const app = await tabs.shared();
  const { page, button, settled, value } = app;
  await app.openExample('small');
  await page.getByRole('tab', { name: 'Surface' }).click();
  await page.getByRole('radio', { name: 'Oxide' }).check();
  await button('Heatmap').click();
  const legend = page.getByRole('group', { name: 'Heatmap legend' });
  await legend.getByText('oxide, uncalibrated').waitFor();
  await settled();
  const range = await value('surface-range');

  await button('Draw a line').click();
  const { x, y, width, height } = await page.getByRole('application').boundingBox();
  for (const share of [0.3, 0.7]) await page.mouse.click(x + share * width, y + share * height);
  expect(await value('cross-section')).toBeGreaterThan(0);

  // The map as it was downloaded, with every height halved, and saved by a German spreadsheet.
  const { bytes } = await app.downloaded(() => button('Save as CSV').click());
  const [title, ...rows] = String(bytes).trim().split('\n');
  expect(title).toContain('uncalibrated');
  const halved = rows.map((row) =>
    row
      .split(',')
      .map((cell) => `${cell / 2}`.replace('.', ','))
      .join(';'),
  );
  await page.getByText('Calibrate to measured heights').click();
  await app.pick(button('Load heights…'), [
    { name: 'wafer.csv', bytes: Buffer.from(['Wafer 7', ...halved].join('\r\n')) },
  ]);
  await button('Fit constants').click();
  await page.getByRole('row', { name: /Step height 300 nm/ }).waitFor();
  await legend.getByText('oxide, calibrated').waitFor();
  await settled();
  expect(await value('residual')).toBeLessThan(1e-5);
  expect((await value('surface-range')) / range).toBeCloseTo(0.5, 3);

  await page.keyboard.press('Control+z');
  await legend.getByText('oxide, uncalibrated').waitFor();
  expect(await value('surface-range')).toBe(range);
});
