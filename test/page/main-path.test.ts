import { expect, test } from 'vitest';
import { evaluateCapacitance } from '../../src/capacitance/evaluate.ts';
import { checkFill, violationCount } from '../../src/check/check.ts';
import { measureDensity } from '../../src/density/measure.ts';
import { fillCount } from '../../src/design/fill.ts';
import { EXAMPLES } from '../../src/examples/index.ts';
import { readFill } from '../../src/formats/fill-file.ts';
import { openDesign } from '../../src/formats/open.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import type { App } from './harness.ts';
import { canvasPixels, isBackground, isCritical, isFirstLayer, isSecondLayer, screenPoint } from './pixels.ts';
import { browserTabs } from './tabs.ts';

const small = openDesign(EXAMPLES[0].files());
const job = inlineJob(small.design.layout);

const tabs = browserTabs();
let app: App;

async function start(example, options?) {
  app = await (options ? tabs.fresh(options) : tabs.shared());
  await app.openExample(example);
  return app.page;
}

async function type(label, text) {
  await app.page.getByLabel(label, { exact: true }).fill(text);
  await app.page.keyboard.press('Enter');
  await app.settled();
}

test.each([true, false])('an example is filled, checked and downloaded (isolated: %s)', async (isolated) => {
  const page = await start('small', isolated ? undefined : { isolated });
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(isolated);
  const violations = violationCount(await checkFill(small.design, small.fill, job));
  expect(violations).toBeGreaterThan(0);
  expect(await app.value('violations')).toBe(violations);
  const unfilled = await canvasPixels(app);

  await app.button('Run fill').click();
  const filled = await canvasPixels(app);
  expect(await app.value('violations')).toBe(0);
  expect(filled.share(isBackground)).toBeLessThan(unfilled.share(isBackground) - 0.15);

  const download = await app.downloaded(() => app.button('Download fill').click());
  expect(download.name).toBe(small.fillName);
  const fill = readFill(small.design, download);
  expect(await app.value('fills')).toBe(fillCount(fill));
  expect(violationCount(await checkFill(small.design, fill, job))).toBe(0);
  const { total } = await evaluateCapacitance(small.design, fill, job);
  expect((await app.value('critical-capacitance')) / total).toBeCloseTo(1, 6);

  await page.getByTestId('critical-capacitance').click();
  await page.getByRole('cell').first().waitFor();
  expect(await page.getByRole('row').count()).toBe(1 + small.design.settings.critical.length);

  await page.getByTestId('fills').click();
  await app.button('Clear fill').click();
  expect((await canvasPixels(app)).data.equals(unfilled.data)).toBe(true);
});

test('shapes are drawn where they are, and layers can be hidden and isolated', async () => {
  const page = await start('small');
  const [rail, critical, empty] = [
    await screenPoint(app, 30, 0.4),
    await screenPoint(app, 30, 13.7),
    await screenPoint(app, 33, 25),
  ];
  const all = await canvasPixels(app);
  expect(all.at(rail.x, rail.y)).toSatisfy(isFirstLayer);
  expect(all.at(critical.x, critical.y)).toSatisfy(isCritical);
  expect(all.at(empty.x, empty.y)).toSatisfy(isBackground);

  await page.getByLabel('Critical nets').uncheck();
  expect((await canvasPixels(app)).at(critical.x, critical.y)).toSatisfy(isFirstLayer);

  await app.button('Hide Layer 1').click();
  expect((await canvasPixels(app)).at(rail.x, rail.y)).toSatisfy(isBackground);

  await app.button('Isolate Layer 2').click();
  const isolated = await canvasPixels(app);
  expect(isolated.share(isFirstLayer)).toBe(0);
  expect(isolated.share(isSecondLayer)).toBeGreaterThan(0.03);
});

test('the wheel zooms at the cursor, drags pan and zoom to a box, and F2 fits', async () => {
  const page = await start('block');
  const fitted = await canvasPixels(app);
  expect(fitted.share(isBackground)).toBeLessThan(0.7);
  const before = await screenPoint(app, 40, 40);

  await page.mouse.move(before.x, before.y);
  await page.mouse.wheel(0, -500);
  const zoomed = await screenPoint(app, 40, 40);
  expect(before.micronsPerPixel / zoomed.micronsPerPixel).toBeCloseTo(4, 1);
  expect(Math.hypot(zoomed.x - before.x, zoomed.y - before.y)).toBeLessThan(5);

  const drag = async (button, right, down) => {
    await page.mouse.move(500, 300);
    await page.mouse.down({ button });
    await page.mouse.move(500 + right, 300 + down);
    await page.mouse.up({ button });
    return screenPoint(app, 40, 40);
  };
  const panned = await drag('middle', 70, -30);
  expect([panned.x - zoomed.x, panned.y - zoomed.y]).toEqual([expect.closeTo(70, 0), expect.closeTo(-30, 0)]);

  const { width } = (await page.locator('canvas').boundingBox())!;
  const boxed = await drag('right', 100, 20);
  expect(panned.micronsPerPixel / boxed.micronsPerPixel).toBeCloseTo(width / 100, 1);
  expect((await canvasPixels(app)).data.equals(fitted.data)).toBe(false);

  await page.keyboard.press('F2');
  expect((await screenPoint(app, 40, 40)).micronsPerPixel).toBe(before.micronsPerPixel);
});

test('the heatmap gives the density under the cursor, and follows the limits, window and step', async () => {
  const page = await start('small');
  await app.button('Heatmap').click();
  await app.settled();
  const centre = await screenPoint(app, 5, 5);
  await page.mouse.move(centre.x, centre.y);
  const { layers } = await measureDensity(small.design, small.fill, job);
  await expect.poll(() => app.value('cursor-density')).toBeCloseTo(layers[0][0], 6);
  expect(await app.value('windows-outside')).toBe(layers[0].filter((density) => density < 0.3).length);

  const isStripe = ([red, green, blue]) => red > 200 && green < 150 && blue > 100;
  expect((await canvasPixels(app)).share(isStripe)).toBeGreaterThan(0.03);
  await type('Minimum density', '0');
  expect((await canvasPixels(app)).share(isStripe)).toBe(0);
  expect(await app.value('violations')).toBe(0);
  await type('Maximum density', '10%');
  expect(await app.value('windows-outside')).toBe(layers[0].filter((density) => density > 0.1).length);

  const coarse = await canvasPixels(app);
  await type('Window', '5');
  await type('Step', '1');
  expect(await page.getByTestId('windows-outside').innerText()).toContain(`${36 * 26} windows`);
  expect((await canvasPixels(app)).data.equals(coarse.data)).toBe(false);

  await type('Step', '0.001');
  expect(await page.getByRole('alert').innerText()).toContain('Use a larger window or fewer steps.');
  expect(await page.getByLabel('Step').inputValue()).toBe('1');
});

test('figures are marked as out of date while a fill runs, and cancelling it at once changes nothing', async () => {
  const page = await start('block');
  const violations = await app.value('violations');
  // Done inside the page, so that the click comes as soon as there is a button, however slow the machine.
  const busy = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const button = (name) => [...document.querySelectorAll('button')].find((it) => it.textContent.trim() === name);
        new MutationObserver((_, observer) => {
          if (!button('Cancel')) return;
          observer.disconnect();
          resolve([...document.querySelectorAll('footer > [aria-busy="true"]')].length);
          button('Cancel')!.click();
        }).observe(document.body, { childList: true, subtree: true });
        button('Run fill')!.click();
      }),
  );
  expect(busy).toBe(3);
  await app.settled();
  expect([await app.value('fills'), await app.value('violations')]).toEqual([0, violations]);
});

test('an unreachable target gives the best fill and lists the windows that fall short', async () => {
  const page = await start('small');
  await type('Maximum density', '100');
  await type('Minimum density', '97');
  await app.button('Run fill').click();
  await app.settled();
  expect(await app.value('fills')).toBeGreaterThan(0);
  await page.getByTestId('violations').click();
  const scale = await page.getByTestId('scale-bar').innerHTML();
  await page
    .getByRole('button', { name: /is under 97%/ })
    .first()
    .click();
  expect((await canvasPixels(app)).share((colour) => colour.join() === '255,255,255')).toBeGreaterThan(0.001);
  expect(await page.getByTestId('scale-bar').innerHTML()).not.toBe(scale);
});

test('the picture comes back after the WebGL context is lost', async () => {
  const page = await start('small');
  await app.button('Heatmap').click();
  const before = await canvasPixels(app);
  await page.locator('canvas').evaluate(async (canvas: HTMLCanvasElement) => {
    const control = canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!;
    const next = (type) => new Promise((resolve) => canvas.addEventListener(type, () => setTimeout(resolve)));
    control.loseContext();
    await next('webglcontextlost');
    control.restoreContext();
    await next('webglcontextrestored');
  });
  expect((await canvasPixels(app)).data.equals(before.data)).toBe(true);
});

test('without WebGL the page says so, and still fills', async () => {
  const prepare = (page) => page.addInitScript('HTMLCanvasElement.prototype.getContext = () => null');
  const page = await start('small', { prepare });
  expect(await page.getByRole('alert').innerText()).toContain('no WebGL');
  await app.button('Run fill').click();
  await app.settled();
  expect(await app.value('violations')).toBe(0);
});
