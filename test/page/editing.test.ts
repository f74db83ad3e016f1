import { join } from 'node:path';
import { afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { EXAMPLES } from '../../src/examples/index.ts';
import { readFill } from '../../src/formats/fill-file.ts';
import { openDesign } from '../../src/formats/open.ts';
import { grow, overlaps } from '../../src/geometry/box.ts';
import { boxesOf } from '../../src/geometry/rects.ts';
import type { App } from './harness.ts';
import { canvasPixels, isBackground, screenPoint } from './pixels.ts';
import { browserTabs } from './tabs.ts';

const files = EXAMPLES[0].files();
const small = openDesign(files);
/** In µm, like all places here. No wire comes near it. */
const OPEN_SPACE = [27, 21, 33, 26] as const;

const tabs = browserTabs();
let app: App;
let page: App['page'];
let filled: number;

// One page for all, since each test can be undone.
beforeAll(async () => {
  app = await tabs.shared();
  page = app.page;
  await app.openExample('small');
  await app.button('Run fill').click();
  await app.settled();
  filled = await app.value('fills');
});
beforeEach(() => page.locator('canvas[role=application]').focus());
afterEach(async ({ task }) => {
  const folder = process.env.FILLWRIGHT_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${task.name.slice(0, 24).replace(/\W+/g, '-')}.png`) });
  await app.button('History').click();
  await page.getByRole('dialog', { name: 'History' }).getByRole('button').nth(1).click();
  await app.button('History').click();
  await tool('Pan').click();
  await app.settled();
  expect([await app.value('fills'), await app.value('violations'), app.faults]).toEqual([filled, 0, []]);
});

const tool = (name: string) => page.getByRole('toolbar', { name: 'Tools' }).getByRole('button', { name, exact: true });
const boxOf = (x0, y0, x1, y1) => ({ x0: 1000 * x0, y0: 1000 * y0, x1: 1000 * x1, y1: 1000 * y1 });
const within = (boxes, area) => boxes.filter((box) => overlaps(box, area));
const field = (label: string) => page.getByLabel(label, { exact: true });
const number = async (label: string) => Number(await field(label).inputValue());

let origin;
async function moveTo(x: number, y: number, steps = 1) {
  origin ??= [await screenPoint(app, 0, 0), await screenPoint(app, 10, 10)];
  const [zero, ten] = origin;
  await page.mouse.move(zero.x + ((ten.x - zero.x) * x) / 10, zero.y + ((ten.y - zero.y) * y) / 10, { steps });
}

async function click(x: number, y: number) {
  await drag(x, y, x, y);
}

async function drag(x0: number, y0: number, x1: number, y1: number, whileHeld?: () => Promise<unknown>) {
  await moveTo(x0, y0);
  await page.mouse.down();
  if (x0 !== x1 || y0 !== y1) await moveTo(x1, y1, 2);
  await whileHeld?.();
  await page.mouse.up();
  await app.settled();
}

async function press(...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
  await app.settled();
}

async function type(label: string, text: string) {
  await field(label).fill(text);
  await press('Enter');
}

async function downloadedFill() {
  const download = await app.downloaded(() => app.button('Download fill').click());
  await page.locator('canvas[role=application]').focus();
  return readFill(small.design, download).map(boxesOf);
}

/** Without the focus ring or the brush's outline. */
async function picture() {
  await page.locator('canvas[role=application]').blur();
  await page.mouse.move(0, 0);
  return canvasPixels(app);
}

async function steps() {
  await app.button('History').click();
  const labels = await page.getByRole('dialog', { name: 'History' }).getByRole('button').allTextContents();
  await app.button('History').click();
  await page.locator('canvas[role=application]').focus();
  return labels.slice(2);
}

test('a keep-out is drawn, moved, resized, named, switched off and deleted, and the fill follows', async () => {
  await tool('Keep-out').click();
  await drag(...OPEN_SPACE);
  expect(within((await downloadedFill()).flat(), grow(boxOf(...OPEN_SPACE), -300))).toEqual([]);
  expect(await app.value('violations')).toBe(0);

  await drag(30, 23, 32, 23);
  expect(await number('Left')).toBeCloseTo(29, 0);
  const [right, width] = [(await number('Left')) + (await number('Width')), await number('Width')];
  await drag(right, 23, right - 2, 23);
  expect(await number('Width')).toBeCloseTo(width - 2, 0);
  await type('Name', '<b>Inductor</b>');
  await field('<b>Inductor</b> is on').click();
  await app.settled();
  expect(within((await downloadedFill()).flat(), boxOf(29.5, 21.5, 32.5, 25.5))).not.toEqual([]);
  await press('Delete');
  expect(await steps()).toEqual([
    'Add “Keep-out 1”',
    'Move “Keep-out 1”',
    'Resize “Keep-out 1”',
    'Rename “Keep-out 1” to “<b>Inductor</b>”',
    'Switch off “<b>Inductor</b>”',
    'Delete “<b>Inductor</b>”',
  ]);
  await press('Control+z', 'Control+z');
  expect(await field('<b>Inductor</b> is on').isChecked()).toBe(true);
});

test('a polygon is clicked out as a target, a lock is dragged, and both hold in a new fill', async () => {
  await press('t');
  for (const [x, y] of [
    [24, 19],
    [38, 19],
    [38, 28],
    [31, 28],
    [31, 24],
    [24, 24],
    [24, 19],
  ])
    await click(x, y);
  await type('Largest fill', '0.6');
  await page.locator('canvas[role=application]').focus();
  await press('l');
  await drag(10, 24.5, 18, 28);
  const before = await downloadedFill();
  const longest = (area) =>
    Math.max(...within(before.flat(), area).flatMap(({ x0, y0, x1, y1 }) => [x1 - x0, y1 - y0]));
  expect(longest(boxOf(25, 20, 37, 23))).toBeLessThanOrEqual(600);
  expect(longest(boxOf(24, 25, 30, 28))).toBeGreaterThan(600);

  await page.getByRole('tab', { name: 'Fill' }).click();
  await page.getByRole('radio', { name: 'Simplicity', exact: true }).check();
  await page.getByRole('radio', { name: /Regular pattern/ }).click();
  await app.button('Run fill').click();
  await app.settled();
  const after = await downloadedFill();
  expect(after).not.toEqual(before);
  expect(within(after.flat(), boxOf(10.5, 25, 17.5, 27.5))).toEqual(within(before.flat(), boxOf(10.5, 25, 17.5, 27.5)));
  await page.getByRole('tab', { name: 'Regions' }).click();
});

test('fills are boxed and deleted, and one is drawn, dragged, resized, nudged and duplicated', async () => {
  await tool('Select').click();
  await drag(24, 10, 33, 22);
  await page.getByTestId('selection').waitFor();
  const boxed = await app.value('selection');
  await press('Delete');
  expect(await app.value('fills')).toBe(filled - boxed);
  const violations = await app.value('violations');

  await press('d');
  await drag(28, 16, 29.2, 17.2);
  await press('v', 'Escape');
  await click(28.6, 16.6);
  await page.getByTestId('selection').filter({ hasText: '1 fill on Layer 1' }).waitFor();

  // Onto the wire at y = 13.5 µm.
  const readout = page.getByLabel('Placement');
  await drag(28.6, 16.6, 28.6, 13.7, async () => {
    await readout.filter({ hasText: 'Illegal: too close' }).waitFor();
    if (process.env.FILLWRIGHT_SCREENSHOTS)
      await page.screenshot({ path: join(process.env.FILLWRIGHT_SCREENSHOTS, 'illegal.png') });
  });
  await page.getByRole('tab', { name: 'Check' }).click();
  const illegal = await app.value('violations');
  await drag(28.6, 13.7, 28.6, 14.8);
  expect(await number('Bottom')).toBe(14.04);
  expect(await app.value('violations')).toBeLessThan(illegal);
  expect(await app.value('violations')).toBeLessThanOrEqual(violations);

  const [left, width] = [await number('Left'), await number('Width')];
  await drag(left + width, 14.6, left + width - 0.5, 14.6);
  expect(await number('Width')).toBeCloseTo(width - 0.5, 0);
  await press('ArrowUp', 'ArrowUp', 'Shift+ArrowUp');
  expect(await number('Bottom')).toBe(14.16);
  await press('Control+d');
  expect((await steps()).slice(1)).toEqual(
    ['Draw', 'Move', 'Move', 'Resize', 'Move', 'Duplicate'].map((verb) => `${verb} 1 fill`),
  );
});

test('the eraser and the brush change the picture and the figures, and undo gives the same file', async () => {
  await press('e', ']');
  const before = {
    fill: await downloadedFill(),
    picture: await picture(),
    farads: await app.value('critical-capacitance'),
  };
  await drag(22, 20, 37, 26);
  expect(within((await downloadedFill()).flat(), boxOf(29, 22.5, 30, 23.5))).toEqual([]);
  expect((await picture()).share(isBackground)).toBeGreaterThan(before.picture.share(isBackground));
  const erased = await app.value('fills');

  await press('b');
  await drag(22, 14, 37, 14);
  expect(await app.value('fills')).toBeGreaterThan(erased);
  expect(await app.value('critical-capacitance')).not.toBe(before.farads);
  await app.button('Undo').click();
  await app.button('Undo').click();
  await app.settled();
  expect(await downloadedFill()).toEqual(before.fill);
  // Only the chunks under the strokes were drawn again, and none was missed.
  await press('e');
  expect((await picture()).data.equals(before.picture.data)).toBe(true);
  await press('Control+Shift+z', 'Control+y');
  expect(await app.value('fills')).toBeGreaterThan(erased);
});

test('with live on the fill follows a slider as one step, and chosen layers are cleared and filled', async () => {
  await page.getByRole('tab', { name: 'Fill' }).click();
  await field('Live: the fill follows the sliders').check();
  const { x, y, width, height } = await field('Minimum density slider').boundingBox();
  await page.mouse.move(x + 0.32 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.5 * width, y + height / 2, { steps: 5 });
  await page.mouse.up();
  await app.settled();
  expect(await number('Minimum density')).toBeCloseTo(50, -1);
  expect(await app.value('fills')).toBeGreaterThan(filled);
  expect(await app.value('violations')).toBe(0);
  expect(await steps()).toEqual(['Change minimum density on layer 1']);

  await app.button('Clear these').click();
  await app.settled();
  expect((await downloadedFill()).map(({ length }) => length > 0)).toEqual([false, true, true]);
  await app.button('Fill these').click();
  await app.settled();
  expect(await app.value('violations')).toBe(0);
});

test('a net is marked by a click and by a list, and given a keep-off and a budget', async () => {
  const before = await app.value('critical-capacitance');
  await tool('Mark net').click();
  await click(3.15, 24);
  expect(await app.value('critical-capacitance')).toBeGreaterThan(before);
  await type('Keep-off', '1');
  expect(within((await downloadedFill())[1], boxOf(2.01, 19.01, 4.29, 27.99))).toEqual([]);
  await field('Limit what fill may add').click();
  await app.settled();
  expect(await page.getByTestId('budget').textContent()).toMatch(/^Met/);

  await page.getByText('Choose critical nets').click();
  await field('Net names').fill(`${small.design.netNames[5]}, ${small.design.netNames[6]} nonsense`);
  await app.button('Mark critical').click();
  await app.settled();
  expect(await field('Net names').inputValue()).toBe('nonsense');
  expect((await steps()).at(-1)).toBe('Mark 2 nets as critical');
});

test('the keyboard alone draws a fill, and a space-drag pans whatever the tool', async () => {
  await press('d', 'Enter');
  expect(await app.value('fills')).toBe(filled + 1);
  await page.keyboard.down('Space');
  await drag(20, 15, 25, 15);
  await page.keyboard.up('Space');
  expect(await app.value('fills')).toBe(filled + 1);
  expect((await screenPoint(app, 0, 0)).x).toBeGreaterThan(origin[0].x + 50);
  await press('F2', 'Escape');
  expect(await tool('Pan').getAttribute('aria-pressed')).toBe('true');
});

test('a revised layout takes the fill off its new wire and leaves the rest', async () => {
  const before = await downloadedFill();
  const wire = Buffer.from('9999 24000 24000 38000 24400 999 1 Normal\n');
  const revised = files.map((file) =>
    file.name.endsWith('.cut') ? { ...file, bytes: Buffer.concat([file.bytes, wire]) } : file,
  );
  await app.button('Open').click();
  await app.pick(page.getByRole('menuitem', { name: 'Revised layout…' }), revised);
  await page.getByText('The revised layout is loaded').waitFor();
  await app.settled();
  const after = await downloadedFill();
  expect(within(after[0], boxOf(24, 24, 38, 24.4))).toEqual([]);
  expect(after.slice(1)).toEqual(before.slice(1));
  expect(await app.value('violations')).toBe(0);
});
