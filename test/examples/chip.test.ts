import { expect, test } from 'vitest';
import { CATALOGUE } from '../../src/examples/catalogue.ts';
import { routeChip } from '../../src/examples/chip-routes.ts';
import { EXAMPLES, exampleFiles } from '../../src/examples/index.ts';
import { openDesign } from '../../src/formats/open.ts';

test('the page lists every example', () => {
  expect(CATALOGUE.map(({ name }) => name).sort()).toEqual(['chip', ...EXAMPLES.map(({ name }) => name)].sort());
});

test('the chip opens in sky130 with no warning, an active layer and the nets of its report', () => {
  const { design, warnings } = openDesign(exampleFiles('chip'));
  const { technology, critical } = design.settings;
  expect(warnings).toEqual([]);
  expect([design.process.name, technology.layers[technology.active.layer].name]).toEqual(['sky130', 'diff']);
  expect(critical.map(({ net }) => design.netNames[net]).sort()).toEqual(['path1', 'path2', 'path3', 'path4', 'path5']);
});

test('tracing the chip finds each of its nets whole, and none joined to another', () => {
  const { cells } = routeChip();
  const { netNames } = openDesign(exampleFiles('chip')).design;
  expect(netNames.filter((name) => /^(n|path)\d+$/.test(name))).toHaveLength(cells.length - 1);
  // The two supplies, and the pins at the two ends of the chain.
  expect(netNames).toHaveLength(cells.length - 1 + 4);
});
