import type { Design } from '../../src/design/design.ts';
import type { Work } from '../../src/design/work.ts';
import { wiresOf } from '../../src/engine/editing/net-edits.ts';
import type { Edit } from '../../src/engine/edits.ts';
import { grow, type Box } from '../../src/geometry/box.ts';
import { outlineOf } from '../../src/geometry/outline.ts';
import type { Random } from '../../src/geometry/random.ts';
import { NO_RECTS, rectAt, rectOverlaps, rectsOf } from '../../src/geometry/rects.ts';

export function onLayer(work: Work, layer: number, ...boxes: Box[]) {
  return work.fill.map((_, other) => (other === layer ? rectsOf(boxes) : NO_RECTS));
}

/** Edits as a careless user would make them: legal or not, and half of them beside a critical net. */
export function randomEdits(design: Design, random: Random) {
  const between = (low: number, high: number) => Math.floor(low + random() * (high - low));
  const pick = <Item>(items: readonly Item[]) => items[between(0, items.length)];
  const { boundary, netCount } = design.layout;
  const { technology, critical, ground } = design.settings;
  const wires = critical.flatMap(({ net }) => wiresOf(design, net)).filter(({ count }) => count > 0);

  const place = () => {
    const rects = pick(wires);
    const box = rects && random() < 0.5 ? rectAt(rects, between(0, rects.count)) : boundary;
    return { x: between(box.x0, box.x1), y: between(box.y0, box.y1) };
  };
  const boxOf = (side: number): Box => {
    const { x, y } = place();
    return { x0: x, y0: y, x1: x + between(side / 12, side) + 1, y1: y + between(side / 12, side) + 1 };
  };
  const someLayer = () => pick([...technology.layers.keys()].filter((layer) => technology.layers[layer].fillable));

  function singleFill(work: Work): Edit {
    const layer = someLayer();
    const { maxWidth } = technology.layers[layer];
    const rects = work.fill[layer];
    const spot = grow(boxOf(maxWidth), 2 * maxWidth);
    const near = Array.from({ length: rects.count }, (_, i) => i).filter((i) => rectOverlaps(rects, i, spot));
    const verb = near.length > 0 ? pick(['Draw', 'Move', 'Move', 'Resize', 'Duplicate', 'Delete'] as const) : 'Draw';
    if (verb === 'Draw') return { kind: 'shapes', verb, added: onLayer(work, layer, boxOf(1.1 * maxWidth)) };
    const box = rectAt(rects, pick(near));
    const removed = verb === 'Duplicate' ? undefined : onLayer(work, layer, box);
    if (verb === 'Delete') return { kind: 'shapes', verb, removed };
    const [dx, dy] = [between(-maxWidth, maxWidth), between(-maxWidth, maxWidth)];
    const moved = { x0: box.x0 + dx, y0: box.y0 + dy, x1: box.x1 + dx, y1: box.y1 + dy };
    const to = verb === 'Resize' ? { ...box, x1: box.x0 + Math.abs(dx) + 1 } : moved;
    return { kind: 'shapes', verb, removed, added: onLayer(work, layer, to) };
  }

  function anyKind(work: Work): Edit {
    const layer = someLayer();
    const { maxWidth, minDensity, fillSpace } = technology.layers[layer];
    const { regions = [], critical } = work.settings;
    const dice = random();
    if (dice < 0.66) return singleFill(work);
    if (dice < 0.8)
      return { kind: pick(['paint', 'erase'] as const), layers: [layer], dabs: rectsOf([boxOf(3 * maxWidth)]) };
    if (dice < 0.9 || regions.length === 0) {
      const kind = pick(['keep-out', 'target', 'locked'] as const);
      const id = between(1, 8);
      const outline = outlineOf(boxOf(technology.window.size));
      const region = { id, name: `${kind} ${id}`, kind, enabled: random() < 0.8, layers: [layer], outline };
      return {
        kind: 'region',
        region: kind === 'target' ? { ...region, minDensity: 0.5, maxWidth: maxWidth >> 1 } : region,
      };
    }
    if (dice < 0.93) return { kind: 'delete-region', id: pick(regions).id };
    if (dice < 0.96) {
      const limits = pick([
        { minDensity: minDensity * (0.8 + 0.4 * random()) },
        { fillSpace: fillSpace + between(0, 3) },
      ]);
      return { kind: 'limits', layers: [layer], limits };
    }
    const net = between(0, netCount);
    if (dice < 0.98 && !ground.includes(net)) return { kind: 'critical', nets: [net], critical: true };
    return { kind: 'net', net: pick(critical).net, change: { keepOff: between(0, maxWidth), weight: between(1, 4) } };
  }

  return { singleFill, anyKind };
}
