import { expect, test } from 'vitest';
import { bus, pathReport, routedFiles } from '../timing/routed.ts';
import { browserTabs } from './tabs.ts';

const tabs = browserTabs();

test('the net table’s delays and the worst slack follow the fill, and are exported', async () => {
  const app = await tabs.shared();
  const { page } = app;
  await app.pick(app.button('Choose files…'), [...routedFiles(bus(4, 4000, 30_000)), pathReport([[0.05, 'n0', 'n1']])]);
  await page.getByRole('tab', { name: 'Nets' }).click();
  await page.getByRole('radiogroup', { name: 'Columns' }).getByText('Delay').click();
  expect(await app.value('worst-slack')).toBeCloseTo(50e-12, 15);

  await app.button('Run fill').first().click();
  await expect.poll(() => app.value('worst-slack'), { timeout: 60_000 }).toBeLessThan(49.999e-12);
  await app.settled();
  const cells = await page.getByRole('row').filter({ hasText: 'n0' }).getByRole('cell').allTextContents();

  const item = await app.menuItem('Export', 'Nets as CSV');
  const [headings, first] = String((await app.downloaded(() => item.click())).bytes).split('\r\n');
  expect(headings).toContain('"delay before (s)","delay after (s)"');
  const exported = first
    .split(',')
    .slice(7, 9)
    .map((seconds) => (seconds * 1e12).toFixed(2));
  expect(cells.slice(1, 3)).toEqual(exported);
});
