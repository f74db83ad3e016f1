import { layerSpec } from '../../capacitance/doe/layer-spec.ts';
import {
  layOut,
  rowOf,
  stepRules,
  widthRange,
  type Pattern,
  type StepRules,
} from '../../capacitance/patterns/pattern.ts';
import type { Design } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { shapesIn } from '../../design/layout.ts';
import { grow, intersect, isEmpty, overlaps, type Box } from '../../geometry/box.ts';
import { RectIndex } from '../../geometry/rect-index.ts';
import { boundsOf, boxesOf, NO_RECTS, RectList, rectsOf, transposed, type Rects } from '../../geometry/rects.ts';
import { Surroundings } from '../editing/surroundings.ts';

const MAX_FILLS = 2_000_000;

/**
 * Legal fills in a pattern, within some disjoint rectangles and clear of `others`. The columns run the way that most of
 * the wires there do. Each gap between wires gets the pattern stretched to fit, and a wide one several of it.
 */
export function layPattern(design: Design, layer: number, area: Rects, others: Rects, pattern: Pattern): Rects {
  const { layout, settings } = design;
  const rules = stepRules(layerSpec(settings.technology, layer));
  const grid = settings.technology.grid ?? 1;
  const bounds = intersect(boundsOf(area), grow(layout.boundary, -(settings.technology.edgeSpace ?? 0)));
  if (isEmpty(bounds)) return NO_RECTS;
  const around = new Surroundings(design, layer, bounds, others);
  const [keepOff, space, pitch] = [rules.wireSpace, rules.fillSpace, pattern.length + pattern.rowSpace].map(
    (steps) => steps * grid,
  );
  const shapes = shapesIn(layout, layer, grow(bounds, keepOff));
  const isLevel = runLevel(shapes, bounds);
  const turn = (box: Box): Box => (isLevel ? { x0: box.y0, y0: box.x0, x1: box.y1, y1: box.x1 } : box);
  const [wires, room, parts] = [new RectIndex(isLevel ? transposed(shapes) : shapes), turn(bounds), boxesOf(area)];
  if ((sizeOf(bounds) * pattern.columns) / (pitch * gapOf(pattern) * grid) > MAX_FILLS) {
    throw new InputError(`That would be more than ${MAX_FILLS.toLocaleString('en')} fills. Use a smaller region.`);
  }
  const isInside = (box: Box): boolean =>
    parts.reduce((sum, part) => sum + sizeOf(intersect(part, box)), 0) === sizeOf(box);

  const fills = new RectList();
  const reach = pattern.length * grid + (pattern.staggered ? pitch / 2 : 0);
  let before = new RectIndex(NO_RECTS);
  for (let y = around.rules.up(room.y0); y < room.y1; y += pitch) {
    const row: Box[] = [];
    const band = grow({ ...room, y0: y, y1: Math.ceil(y + reach) }, keepOff);
    for (const [from, to] of gapsIn(wires, band)) {
      const [start, end] = [Math.ceil(from / grid), Math.floor(to / grid)];
      const repeats = Math.max(1, Math.round((end - start) / gapOf(pattern)));
      const each = Math.floor((end - start) / repeats);
      const fitted = stretched(rules, pattern, each);
      for (let x = start; fitted && x + each <= end; x += each) {
        for (const [x0, y0, x1, y1] of rowOf(fitted)) {
          const box = { x0: (x + x0) * grid, y0: y + y0 * grid, x1: (x + x1) * grid, y1: y + y1 * grid };
          const halo = grow(box, space);
          const isCrowded =
            before.search(halo.x0, halo.y0, halo.x1, halo.y1) > 0 || row.slice(-2).some((last) => overlaps(last, halo));
          if (!isCrowded && isInside(turn(box)) && !around.objectionTo(turn(box))) row.push(box);
        }
      }
    }
    for (const box of row) fills.addBox(turn(box));
    before = new RectIndex(rectsOf(row));
  }
  return fills.finish();
}

function sizeOf(box: Box): number {
  return isEmpty(box) ? 0 : (box.x1 - box.x0) * (box.y1 - box.y0);
}

function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

function gapOf({ widths, spaces }: Pattern): number {
  return sum(widths) + sum(spaces);
}

function runLevel(wires: Rects, box: Box): boolean {
  const parts = boxesOf(wires).map((wire) => intersect(wire, box));
  return sum(parts.map((part) => (isEmpty(part) ? 0 : part.x1 - part.x0 - (part.y1 - part.y0)))) > 0;
}

/** The stretches of a band, along x, that no wire reaches into. */
function gapsIn(wires: RectIndex, band: Box): [number, number][] {
  const { x0, x1 } = wires.rects;
  const gaps: [number, number][] = [];
  let from = band.x0;
  for (const wire of wires.within(band).sort((a, b) => x0[a] - x0[b])) {
    if (x0[wire] > from) gaps.push([from, x0[wire]]);
    from = Math.max(from, x1[wire]);
  }
  return from < band.x1 ? [...gaps, [from, band.x1]] : gaps;
}

/** The pattern in another gap: as near to its density as can be, and then to its columns' pitch. */
function stretched(rules: StepRules, pattern: Pattern, gap: number): Pattern | null {
  const scale = gap / gapOf(pattern);
  const wanted = Math.round(sum(pattern.widths) * scale);
  let best = { miss: Infinity, columns: 0, covered: 0 };
  for (let columns = 1; columns <= 2 * pattern.columns; columns++) {
    const [least, most] = widthRange(rules, gap, columns, pattern.length);
    const covered = Math.min(most, Math.max(least, wanted));
    const miss = Math.abs(covered - wanted) + Math.abs(columns - pattern.columns * scale);
    if (least <= most && miss < best.miss) best = { miss, columns, covered };
  }
  return best.columns > 0 ? layOut(rules, { ...pattern, columns: best.columns }, gap, best.covered) : null;
}
