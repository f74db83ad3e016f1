import { isActive } from '../../design/active.ts';
import type { Fill } from '../../design/fill.ts';
import { regionRects, regionsOn } from '../../design/region.ts';
import type { Work } from '../../design/work.ts';
import { enclose, type Box } from '../../geometry/box.ts';
import { mergedShapes } from '../../geometry/merged.ts';
import { indexOf, RectIndex } from '../../geometry/rect-index.ts';
import { boundsOf, concatRects, filterRects, type Rects } from '../../geometry/rects.ts';

/** A question about one of some rectangles. */
export type RectTest = (rects: Rects, i: number) => boolean;

/** Whether a rectangle comes closer than `margin` to any of `others`. */
export function touching(others: Rects, margin = 0): RectTest {
  if (others.count === 0) return () => false;
  const index = new RectIndex(others);
  return ({ x0, y0, x1, y1 }, i) => index.search(x0[i] - margin, y0[i] - margin, x1[i] + margin, y1[i] + margin) > 0;
}

/** Whether a rectangle equals one of `others`, which must be finished. A fill has no identity but its corners. */
export function among(others: Rects): RectTest {
  if (others.count === 0) return () => false;
  const index = indexOf(others);
  return ({ x0, y0, x1, y1 }, i) => {
    for (let k = index.search(x0[i], y0[i], x1[i], y1[i]) - 1; k >= 0; k--) {
      const j = index.found[k];
      if (others.x0[j] === x0[i] && others.y0[j] === y0[i] && others.x1[j] === x1[i] && others.y1[j] === y1[i])
        return true;
    }
    return false;
  };
}

/** Whether a refill may take a fill away: it is no hand edit, and touches no locked region. */
export function movable({ settings, handmade }: Work, layer: number): RectTest {
  const isLocked = touching(concatRects(regionsOn(settings.regions, layer, 'locked').map(regionRects)));
  const isHandmade = among(handmade[layer]);
  return (rects, i) => !isLocked(rects, i) && !isHandmade(rects, i);
}

export function picked(rects: Rects, test: RectTest): Rects {
  return filterRects(rects, (i) => test(rects, i));
}

/** The very same object if none is dropped. */
export function dropped(rects: Rects, test: RectTest): Rects {
  const kept = filterRects(rects, (i) => !test(rects, i));
  return kept.count === rects.count ? rects : kept;
}

export function appended(rects: Rects, more: Rects): Rects {
  return more.count === 0 ? rects : concatRects([rects, more]);
}

/** Layers that `change` returns as they are keep their identity, and so does the whole if all do. */
export function mapLayers(fill: Fill, change: (rects: Rects, layer: number) => Rects): Fill {
  const next = fill.map(change);
  return next.every((rects, layer) => rects === fill[layer]) ? fill : next;
}

/** A test for a layer's fill. On the active layer it is put to the box round each merged shape, so none is torn. */
export function byShape({ settings, fill }: Work, layer: number, test: RectTest): RectTest {
  if (!isActive(settings.technology, layer)) return test;
  const { shapeOf, bounds } = mergedShapes(fill[layer]);
  return (_, i) => test(bounds, shapeOf[i]);
}

/** Without the movable fills of these layers that the layer's test picks. */
export function ripped(work: Work, layers: readonly number[], testOn: (layer: number) => RectTest): Work {
  const fill = mapLayers(work.fill, (rects, layer) => {
    if (!layers.includes(layer) || rects.count === 0) return rects;
    const [isPicked, isMovable] = [testOn(layer), movable(work, layer)];
    return dropped(
      rects,
      byShape(work, layer, (all, i) => isPicked(all, i) && isMovable(all, i)),
    );
  });
  return { ...work, fill };
}

/** Null where there is no fill. */
export function fillBounds(fill: Fill): Box | null {
  const boxes = fill.filter(({ count }) => count > 0).map(boundsOf);
  return boxes.length > 0 ? boxes.reduce(enclose) : null;
}

/** The layers that a method has filled. The others wait for "Run fill", whatever is edited. */
export function methodFilledLayers({ fill, handmade }: Work): number[] {
  return [...fill.keys()].filter((layer) => fill[layer].count > handmade[layer].count);
}

export function filledLayers(fill: Fill): number[] {
  return [...fill.keys()].filter((layer) => fill[layer].count > 0);
}
