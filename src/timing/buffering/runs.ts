import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { shapesIn } from '../../design/layout.ts';
import { boxArea, intersect, type Box } from '../../geometry/box.ts';
import { indexOf } from '../../geometry/rect-index.ts';
import { rectAt } from '../../geometry/rects.ts';
import type { NetTree } from '../tree.ts';
import type { Run, Side } from './wires.ts';

/** A wire shorter than this many of its widths is a pad or a jog, and keeps its width. */
const LEAST_LENGTH = 10;
/** A neighbour further than this many widths away counts as being there. */
const FARTHEST = 32;
/** Each different gap costs field solves, so spaces are rounded down to steps of this ratio, and densities to tenths. */
const SPACE_STEP = Math.SQRT2;

/** The edge that leads to a node, with the room and the fill beside it. Null if it is not a wire to widen. */
export function runTo(node: number, tree: NetTree, { layout, settings }: Design, fill: Fill): Run | null {
  const [from, layer, length, width] = [tree.parent[node], tree.layer[node], tree.length[node], tree.width[node]];
  if (width === 0 || length < LEAST_LENGTH * width || tree.resistance[node] === 0) return null;
  const [dx, dy] = [tree.x[node] - tree.x[from], tree.y[node] - tree.y[from]];
  if ((dx !== 0 && dy !== 0) || !settings.technology.layers[layer].fillable) return null;
  const half = width / layout.unit / 2;

  /** `turn` is 1 for the left side and -1 for the right. */
  const sideOf = (turn: number): Side => {
    const [nx, ny] = [-Math.sign(dy) * turn, Math.sign(dx) * turn];
    const strip = (space: number): Box => {
      const xs = [tree.x[from] + nx * half, tree.x[node] + nx * (half + space)].map(Math.round);
      const ys = [tree.y[from] + ny * half, tree.y[node] + ny * (half + space)].map(Math.round);
      return { x0: Math.min(...xs), y0: Math.min(...ys), x1: Math.max(...xs), y1: Math.max(...ys) };
    };
    const outward = (x: number, y: number): number => nx * (x - tree.x[node]) + ny * (y - tree.y[node]) - half;
    const ends = ({ x0, y0, x1, y1 }: Box): number[] => [outward(x0, y0), outward(x1, y1)];
    let space = Math.min(2 * half * FARTHEST, Math.max(...ends(layout.boundary)));
    const wires = shapesIn(layout, layer, strip(Math.max(1, space)));
    for (let i = 0; i < wires.count; i++) {
      if (wires.net[i] !== tree.net) space = Math.min(space, ...ends(rectAt(wires, i)));
    }
    const widths = space / (2 * half);
    if (widths < 1) return { space: width, density: 0 };
    const gap = strip(space);
    let filled = 0;
    for (const i of indexOf(fill[layer]).within(gap)) filled += boxArea(intersect(rectAt(fill[layer], i), gap));
    // The steps pass through 3 widths, which is the least room in which a wire can be widened.
    const steps = Math.floor(Math.log(widths / 3) / Math.log(SPACE_STEP) + 1e-9);
    return {
      space: width * Math.max(1, 3 * SPACE_STEP ** steps),
      density: Math.round((10 * filled) / boxArea(gap)) / 10,
    };
  };
  return { layer, length, width, sides: [sideOf(1), sideOf(-1)] };
}
