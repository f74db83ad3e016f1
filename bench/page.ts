import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { launchBrowser, openApp, type App } from '../test/page/harness.ts';
import { record, type Cases } from './measure.ts';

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

/**
 * Runs in the page: pans out and back by one key a frame, and gives the mean time from frame to frame in ms. That
 * takes in the software GPU, and cannot fall below the display's period.
 */
const PAN = `(async () => {
  const canvas = document.querySelector('canvas');
  const frames = 60;
  let drawn = 0;
  const watch = new MutationObserver(() => drawn++);
  watch.observe(canvas, { attributeFilter: ['aria-busy'] });
  canvas.focus();
  await new Promise(requestAnimationFrame);
  const start = performance.now();
  for (let k = 0; k < frames; k++) {
    const key = k < frames / 2 ? 'ArrowRight' : 'ArrowLeft';
    canvas.dispatchEvent(new KeyboardEvent('keydown', { key, shiftKey: true, bubbles: true }));
    await new Promise(requestAnimationFrame);
  }
  watch.disconnect();
  if (drawn === 0) throw new Error('The view did not move.');
  return (performance.now() - start) / frames;
})()`;

/** Times that the zoom is doubled, from the whole die down to single wires. */
const ZOOMS = [0, 3, 6];

function filesIn(folder: string): string[] {
  return readdirSync(folder).map((name) => join(folder, name));
}

/** Opens the files in the built page, in a browser of its own with software WebGL, until every figure is current. */
async function withPage<Result>(
  files: string[],
  use: (app: App, drawnSeconds: number) => Promise<Result>,
): Promise<Result> {
  const browser = await launchBrowser([]);
  const app = await openApp(browser, { prepare: (page) => page.addInitScript(STOPWATCH) });
  try {
    app.page.setDefaultTimeout(900_000);
    await app.page.waitForLoadState('networkidle');
    await app.pick(app.button('Choose files…'), files);
    await app.settled();
    const result = await use(app, (await app.page.evaluate<number>('times.drawn - times.picked')) / 1000);
    if (app.faults.length > 0) throw new Error(`The page failed. ${app.faults.join(' ')}`);
    return result;
  } finally {
    await app.close();
    await browser.close();
  }
}

async function fill(app: App, drawnSeconds: number): Promise<PageTimes> {
  const { page } = app;
  const start = await page.evaluate<number>('times.tasks = [], performance.now()');
  await app.button('Run fill').click();
  await app.settled();
  const end = await page.evaluate<number>('performance.now()');
  if ((await app.value('fills')) === 0) throw new Error('The page made no fill.');
  const longestTaskMs = await page.evaluate<number>('Math.max(0, ...times.tasks.map((task) => task.duration))');
  return { drawnSeconds, fillSeconds: (end - start) / 1000, longestTaskMs };
}

/** Opens and fills circuit3. */
export function measurePage(dataFolder: string): Promise<PageTimes> {
  return withPage(filesIn(join(dataFolder, 'iccad2018', 'circuit3')), fill);
}

async function panning(app: App, drawnSeconds: number): Promise<{ drawnSeconds: number; frameMs: number[] }> {
  const frameMs: number[] = [];
  let zoom = 0;
  for (const wanted of ZOOMS) {
    for (; zoom < wanted; zoom++) await app.button('Zoom in').click();
    await app.settled();
    frameMs.push(await app.page.evaluate<number>(PAN));
  }
  return { drawnSeconds, frameMs };
}

/** How soon the largest chip and the most awkward one are drawn, and what a frame costs beside circuit3's. */
export async function chipsInPage({ data, circuit3 }: Pick<Cases, 'data' | 'circuit3'>): Promise<void> {
  const base = await withPage(filesIn(dirname(circuit3)), panning);
  record('circuit3, frame while panning, at the worst zoom, ms', Math.max(...base.frameMs));
  for (const path of ['ihp-tinyqv/tt_um_tt_tinyQV.oas', 'sky130-analog-vref/tt_um_cw_vref.gds']) {
    const { drawnSeconds, frameMs } = await withPage([join(data, 'open-pdk', path)], panning);
    const worst = Math.max(...frameMs.map((time, k) => time / base.frameMs[k]));
    record(`${dirname(path)} drawn after, s`, drawnSeconds, { most: 5 });
    record(`${dirname(path)}, frame while panning / circuit3's, worst zoom`, worst, { most: 2 });
  }
}

/** The page copes with twelve times circuit3. */
export async function tiledInPage(cases: Cases): Promise<void> {
  const config = cases.tiled(cases.circuit3, 4, 3);
  const files = filesIn(dirname(config)).filter((path) => !path.endsWith('.txt') && !path.endsWith('.fill'));
  await withPage(files, async (app, drawnSeconds) => {
    const { fillSeconds } = await fill(app, drawnSeconds);
    record('circuit3 tiled 4 x 3 drawn after, s', drawnSeconds);
    record('circuit3 tiled 4 x 3, "Run fill" until all figures are current, s', fillSeconds);
    record('circuit3 tiled 4 x 3, violations in the page', await app.value('violations'), { most: 0 });
  });
}
