import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bus, pathReport, routedFiles } from '../timing/routed.ts';
import { launchBrowser, openApp } from './harness.ts';

test('the net table’s delays and the worst slack follow the fill, and are exported', async () => {
  const browser = await launchBrowser();
  const app = await openApp(browser);
  const { page } = app;
  try {
    await app.pick(app.button('Choose files…'), [
      ...routedFiles(bus(4, 4000, 30_000)),
      pathReport([[0.05, 'n0', 'n1']]),
    ]);
    await page.getByRole('tab', { name: 'Nets' }).click();
    await page.getByRole('radiogroup', { name: 'Columns' }).getByText('Delay').click();
    expect(await app.value('worst-slack')).toBeCloseTo(50e-12, 15);

    await app.button('Run fill').first().click();
    await expect.poll(() => app.value('worst-slack'), { timeout: 60_000 }).toBeLessThan(49.999e-12);
    await app.settled();
    const cells = await page.getByRole('row').filter({ hasText: 'n0' }).getByRole('cell').allTextContents();

    await app.button('Export').click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: 'Nets as CSV' }).click(),
    ]);
    const [headings, first] = readFileSync(await download.path(), 'utf8').split('\r\n');
    expect(headings).toContain('"delay before (s)","delay after (s)"');
    const exported = first
      .split(',')
      .slice(7, 9)
      .map((seconds) => (seconds * 1e12).toFixed(2));
    expect(cells.slice(1, 3)).toEqual(exported);
    expect(app.faults).toEqual([]);
  } finally {
    await app.close();
    await browser.close();
  }
}, 180_000);
