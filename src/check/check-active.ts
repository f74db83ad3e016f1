import { shapesIn, type Layout } from '../design/layout.ts';
import type { ActiveRules } from '../design/technology.ts';
import { boxArea, grow, type Box } from '../geometry/box.ts';
import { complement } from '../geometry/complement.ts';
import { mergedShapes, type MergedShapes } from '../geometry/merged.ts';
import { indexOf, RectIndex } from '../geometry/rect-index.ts';
import { boundsOf, filterRects, rectAt, RectList, type Rects } from '../geometry/rects.ts';
import { summedArea } from '../geometry/union.ts';
import { checkGaps, checkPlaces, type Finding, type Found, type ShapesInput } from './check-shapes.ts';
import { eachNarrowGap, isCovered } from './narrow-gaps.ts';
import { LISTED, type CheckReport, type ViolationKind } from './report.ts';

/** On the active layer rectangles that touch are one shape, which counts at most once in each kind. */
export function checkActive(layout: Layout, input: ShapesInput, report: CheckReport): void {
  const { layer } = input;
  findFaults(layout, input, (kind, box, describe) => {
    if (report.counts[kind]++ < LISTED) report.violations.push({ kind, layer, box, ...describe() });
  });
}

/** The active layer's fill without the shapes that break a rule. */
export function soundShapes(layout: Layout, input: ShapesInput): Rects {
  const { shapeOf, faults } = findFaults(layout, input, () => {});
  return filterRects(input.fill, (i) => faults[shapeOf[i]] === 0);
}

function findFaults(
  layout: Layout,
  input: ShapesInput,
  visit: (kind: ViolationKind, box: Box, describe: () => Finding) => void,
): MergedShapes & { faults: Uint8Array } {
  const { settings, layer, fill } = input;
  const index = new RectIndex(fill);
  const shapes = mergedShapes(fill, index);
  const { shapeOf, bounds } = shapes;
  const faults = new Uint8Array(bounds.count);
  const [outside, misshapen, tooClose] = (['boundary', 'width', 'spacing'] as const).map(
    (kind, bit): Found =>
      (i, describe) => {
        if (faults[shapeOf[i]] & (1 << bit)) return;
        faults[shapeOf[i]] |= 1 << bit;
        visit(kind, rectAt(bounds, shapeOf[i]), describe);
      },
  );
  checkPlaces(layout, input, outside);
  eachShape(fill, shapes, (first, parts, box) => {
    const finding = sizeFault(input, parts, box);
    if (finding) misshapen(first, () => finding);
  });
  checkGaps(layout, input, tooClose, false);
  checkWells(layout, input, tooClose);
  const limit = settings.technology.layers[layer].fillSpace;
  eachNarrowGap(index, limit, (i, j, value) => {
    const finding: Finding = { ...(shapeOf[i] === shapeOf[j] && { rule: 'notch' }), value, limit };
    for (const side of [i, j]) tooClose(side, () => finding);
  });
  return { ...shapes, faults };
}

function eachShape(
  fill: Rects,
  { shapeOf, bounds }: MergedShapes,
  visit: (first: number, parts: Rects, box: Box) => void,
): void {
  const firsts = new Int32Array(bounds.count).fill(-1);
  const next = new Int32Array(fill.count);
  for (let i = 0; i < fill.count; i++) {
    next[i] = firsts[shapeOf[i]];
    firsts[shapeOf[i]] = i;
  }
  const parts = new RectList();
  firsts.forEach((first, shape) => {
    parts.count = 0;
    for (let i = first; i >= 0; i = next[i]) parts.addFrom(fill, i);
    visit(first, parts, rectAt(bounds, shape));
  });
}

function sizeFault({ settings: { technology }, layer }: ShapesInput, parts: Rects, box: Box): Finding | null {
  const { minWidth, maxWidth, minArea = 0 } = technology.layers[layer];
  const { perforated, minEnclosedArea } = technology.active as ActiveRules;
  const { grid = 1 } = technology;
  const sides = [box.x1 - box.x0, box.y1 - box.y0];
  if (Math.min(...sides) < minWidth) return { value: Math.min(...sides), limit: minWidth };
  if (Math.max(...sides) > maxWidth) return { value: Math.max(...sides), limit: maxWidth };

  // The frame joins all that lies outside the shape, so any other part of the surroundings is a hole.
  const framed = grow(box, grid);
  const around = complement(parts, framed);
  const area = boxArea(framed) - summedArea(around);
  if (area < minArea) return { rule: 'area' };
  for (const column of [around.x0, around.y0, around.x1, around.y1]) {
    for (let i = 0; i < around.count; i++) if (column[i] % grid) return { rule: 'grid' };
  }
  if (area === boxArea(box)) return null;
  if (!perforated) return { rule: 'rectangle' };

  const index = new RectIndex(around);
  let narrowest = minWidth;
  eachNarrowGap(index, minWidth, (_i, _j, width) => (narrowest = Math.min(narrowest, width)));
  if (narrowest < minWidth) return { value: narrowest, limit: minWidth };
  let hasSmallHole = false;
  if (minEnclosedArea > 0) {
    eachShape(around, mergedShapes(around, index), (_, hole, { x0 }) => {
      hasSmallHole ||= x0 > framed.x0 && summedArea(hole) < minEnclosedArea;
    });
  }
  return hasSmallHole ? { rule: 'hole' } : null;
}

function checkWells(layout: Layout, { settings, fill }: ShapesInput, found: Found): void {
  const extent = boundsOf(fill);
  for (const { layer, space, inside } of settings.technology.active?.wells ?? []) {
    const wells = indexOf(shapesIn(layout, layer, grow(extent, Math.max(space, inside))));
    for (let i = 0; i < fill.count; i++) {
      if (wells.search(fill.x0[i] - space, fill.y0[i] - space, fill.x1[i] + space, fill.y1[i] + space) === 0) continue;
      if (!isCovered(wells, grow(rectAt(fill, i), inside))) found(i, () => ({ rule: 'well' }));
    }
  }
}
