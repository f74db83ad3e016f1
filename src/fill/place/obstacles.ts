import type { Settings } from '../../design/design.ts';
import { shapesIn, type Layout } from '../../design/layout.ts';
import { regionRects, regionsOn } from '../../design/region.ts';
import { grow, type Box } from '../../geometry/box.ts';
import { RectList, type Rects } from '../../geometry/rects.ts';
import type { ShapeRules } from './shape-rules.ts';

/** Everything that new fill must keep clear of near an area, as boxes that no cell (see `Site`) may overlap. */
export function findObstacles(
  layout: Layout,
  settings: Settings,
  layer: number,
  area: Box,
  fixed: Rects,
  rules: ShapeRules,
): RectList {
  const keepOffs = new Map(settings.critical.flatMap(({ net, keepOff }) => (keepOff ? [[net, keepOff]] : [])));
  const wires = shapesIn(layout, layer, grow(area, Math.max(rules.wireSpace, ...new Set(keepOffs.values()))));
  const obstacles = new RectList(wires.count + fixed.count);
  const add = ({ x0, y0, x1, y1 }: Rects, i: number, clearance: number): void => {
    const right = rules.up(x1[i] + clearance);
    const top = rules.up(y1[i] + clearance);
    const left = rules.down(x0[i] - clearance) + rules.fillSpace;
    const bottom = rules.down(y0[i] - clearance) + rules.fillSpace;
    obstacles.add(Math.min(left, right - rules.grid), Math.min(bottom, top - rules.grid), right, top);
  };
  const addAll = (rects: Rects, clearance: number): void => {
    for (let i = 0; i < rects.count; i++) add(rects, i, clearance);
  };

  addAll(wires, rules.wireSpace);
  for (let i = 0; i < wires.count && keepOffs.size > 0; i++) {
    const keepOff = keepOffs.get(wires.net[i]) ?? 0;
    if (keepOff > rules.wireSpace) add(wires, i, keepOff);
  }
  addAll(fixed, rules.fillSpace);
  for (const other of settings.technology.layers[layer].keepClear ?? []) {
    addAll(shapesIn(layout, other.layer, grow(area, other.space)), other.space);
  }
  for (const kind of ['keep-out', 'locked'] as const) {
    for (const region of regionsOn(settings.regions, layer, kind)) addAll(regionRects(region), 0);
  }
  return obstacles;
}
