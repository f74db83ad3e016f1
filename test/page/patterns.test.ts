import { expect, test } from 'vitest';
import { blockFile } from '../engine/chips.ts';
import { browserTabs } from './tabs.ts';

const tabs = browserTabs();

test('the explorer ranks patterns, says why none fits, and applies one to a region', async () => {
  const app = await tabs.shared();
  const { page, button } = app;
  await app.pick(button('Choose files…'), [blockFile()]);
  await page.getByRole('tab', { name: 'Regions' }).click();
  await button('Add a target').click();
  await page.getByLabel('Name', { exact: true }).waitFor();
  await button('Explore patterns…').click();
  const dialog = page.getByRole('dialog', { name: 'Pattern explorer' });
  const card = (name) => dialog.getByRole('group', { name: `${name} pattern` });
  const coupling = async (name) => Number(await card(name).getByTestId('pattern-coupling').getAttribute('data-value'));
  const setGap = async (gap) => {
    await dialog.getByLabel('Gap', { exact: true }).fill(gap);
    await page.keyboard.press('Enter');
  };
  await dialog.getByLabel('Layer').selectOption('met2');
  await setGap('0.5');
  await dialog.getByText('The narrowest that holds one is 0.74 µm').waitFor();
  await setGap('1.5');
  expect(await coupling('Best')).toBeLessThan(await coupling('Worst'));
  await card('Best').getByRole('button', { name: 'Apply' }).click();
  await expect.poll(() => app.value('fills'), { timeout: 60_000 }).toBeGreaterThan(0);
});
