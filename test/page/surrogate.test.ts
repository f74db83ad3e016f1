import { expect, test } from 'vitest';
import { readSurrogate } from '../../src/formats/surrogate-file.ts';
import { browserTabs } from './tabs.ts';

const tabs = browserTabs();

test('a surrogate is trained on imported heights, is used for the fill, and is still there after a reload', async () => {
  const app = await tabs.shared();
  const { page, button } = app;
  const fetched = [];
  page.on('request', (request) => fetched.push(request.url()));
  const showSection = async () => {
    await page.getByRole('tab', { name: 'Surface' }).click();
    await page.getByText('Surrogate of your own simulator').click();
  };
  const download = async (name) => (await app.downloaded(() => button(name).click())).bytes;
  await app.openExample('small');
  await showSection();
  await page.getByLabel('Samples', { exact: true }).fill('20');
  await page.getByLabel('Iterations', { exact: true }).fill('30');
  await page.keyboard.press('Enter');

  const table = String(await download('Export samples')).replace(/^(?:[^,]*,){3}([^,]*),.*,$/gm, '$&-$1');
  expect(fetched.filter((url) => url.includes('tfjs'))).toEqual([]);
  await app.pick(button('Train on heights…'), [{ name: 'heights.csv', bytes: Buffer.from(table) }]);
  const error = await app.value('surrogate-error');
  expect(error).toBeLessThan(0.5);
  expect(fetched.some((url) => url.includes('tfjs'))).toBe(true);
  expect(await app.value('loss-curve')).toBe(30);
  expect(readSurrogate({ name: 'model', bytes: await download('Save model') }).error).toBe(error);

  await page.reload();
  await app.openExample('small');
  await showSection();
  expect(await app.value('surrogate-error')).toBe(error);
  await page.getByRole('tab', { name: 'Fill' }).click();
  await page.getByRole('radio', { name: 'Surface', exact: true }).check();
  await page.getByRole('radio', { name: /^Flattest after polishing(?!,)/ }).check();
  await page.getByLabel('Optimise through the surrogate').check();
  await page.getByRole('radio', { name: 'Fast' }).check();
  fetched.length = 0;
  await button('Run fill').click();
  await expect.poll(() => app.value('fills'), { timeout: 90_000 }).toBeGreaterThan(0);
  expect(fetched.some((url) => url.includes('tfjs'))).toBe(true);
});
