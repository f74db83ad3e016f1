import { afterAll, expect, test } from 'vitest';
import { shapesIn } from '../../src/design/layout.ts';
import { boxArea, intersect, isEmpty } from '../../src/geometry/box.ts';
import { boxesOf, concatRects, rectsOf } from '../../src/geometry/rects.ts';
import { unionArea } from '../../src/geometry/union.ts';
import { reportDensity } from '../../src/engine/density-report.ts';
import { EXAMPLES } from '../../src/examples/index.ts';
import { openDesign } from '../../src/formats/open.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { channelPool, drift, liveProject } from './live-project.ts';
import { randomEdits } from './random-edits.ts';

const pool = channelPool();
afterAll(() => pool.close());

const EDITS = 200;

function openSmall(rules = {}) {
  const opened = openDesign(EXAMPLES.find(({ name }) => name === 'small').files());
  const { settings } = opened.design;
  const layers = settings.technology.layers.map((layer) => ({ ...layer, ...rules }));
  const design = { ...opened.design, settings: { ...settings, technology: { ...settings.technology, layers } } };
  return liveProject({ ...opened, design }, pool);
}

test.each([
  ['as it is', 1, {}],
  ['with a least area and limits on the whole die', 2, { minArea: 90_000, dieDensity: { min: 0.33, max: 0.36 } }],
])('on the small example %s, 200 random edits keep the figures true, and undo exactly', async (_, seed, rules) => {
  const { project, state, settled, recomputed } = openSmall(rules);
  await project.runFill({ effort: 'fast' });
  await settled();
  const original = { bytes: project.exportFill(), work: project.work };
  const expectTrueFigures = async () => {
    await settled();
    const full = await recomputed();
    expect(project.densityMaps.after).toEqual(full.density);
    const { layout, settings } = project.design;
    const dieOf = (layer) => {
      const metal = concatRects([shapesIn(layout, layer, layout.boundary), project.work.fill[layer]]);
      const inside = boxesOf(metal)
        .map((box) => intersect(box, layout.boundary))
        .filter((box) => !isEmpty(box));
      return expect.closeTo(unionArea(rectsOf(inside)) / boxArea(layout.boundary), 12);
    };
    expect(state.density.value.after).toEqual(
      reportDensity(full.density, settings).map((layer, k) =>
        settings.technology.layers[k].dieDensity ? { ...layer, die: dieOf(k) } : layer,
      ),
    );
    expect(state.check.value).toMatchObject(full.check);
    expect(state.capacitance.value.after.nets.length).toBe(full.capacitance.nets.length);
    expect(drift(state.capacitance.value.after, full.capacitance)).toBeLessThan(0.001);
  };

  const random = seededRandom(seed);
  const { anyKind } = randomEdits(project.design, random);
  const kindsSeen = new Set();
  for (let done = 1; done <= EDITS; done++) {
    await project.edit(anyKind(project.work));
    // Some edits come before the figures of the last are in.
    await settled(random() < 0.2 ? undefined : random() < 0.7 ? ['check'] : []);
    for (const { kind } of state.check.value.violations) kindsSeen.add(kind);
    if (done % 20 === 0) await expectTrueFigures();
  }
  expect(kindsSeen.size).toBe(4);
  const edited = { bytes: project.exportFill(), work: project.work };
  expect(edited.bytes).not.toEqual(original.bytes);

  while (state.history.position > 1) {
    await project.undo();
    await settled(['check']);
  }
  expect({ bytes: project.exportFill(), work: project.work }).toEqual(original);
  await expectTrueFigures();

  await project.travel(Infinity);
  expect({ bytes: project.exportFill(), work: project.work }).toEqual(edited);
  await expectTrueFigures();
  project.close();
});

test('at no moment of an edit is a figure called current that is not for the fill on show', async () => {
  const { project, state, watchers, settled } = openSmall();
  await project.runFill({ effort: 'fast' });
  await settled();
  const currentAtChange = [];
  watchers.add((change) => {
    if (change.damage) currentAtChange.push(state.density.current, state.check.current, state.capacitance.current);
  });
  const { anyKind } = randomEdits(project.design, seededRandom(3));
  for (let done = 0; done < 12; done++) {
    await project.edit(anyKind(project.work));
    await settled();
    if (done % 3 === 0) await project.undo();
    await settled();
  }
  expect(new Set(currentAtChange)).toEqual(new Set([false]));
  project.close();
});
