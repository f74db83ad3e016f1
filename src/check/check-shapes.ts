import { reachesInto, shapesIn, type Layout } from '../design/layout.ts';
import { regionRects, regionsOn } from '../design/region.ts';
import { contains, enclose, grow } from '../geometry/box.ts';
import { indexOf, RectIndex } from '../geometry/rect-index.ts';
import { boundsOf, concatRects, NO_RECTS, rectAt, type Rects } from '../geometry/rects.ts';
import type { LayerInput } from './check-layer.ts';
import { LISTED, type CheckReport, type Violation, type ViolationKind } from './report.ts';

export type ShapesInput = Omit<LayerInput, 'windows'>;
export type Finding = Pick<Violation, 'rule' | 'value' | 'limit'>;

/** Each fill counts at most once in each kind. */
export function checkShapes(layout: Layout, input: LayerInput, report: CheckReport): void {
  const { layer, fill } = input;
  const found = (kind: ViolationKind, i: number, describe: () => Finding): void => {
    if (report.counts[kind]++ < LISTED) report.violations.push({ kind, layer, box: rectAt(fill, i), ...describe() });
  };
  checkPlaces(layout, input, (i, describe) => found('boundary', i, describe));
  checkSizes(input, (i, describe) => found('width', i, describe));
  checkGaps(layout, input, (i, describe) => found('spacing', i, describe));
}

/** Only the findings that are listed get described. */
export type Found = (i: number, describe: () => Finding) => void;

export function checkPlaces({ boundary: die }: Layout, { layer, settings, fill }: ShapesInput, found: Found): void {
  const limit = settings.technology.edgeSpace ?? 0;
  const inner = grow(die, -limit);
  const keepOuts = new RectIndex(concatRects(regionsOn(settings.regions, layer, 'keep-out').map(regionRects)));
  const atEdge = (i: number): Finding => {
    const box = rectAt(fill, i);
    const value = Math.min(box.x0 - die.x0, box.y0 - die.y0, die.x1 - box.x1, die.y1 - box.y1);
    return contains(die, box) ? { rule: 'edge', value, limit } : {};
  };
  const { count, x0, y0, x1, y1 } = fill;
  const report = (i: number): void => found(i, () => atEdge(i));
  for (let i = 0; i < count; i++) {
    if (x0[i] < inner.x0 || y0[i] < inner.y0 || x1[i] > inner.x1 || y1[i] > inner.y1) report(i);
    else if (keepOuts.rects.count > 0 && keepOuts.search(x0[i], y0[i], x1[i], y1[i]) > 0)
      found(i, () => ({ rule: 'keep-out' }));
  }
}

function checkSizes({ layer, settings, fill }: LayerInput, found: Found): void {
  const { grid = 1, layers } = settings.technology;
  const { minWidth, maxWidth, minArea = 0 } = layers[layer];
  const report = (i: number, finding: Finding): void => found(i, () => finding);
  const { count, x0, y0, x1, y1 } = fill;
  for (let i = 0; i < count; i++) {
    const short = Math.min(x1[i] - x0[i], y1[i] - y0[i]);
    const long = Math.max(x1[i] - x0[i], y1[i] - y0[i]);
    if (short < minWidth) report(i, { value: short, limit: minWidth });
    else if (long > maxWidth) report(i, { value: long, limit: maxWidth });
    else if (short * long < minArea) report(i, { rule: 'area' });
    else if (grid > 1 && (x0[i] % grid || y0[i] % grid || x1[i] % grid || y1[i] % grid)) report(i, { rule: 'grid' });
  }
}

interface Neighbours {
  /** Of the layout; none for fill. */
  readonly layer?: number;
  readonly index: RectIndex;
  readonly space: number;
  readonly rule?: Violation['rule'];
}

export function checkGaps(
  layout: Layout,
  { layer, settings, fill }: ShapesInput,
  found: Found,
  amongFills = true,
): void {
  const { fillSpace, wireSpace, keepClear = [] } = settings.technology.layers[layer];
  const extent = enclose(layout.boundary, boundsOf(fill));
  const shapesOn = (other: number, space: number): RectIndex => indexOf(shapesIn(layout, other, grow(extent, space)));
  const fills = new RectIndex(amongFills ? fill : NO_RECTS);
  const all: Neighbours[] = [
    { layer, index: shapesOn(layer, wireSpace), space: wireSpace },
    { index: fills, space: fillSpace },
    ...keepClear.map(({ layer: other, space }) => ({
      layer: other,
      index: shapesOn(other, space),
      space,
      rule: 'clear' as const,
    })),
  ];
  const tooClose = (i: number, { index, space, rule }: Neighbours, count: number): void =>
    found(i, () => {
      const near = index.found.subarray(0, count).filter((j) => index !== fills || j !== i);
      return { ...(rule && { rule }), value: leastGap(fill, i, index.rects, near), limit: space };
    });
  const { count, x0, y0, x1, y1 } = fill;
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < all.length; k++) {
      const { index, space, layer: other } = all[k];
      const near = index.search(x0[i] - space, y0[i] - space, x1[i] + space, y1[i] + space);
      if (near === 0 || (index === fills && near === 1 && index.found[0] === i)) continue;
      // The index holds a staircase round each slanted shape, and fill may come closer than that.
      if (layout.hierarchy && other !== undefined && !reachesInto(layout, other, grow(rectAt(fill, i), space)))
        continue;
      tooClose(i, all[k], near);
      break;
    }
  }
}

/** With square corners, as the rule has them; 0 where shapes touch or overlap. */
function leastGap(fill: Rects, i: number, others: Rects, near: Int32Array): number {
  const { x0, y0, x1, y1 } = rectAt(fill, i);
  let least = Infinity;
  for (const j of near) {
    least = Math.min(least, Math.max(0, others.x0[j] - x1, x0 - others.x1[j], others.y0[j] - y1, y0 - others.y1[j]));
  }
  return least;
}
