import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { readSpef } from '../../src/formats/spef/read.ts';
import { asInput, rowsFiles } from '../timing/buffering-design.ts';
import { launchBrowser, openApp } from './harness.ts';

test('advice on a net shows on the canvas, follows the buffer values and changes nothing; the SPEF downloads', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const app = await openApp(browser);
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

  await app.button('Export').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'Parasitics as SPEF' }).click(),
  ]);
  const nets = readSpef({ name: download.suggestedFilename(), bytes: readFileSync(await download.path()) });
  const { farads } = nets.find(({ name }) => name === 'line');
  expect(farads / (await app.value('critical-capacitance'))).toBeCloseTo(1, 3);

  await app.button('Let the net go').click();
  await marks.waitFor({ state: 'detached' });
  await app.close();
  expect(app.faults).toEqual([]);
});
