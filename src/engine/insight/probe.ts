import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { NO_NET, shapesIn } from '../../design/layout.ts';
import type { Box } from '../../geometry/box.ts';
import { indexOf } from '../../geometry/rect-index.ts';
import { boxesOf, rectAt } from '../../geometry/rects.ts';

/** A wire or a fill under the cursor. */
export interface Probed {
  readonly kind: 'wire' | 'fill';
  readonly layer: number;
  readonly box: Box;
  /** A wire's, if it has one. */
  readonly net?: { readonly name: string; readonly role: 'critical' | 'ground' | 'signal' };
}

/** At most one shape of each layer that overlaps the spot, from the top layer down. */
export function probe(
  { layout, settings, netNames }: Design,
  fill: Fill,
  spot: Box,
  layers: readonly number[],
): Probed[] {
  return layers.toReversed().flatMap((layer): Probed[] => {
    const wires = shapesIn(layout, layer, spot);
    if (wires.count === 0) {
      const [i] = indexOf(fill[layer]).within(spot);
      return i === undefined ? [] : [{ kind: 'fill', layer, box: rectAt(fill[layer], i) }];
    }
    const id = wires.net[0];
    const isCritical = settings.critical.some(({ net }) => net === id);
    const role = isCritical ? 'critical' : settings.ground.includes(id) ? 'ground' : 'signal';
    return [
      { kind: 'wire', layer, box: rectAt(wires, 0), net: id === NO_NET ? undefined : { name: netNames[id], role } },
    ];
  });
}

/** The edge of a wire or fill that lies nearest to the point along one axis; the point's own place if none is in reach. */
export function nearestEdge(
  { layout }: Design,
  fill: Fill,
  point: { readonly x: number; readonly y: number },
  axis: 'x' | 'y',
  reach: number,
  layers: readonly number[],
): number {
  const at = point[axis];
  const line = {
    x0: point.x,
    y0: point.y,
    x1: point.x + 1,
    y1: point.y + 1,
    [`${axis}0`]: at - reach,
    [`${axis}1`]: at + reach,
  };
  const edges = layers.flatMap((layer) => {
    const fills = [...indexOf(fill[layer]).within(line)].map((i) => rectAt(fill[layer], i));
    return [...boxesOf(shapesIn(layout, layer, line)), ...fills].flatMap((box) => [box[`${axis}0`], box[`${axis}1`]]);
  });
  const near = edges.filter((edge) => Math.abs(edge - at) <= reach);
  return near.sort((a, b) => Math.abs(a - at) - Math.abs(b - at))[0] ?? at;
}
