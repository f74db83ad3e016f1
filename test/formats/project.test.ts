import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { isInputError } from '../../src/design/input-error.ts';
import { freshWork } from '../../src/design/work.ts';
import { EXAMPLES } from '../../src/examples/index.ts';
import { openDesign } from '../../src/formats/open.ts';
import { holdsProject } from '../../src/formats/project/identity.ts';
import { openProject } from '../../src/formats/project/open.ts';
import { packProject, projectParts } from '../../src/formats/project/write.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { boxesOf, rectsOf } from '../../src/geometry/rects.ts';
import { file } from './cases.ts';
import { CHAIN, open as openDef } from './def/cases.ts';
import { fileOf, rect, text } from './stream/build.ts';

// The fixtures were written by the first release. Never write them again: every later version must open them.
const fixture = (name) =>
  new Uint8Array(readFileSync(new URL(`../fixtures/project-1-${name}.fillwright`, import.meta.url)));
const CONTEST = fixture('contest');

const open = (bytes) => openProject([file('work.fillwright', bytes)]);
const save = (opened, work = opened.work) => packProject(projectParts(opened, work, opened.snapshots));
const counts = (fill) => fill.map(({ count }) => count);

function altered(change) {
  const entries = unzipSync(CONTEST);
  const manifest = JSON.parse(strFromU8(entries['project.json']));
  change(manifest, entries);
  return zipSync({ ...entries, 'project.json': strToU8(JSON.stringify(manifest)) });
}

test('a contest project of format version 1 opens with all its work', () => {
  const { design, work, snapshots, warnings } = open(CONTEST);
  expect([design.name, warnings]).toEqual(['small', []]);
  expect(counts(work.fill)).toEqual([175, 182, 105]);
  expect(boxesOf(work.handmade[2])).toEqual([{ x0: 33300, y0: 2300, x1: 35200, y1: 4300 }]);
  expect(counts(work.erased)).toEqual([0, 0, 2]);
  expect(work.recipe).toEqual({ method: 'timing', options: { countHiding: false }, effort: 'fast' });
  const { technology, critical, regions } = work.settings;
  expect(technology.layers.map(({ minDensity }) => minDensity)).toEqual([0.3, 0.3, 0.25]);
  expect(critical.map((entry) => ({ ...entry, net: design.netNames[entry.net] }))).toEqual([
    { net: '2', weight: 3, keepOff: 400, budget: { added: 1.5, relative: true } },
    { net: '3', weight: 1 },
  ]);
  expect(regions).toMatchObject([
    {
      name: 'Sensor',
      kind: 'keep-out',
      layers: [0, 1],
      outline: [32000, 22000, 35000, 22000, 35000, 25000, 32000, 25000],
    },
    { name: 'Signed off', kind: 'locked', enabled: true },
    { name: 'Pad', kind: 'target', enabled: false, minDensity: 0.4, maxWidth: 1000 },
  ]);
  expect(snapshots.map(({ name, work }) => [name, counts(work.fill)])).toEqual([['First fill', [169, 177, 109]]]);
});

test('a chip project of format version 1 opens with its own process', () => {
  const { design, work } = open(fixture('chip'));
  expect([design.format, design.process.name]).toEqual(['gds', 'sky130']);
  expect(work.settings.critical.map(({ net }) => design.netNames[net])).toEqual(['clk']);
  expect(counts(work.fill).filter(Boolean)).toEqual([70, 147, 158, 155, 155, 13]);
});

const SHAPES = { top: [rect('68/20', 0, 0, 9000, 400), rect('69/20', 100, 0, 500, 9000)] };
test.each([
  ['a contest case', () => openDesign(EXAMPLES[0].files(), { boundary: [0, 0, 30, 30] })],
  ['a course case', () => openDesign([EXAMPLES[0].courseFile()])],
  ['a GDSII', () => openDesign([fileOf(SHAPES)])],
  ['an OASIS', () => openDesign([fileOf(SHAPES, 'oasis')])],
  ['a DEF', () => openDef(CHAIN)],
])('%s comes back from a project as it was, and saves to the same bytes', (_, read) => {
  const opened = read();
  const fill = opened.fill.map((_, layer) => rectsOf([{ x0: -5, y0: layer, x1: 700, y1: 900 }]));
  const work = freshWork(opened.design, fill);
  const bytes = save(opened, work);
  const again = open(bytes);
  expect(again.design.layout).toEqual(opened.design.layout);
  expect(again.work).toEqual({ ...work, settings: { regions: [], ...work.settings } });
  expect(save(again)).toEqual(bytes);
});

test('a project holds neither stray files nor the folders that its files were in', () => {
  const files = [...EXAMPLES[0].files(), file('notes.md', 'Salaries')].map((it) => ({
    ...it,
    name: `/home/secret/${it.name}`,
  }));
  const opened = openDesign(files);
  const entries = unzipSync(save(opened, freshWork(opened.design, opened.fill)));
  expect(Object.keys(entries)).toHaveLength(5);
  expect(Object.keys(entries).join() + strFromU8(entries['project.json'])).not.toMatch(/secret|notes/);
});

test('of two nets with one name, the right one stays critical', () => {
  const opened = open(CONTEST);
  const netNames = opened.design.netNames.map(() => 'same');
  const parts = projectParts({ ...opened, design: { ...opened.design, netNames } }, opened.work);
  const [first, second] = opened.work.settings.critical;
  const saved = JSON.parse(strFromU8(parts.get('project.json'))).work.critical;
  expect(saved.map(({ net }) => net)).toEqual([
    ['same', first.net],
    ['same', second.net],
  ]);
});

test('a chip that is saved without tracing its nets still knows its ground when opened', () => {
  const files = [fileOf({ top: [...SHAPES.top, text('68/5', 'VGND', 5000, 200)] })];
  const quick = openDesign(files, { nets: false });
  const { design, work } = open(save(quick, freshWork(quick.design, quick.fill)));
  expect(work.settings.ground.map((net) => design.netNames[net])).toEqual(['VGND']);
});

test('a project is known under any name', () => {
  expect(holdsProject([file('download.bin', CONTEST)])).toBe(true);
  expect(holdsProject([file('case.zip', zipSync({ 'a.txt': strToU8('a') }))])).toBe(false);
});

test('a project from a newer version is refused as such, whatever else has changed', () => {
  const bytes = altered((manifest) => Object.assign(manifest, { version: 2, work: 'different' }));
  expect(() => open(bytes)).toThrow(/work.fillwright was saved by a newer Fillwright, in format version 2/);
});

test.each([
  ['is cut short', () => CONTEST.subarray(0, 5000), /damaged or cut short/],
  ['is empty', () => new Uint8Array(0), /not a zip/],
  ['is another zip', () => zipSync({ 'a.txt': strToU8('a') }), /has no project.json/],
  ['lacks a part', () => altered((_, entries) => delete entries['fill/1.rects']), /fill\/1.rects is missing/],
  ['miscounts its fill', () => altered(({ work }) => work.layers[0].fill.count++), /does not hold 176 rectangles/],
  ['has a wrong limit', () => altered(({ work }) => (work.layers[1].minDensity = 7)), /work.layers.1.minDensity/],
  ['has a slanted region', () => altered(({ work }) => work.regions[0].outline[0]++), /not a rectilinear polygon/],
  ['names an unknown net', () => altered(({ work }) => (work.critical[0].net = 'clk')), /has no net "clk"/],
  ['names an unknown layer', () => altered(({ work }) => (work.regions[0].layers = ['9'])), /has no layer "9"/],
  ['has a window that cannot step', () => altered(({ work }) => (work.window.steps = 1e6)), /work.window/],
])('a project that %s is refused with the reason', (_, make, reason) => {
  expect(() => open(make())).toThrow(reason);
});

test('a changed byte anywhere is either refused or harmless', () => {
  const sound = projectParts(open(CONTEST), open(CONTEST).work, open(CONTEST).snapshots);
  const random = seededRandom(1);
  let refused = 0;
  for (let trial = 0; trial < 400; trial++) {
    const bytes = CONTEST.slice();
    // Half of them in the zip's directory, which no checksum covers.
    const at = bytes.length - 1 - Math.floor(random() * (trial % 2 ? bytes.length : 900));
    bytes[at] ^= 1 << Math.floor(8 * random());
    let opened;
    try {
      opened = open(bytes);
    } catch (error) {
      expect(isInputError(error), `byte ${at}: ${error}`).toBe(true);
      refused++;
      continue;
    }
    const parts = projectParts(opened, opened.work, opened.snapshots);
    expect([...parts.keys()]).toEqual([...sound.keys()]);
    for (const [path, part] of parts) expect(Buffer.compare(part, sound.get(path)), `byte ${at}`).toBe(0);
  }
  expect(refused).toBeGreaterThan(200);
});
