import { expect, test } from 'vitest';
import { fillCount } from '../../src/design/fill.ts';
import { openDesign } from '../../src/formats/open.ts';
import { blockFile, strangeFile, textFile, twoTops } from '../engine/chips.ts';
import { CHAIN, LEFS, SPEF } from '../formats/def/cases.ts';
import { everyOasisRecord } from '../formats/stream/build.ts';
import type { App } from './harness.ts';
import { canvasPixels, isBackground, screenPoint } from './pixels.ts';
import { accessibilityFaults, browserTabs } from './tabs.ts';

const tabs = browserTabs();
let app: App;

async function start(files) {
  app = await tabs.shared();
  await app.openFiles(files);
  return app.page;
}

async function exported(...choices) {
  await (await app.menuItem('Export', 'Layout or fill alone…')).click();
  for (const name of choices) await app.page.getByRole('radio', { name }).check();
  return app.downloaded(() => app.button('Download').click());
}

test('a chip shows its slanted shapes, other layers, labels, cells and nets, in the colours of a .lyp', async () => {
  const page = await start([twoTops()]);
  await app.button('block').click();
  await app.settled();
  const origin = await screenPoint(app, 0, 0);
  const at = (x, y) => [origin.x + x / origin.micronsPerPixel, origin.y - y / origin.micronsPerPixel] as const;
  const colourAt = async (x, y) => (await canvasPixels(app)).at(...at(x, y));
  await page.mouse.move(0, 0);
  const first = await canvasPixels(app);
  expect(isBackground(first.at(...at(45, 25)))).toBe(false);
  expect([at(49.5, 29.5), at(50.5, 30.5), at(10, 17)].map((spot) => isBackground(first.at(...spot)))).toEqual([
    false,
    true,
    true,
  ]);
  await page.locator('.texts').getByText('clk').waitFor();

  await page.getByText('Vias and other layers').click();
  await app.button('Show 64/20').click();
  expect(isBackground(await colourAt(10, 17))).toBe(false);

  const entry = (source, colour, visible, name = '') =>
    `<fill-color>${colour}</fill-color><visible>${visible}</visible><name>${name}</name><source>${source}</source>`;
  const lyp = `<?xml version="1.0"?><layer-properties><properties>${entry('68/20@1', '#00ff00', true)}</properties>
    <properties>${entry('*/*@*', '', false)}<group-members>${entry('64/20@1', '#ffffff', true, 'nwell - 64/20')}
    </group-members></properties></layer-properties>`;
  await app.openFiles([textFile('sky130.lyp', lyp)]);
  await app.button('Show nwell').waitFor();
  await app.button('Dismiss').click();
  const [red, green] = await colourAt(45, 25);
  expect(green).toBeGreaterThan(5 * red);
  await page.getByLabel('Colour of met1', { exact: true }).fill('#ff0000');
  expect((await colourAt(45, 25))[0]).toBeGreaterThan(5 * red);

  await page.getByText('Vias and other layers').click();
  await page.getByText('Cells', { exact: true }).click();
  expect(isBackground(await colourAt(2.6, 2.6))).toBe(false);
  await page.getByLabel('Depth').fill('0');
  expect(isBackground(await colourAt(2.6, 2.6))).toBe(true);
  await page.locator('.texts .cell').nth(7).waitFor();

  // On met2, which only the via joins to the label.
  await page.mouse.click(...at(29, 22));
  await page.getByText('Net clk', { exact: true }).waitFor();

  await app.button('spare').click();
  await app.button('Open as top').click();
  await app.button('20 × 10 µm').waitFor();
});

test('a chip is filled, exported in another format and alone, and takes that fill back', async () => {
  const page = await start([blockFile()]);
  await app.settled();
  await app.button('How much fits?').click();
  expect(await app.value('most-that-fits')).toBeGreaterThan(0.35);
  await app.button('Run fill').click();
  await app.settled();
  const fills = await app.value('fills');
  expect(await app.value('die-density')).toBeGreaterThanOrEqual(0.35);

  const filled = await exported('OASIS');
  const { design, fill } = openDesign([filled]);
  expect([filled.name, design.format, fillCount(fill)]).toEqual(['chip.filled.oas', 'oasis', fills]);
  const alone = await exported('Fill alone');
  await app.button('Undo').click();
  await expect.poll(() => app.value('fills'), { timeout: 60_000 }).toBe(0);
  await app.openFiles([alone]);
  await expect.poll(() => app.value('fills'), { timeout: 60_000 }).toBe(fills);

  await app.button('60 × 40 µm').click();
  await page.getByLabel('Width').fill('30');
  await app.button('Apply').click();
  await app.button('30 × 40 µm').waitFor();
  await page.getByText(/Left behind/).waitFor();
});

test('the example chip has delays, and its export tells the bytes that arrays saved', async () => {
  app = await tabs.shared();
  const { page } = app;
  await app.openExample('chip');
  await page.getByRole('tab', { name: 'Fill' }).click();
  await page.getByRole('radio', { name: 'Simplicity', exact: true }).check();
  await page.getByRole('radio', { name: 'Fast' }).check();
  await app.button('Run fill').click();
  await app.settled();
  const { bytes } = await exported('GDSII');
  const saving = await page.getByText(/fewer than as single rectangles/).innerText();
  const [taken, saved] = saving.replaceAll(',', '').match(/\d+/g).map(Number);
  expect([taken < bytes.length, saved > taken]).toEqual([true, true]);

  await page.getByRole('tab', { name: 'Nets' }).click();
  await page.getByRole('radiogroup', { name: 'Columns' }).getByText('Delay').click();
  expect(await app.value('worst-slack')).toBeLessThan(20e-12);
  await page.getByRole('row', { name: 'path1' }).click();
  await app.settled();
  expect(await accessibilityFaults(app, '.inspector')).toEqual([]);
  await page.getByRole('radiogroup', { name: 'Columns' }).getByText('Totals').click();
});

test('what the format of an export has no place for is said', async () => {
  const page = await start([{ name: 'every.oas', bytes: everyOasisRecord({ large: false }) }]);
  await app.settled();
  await exported('GDSII');
  await page
    .getByText(/GDSII has no place for/)
    .first()
    .waitFor();
});

test('an unknown process opens, says what fill needs, and is filled once it is described', async () => {
  const page = await start([strangeFile()]);
  await app.settled();
  expect(await page.getByTestId('layer-1').innerText()).toMatch(/501\/7\s+5%/);
  await app.button('Run fill').click();
  await page.getByText('Fill needs a process', { exact: true }).waitFor();

  await app.button('unknown').click();
  await page.getByText(/Presets are not sign-off/).waitFor();
  const smallest = page.getByLabel('Smallest fill of metal1');
  await smallest.fill('9');
  await smallest.press('Enter');
  await page.getByText('metals[metal1].rules.minWidth: it is above maxWidth').waitFor();
  expect(await app.button('Apply').isDisabled()).toBe(true);
  await smallest.fill('2');
  await smallest.press('Enter');
  const file = await app.downloaded(() => app.button('Download').click());
  expect(JSON.parse(new TextDecoder().decode(file.bytes)).metals[0].rules.minWidth).toBe(2);

  await page.getByLabel('Preset').selectOption('gf180');
  await page.getByLabel('Smallest fill of Metal5').waitFor();
  await app.pick(app.button('Load…'), [file]);
  await smallest.waitFor();
  await app.button('Apply').click();
  await app.button('my-process').waitFor();
  await app.button('Run fill').click();
  await app.settled();
  expect([(await app.value('fills')) > 0, await app.value('violations')]).toEqual([true, 0]);
});

test('a DEF asks for its LEFs, and its nets show their SPEF totals', async () => {
  const page = await start([textFile('top.def', CHAIN), textFile('top.spef', SPEF)]);
  await page.getByText('its technology LEF').waitFor();
  await app.pick(app.button('Add files…'), LEFS);
  await app.settled();
  await page.getByRole('tab', { name: 'Nets' }).click();
  await page.getByText('Choose critical nets').click();
  await page.getByLabel('Net names').fill('in* tail');
  await app.button('Mark critical').click();
  const spefOf = (name) => page.getByRole('row', { name }).getByRole('cell').nth(1).innerText();
  expect([Number(await spefOf('in[0]')), await spefOf('tail')]).toEqual([4, '–']);
});
