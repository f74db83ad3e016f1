import { expect, test } from 'vitest';
import { WALK_CHIP } from '../capacitance/walk-chip.ts';
import { textFile } from '../engine/chips.ts';
import { browserTabs } from './tabs.ts';

const tabs = browserTabs();

test('the field solver verifies the view and a net beside the tables, and can be stopped', async () => {
  const app = await tabs.shared();
  const { page } = app;
  const files = Object.entries(WALK_CHIP).map(([name, text]) => textFile(name, text));
  await app.pick(app.button('Choose files…'), files);
  await app.settled();
  await page.getByRole('tab', { name: 'Nets' }).click();
  const status = (name) => page.locator(`[data-testid="verdict"][data-status="${name}"]`).waitFor();
  const figures = async (title) => {
    const row = page.getByTestId('verdict').getByRole('row', { name: title });
    return Promise.all(['value', 'error', 'tables'].map(async (key) => Number(await row.getAttribute(`data-${key}`))));
  };

  await app.button('Verify the view with field solver').click();
  await status('done');
  await page.getByText('0 fills and 2 signal nets').waitFor();
  const [inClip, clipError, tables] = await figures('clk');
  expect(clipError / inClip).toBeLessThanOrEqual(0.02);
  expect(Math.abs(tables / inClip - 1)).toBeLessThan(0.25);
  await app.button('Close').click();

  await page.getByText('Choose critical nets').click();
  await page.getByLabel('Net names').fill('clk');
  await app.button('Mark critical').click();
  await page.getByRole('row', { name: 'clk' }).click();
  await app.settled();
  // Both clicks are made in one task of the page, so no answer of the solver can come between them.
  const label = await app.button('Verify with field solver').evaluate(async (button: HTMLElement) => {
    button.click();
    // React renders the outcome of a click in a microtask.
    await Promise.resolve();
    const running = button.innerText.trim();
    button.click();
    return running;
  });
  expect(label).toBe('Stop the solver');
  await status('stopped');
  await app.button('Verify with field solver').click();
  await status('done');
  const [value, error] = await figures('Total');
  expect(error / value).toBeLessThanOrEqual(0.01);
  expect(Math.abs(value - inClip)).toBeLessThan(error + clipError);

  await app.button('Undo').click();
  await status('outdated');
});
