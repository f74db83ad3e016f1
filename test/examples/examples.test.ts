import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../src/examples/index.ts';
import { openDesign } from '../../src/formats/open.ts';
import { RectIndex } from '../../src/geometry/rect-index.ts';
import { grow } from '../../src/geometry/box.ts';
import { rectAt } from '../../src/geometry/rects.ts';
import { textOf } from '../formats/cases.ts';

describe.each(EXAMPLES)('the example $name', (example) => {
  const files = example.files();
  const { design, warnings } = openDesign(files);

  test('opens with critical nets and no warning', () => {
    expect(warnings).toEqual([]);
    expect(design.settings.critical.length).toBeGreaterThan(1);
  });

  test('is the same every time', () => {
    expect(textOf(example.files()[1].bytes) === textOf(files[1].bytes)).toBe(true);
  });

  test('has the same wires and rules in its course form', () => {
    const course = openDesign([example.courseFile()]).design;
    expect(course.layout).toEqual(design.layout);
    expect(course.settings.technology.layers).toEqual(design.settings.technology.layers);
  });

  test('keeps different nets the minimum space apart', () => {
    const tooClose = design.layout.layers.flatMap((shapes, layer) => {
      const index = new RectIndex(shapes);
      const space = design.settings.technology.layers[layer].wireSpace;
      return [...shapes.net.keys()].filter((i) =>
        index.within(grow(rectAt(shapes, i), space)).some((j) => shapes.net[j] !== shapes.net[i]),
      );
    });
    expect(tooClose).toEqual([]);
  });
});
