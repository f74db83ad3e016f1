import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser, openApp } from '../test/page/harness.ts';

export interface PageTimes {
  /** From the files being picked to the whole die being drawn at full detail. */
  readonly drawnSeconds: number;
  /** From "Run fill" until every figure is current again. */
  readonly fillSeconds: number;
  /** The longest main-thread task in that time. The browser reports none under 50 ms, so 0 means under 50. */
  readonly longestTaskMs: number;
}

/** Runs in the page. A string, so that no transpiler adds helpers that the page lacks. */
const STOPWATCH = `
  window.times = { tasks: [] };
  new PerformanceObserver((list) => times.tasks.push(...list.getEntries())).observe({ type: 'longtask' });
  const click = HTMLInputElement.prototype.click;
  HTMLInputElement.prototype.click = function () {
    this.addEventListener('change', (event) => (times.picked = event.timeStamp));
    click.call(this);
  };
  new MutationObserver(() => {
    if (document.querySelector('canvas[aria-busy="false"]')) times.drawn ??= performance.now();
  }).observe(document, { subtree: true, attributeFilter: ['aria-busy'] });`;

/** Opens and fills circuit3 in the built page, with software WebGL. */
export async function measurePage(dataFolder: string): Promise<PageTimes> {
  const folder = join(dataFolder, 'iccad2018', 'circuit3');
  const browser = await launchBrowser();
  const app = await openApp(browser, { prepare: (page) => page.addInitScript(STOPWATCH) });
  try {
    const { page } = app;
    await page.waitForLoadState('networkidle');
    await app.pick(
      app.button('Choose files…'),
      readdirSync(folder).map((name) => join(folder, name)),
    );
    await app.settled();
    const drawnMs = await page.evaluate<number>('times.drawn - times.picked');

    const start = await page.evaluate<number>('times.tasks = [], performance.now()');
    await app.button('Run fill').click();
    await app.settled();
    const end = await page.evaluate<number>('performance.now()');
    if (app.faults.length > 0 || (await app.value('fills')) === 0)
      throw new Error(`The page failed. ${app.faults.join(' ')}`);
    const longestTaskMs = await page.evaluate<number>('Math.max(0, ...times.tasks.map((task) => task.duration))');
    return { drawnSeconds: drawnMs / 1000, fillSeconds: (end - start) / 1000, longestTaskMs };
  } finally {
    await app.close();
    await browser.close();
  }
}
