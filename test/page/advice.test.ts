import { expect, test } from 'vitest';
import { readSpef } from '../../src/formats/spef/read.ts';
import { asInput, rowsFiles } from '../timing/buffering-design.ts';
import { browserTabs } from './tabs.ts';

const tabs = browserTabs();

test('advice on a net shows on the canvas, follows the buffer values and changes nothing; the SPEF downloads', async () => {
  const app = await tabs.shared();
  const { page } = app;
  await app.pick(app.button('Choose files…'), asInput(rowsFiles(1000, ['line'])));
  await app.settled();
  await page.getByRole('tab', { name: 'Nets' }).click();
  await page.getByText('Choose critical nets').click();
  await page.getByLabel('Net names').fill('line');
  await app.button('Mark critical').click();
  await page.getByText('Choose critical nets').click();
  await page.getByRole('row', { name: 'line' }).click();

  await app.button('Advise buffers and widths').click();
  const gain = await app.value('advice');
  expect(gain).toBeGreaterThan(0);
  const marks = page.getByTestId('advice-marks');
  expect(await marks.textContent()).toMatch(/^0\.2 → [\d.]+ µm/);

  await app.button('Driver and buffer values').click();
  await page.getByLabel('Driver', { exact: true }).fill('10000');
  await page.keyboard.press('Enter');
  await marks.locator('.buffer').first().waitFor();
  await app.button('Close').click();
  expect(await app.value('advice')).toBeGreaterThan(gain);
  expect(await app.value('fills')).toBe(20);

  const item = await app.menuItem('Export', 'Parasitics as SPEF');
  const nets = readSpef(await app.downloaded(() => item.click()));
  const { farads } = nets.find(({ name }) => name === 'line');
  expect(farads / (await app.value('critical-capacitance'))).toBeCloseTo(1, 3);

  await app.button('Let the net go').click();
  await marks.waitFor({ state: 'detached' });
});
