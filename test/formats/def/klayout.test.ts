import { expect } from 'vitest';
import { compareDef } from '../../../bench/def.ts';
import { rectsOf } from '../../../src/geometry/rects.ts';
import { klayoutTest } from '../../klayout.ts';
import { file } from '../cases.ts';
import { LEFS, open, randomDef } from './cases.ts';

function expectSame(def) {
  const layers = compareDef(file('top.def', def), LEFS);
  expect(layers.map(({ layer }) => layer)).toEqual(['M1', 'M2', 'M3', 'V1', 'V2']);
  for (const { layer, ours, klayout, xor } of layers)
    expect({ layer, area: ours, xor }).toEqual({ layer, area: klayout, xor: 0 });
  return layers;
}

klayoutTest.for([
  [1, 1000],
  [2, 1000],
  [3, 100],
  [4, 2000],
])(
  'generated DEF %i at %i units to a µm has the shapes that KLayout reads',
  { timeout: 60_000 },
  ([seed, units]) => void expectSame(randomDef(seed, units)),
);

klayoutTest('KLayout finds the fill that we write', { timeout: 60_000 }, () => {
  const def = randomDef(5, 100);
  const { design, fill, writers } = open(def);
  const added = fill.with(2, rectsOf([{ x0: 100, y0: 200, x1: 1100, y1: 2200 }]));
  const [before, after] = [def, writers.def(design, added, {})].map((text) => expectSame(text)[2].klayout);
  expect(after - before).toBeCloseTo(2, 6);
});
