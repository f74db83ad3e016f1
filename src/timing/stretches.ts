import { indexOf } from '../geometry/rect-index.ts';
import { RectList, type Rects } from '../geometry/rects.ts';
import type { NetTree } from './tree.ts';

/** The longest stretch of a wire whose capacitance is lumped at one node, in µm. */
const LONGEST_PIECE = 20;

/** Adds a wire to the list in equal stretches along its longer side. `unit` is the layout's. */
export function addStretches({ x0, y0, x1, y1 }: Rects, i: number, unit: number, list: RectList): void {
  const [width, height] = [x1[i] - x0[i], y1[i] - y0[i]];
  const length = Math.max(width, height);
  const count = Math.max(1, Math.ceil((length * unit) / LONGEST_PIECE));
  for (let k = 0; k < count; k++) {
    const [from, to] = [Math.round((length * k) / count), Math.round((length * (k + 1)) / count)];
    if (width >= height) list.add(x0[i] + from, y0[i], x0[i] + to, y1[i]);
    else list.add(x0[i], y0[i] + from, x1[i], y0[i] + to);
  }
}

/** The pieces that some trees have on one layer, each with a number. */
export interface MarkedPieces extends Rects {
  readonly values: Float64Array;
}

/** By layer. `valueOf` is given a tree's place in the list, and one of its nodes. */
export function markPieces(
  trees: readonly NetTree[],
  layerCount: number,
  valueOf: (tree: number, node: number) => number,
): MarkedPieces[] {
  const lists = Array.from({ length: layerCount }, () => ({ rects: new RectList(), values: [] as number[] }));
  trees.forEach(({ pieces }, tree) => {
    for (let i = 0; i < pieces.count; i++) {
      const list = lists[pieces.layer[i]];
      list?.rects.addFrom(pieces, i);
      list?.values.push(valueOf(tree, pieces.node[i]));
    }
  });
  return lists.map(({ rects, values }) => ({ ...rects.finish(), values: Float64Array.from(values) }));
}

/** The value of the piece whose middle is nearest a stretch's, of those that lie there. */
export function valueAt(pieces: MarkedPieces, stretches: Rects, i: number): number | undefined {
  const index = indexOf(pieces);
  const [x, y] = [(stretches.x0[i] + stretches.x1[i]) / 2, (stretches.y0[i] + stretches.y1[i]) / 2];
  const count = index.search(Math.floor(x), Math.floor(y), Math.floor(x) + 1, Math.floor(y) + 1);
  let value: number | undefined;
  for (let k = 0, nearest = Infinity; k < count; k++) {
    const j = index.found[k];
    const distance = Math.abs((pieces.x0[j] + pieces.x1[j]) / 2 - x) + Math.abs((pieces.y0[j] + pieces.y1[j]) / 2 - y);
    if (distance < nearest) [nearest, value] = [distance, pieces.values[j]];
  }
  return value;
}
