import { checkFill } from '../../src/check/check.ts';
import { ShapeList } from '../../src/design/layout.ts';
import { EXAMPLES } from '../../src/examples/index.ts';
import { METHODS } from '../../src/fill/registry.ts';
import { runFill } from '../../src/fill/run.ts';
import { openDesign } from '../../src/formats/open.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { inlineJob } from '../../src/jobs/job.ts';

/** All but sti, which fills the active layer. */
export const METAL_METHODS = METHODS.filter(({ name }) => name !== 'sti');

export const LEGAL = { boundary: 0, width: 0, spacing: 0, density: 0 };

export const example = (name) => openDesign(EXAMPLES.find((entry) => entry.name === name).files()).design;
export const fillOf = (design, choice = {}) => runFill(design, choice, inlineJob(design.layout));
export const countsOf = async (design, fill) => (await checkFill(design, fill, inlineJob(design.layout))).counts;

/** One layer under the course's score. Wires are [x0, y0, x1, y1, net], and net 0 is critical. */
export function scene({ width = 4000, height = 4000, wires = [], window = 1000, steps = 2, ...rules }) {
  const shapes = new ShapeList();
  for (const wire of wires) shapes.addShape(...wire);
  const layer = {
    name: 'M1',
    fillable: true,
    minWidth: 10,
    maxWidth: 130,
    fillSpace: 10,
    wireSpace: 10,
    minDensity: 0.4,
    maxDensity: 1,
    ...rules,
  };
  const capacitance = { kind: 'course', reach: 160, weights: [1] };
  const boundary = { x0: 0, y0: 0, x1: width, y1: height };
  return {
    name: 'scene',
    format: 'course',
    layout: { unit: 0.01, boundary, netCount: 4, layers: [shapes.finish()] },
    netNames: ['0', '1', '2', '3'],
    settings: {
      technology: { window: { size: window, steps }, layers: [layer], capacitance },
      critical: [{ net: 0, weight: 1 }],
      ground: [],
      regions: [],
    },
  };
}

export function randomWires(seed, count, width = 4000, height = 4000) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(limit * random());
  return Array.from({ length: count }, () => {
    const [x, y, length] = [below(width - 10), below(height - 10), 20 + below(900)];
    const [dx, dy] = random() < 0.6 ? [length, 10] : [10, length];
    return [x, y, Math.min(width, x + dx), Math.min(height, y + dy), below(4)];
  });
}
