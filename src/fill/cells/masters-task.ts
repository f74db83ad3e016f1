import { windowAreas } from '../../density/measure.ts';
import type { Layout } from '../../design/layout.ts';
import type { Master } from '../../formats/stream/masters.ts';
import { boxArea, contains, grow, type Box } from '../../geometry/box.ts';
import { rectAt, type Rects } from '../../geometry/rects.ts';
import { imageOf, type Transform } from '../../geometry/transform.ts';
import type { Task } from '../../jobs/job.ts';
import { dither } from '../place/choose.ts';
import { Site, type SiteInput } from '../site.ts';
import { commonRoom } from './common-room.ts';

export interface MastersInput extends SiteInput {
  /** Each before any that places it. */
  readonly masters: readonly Master[];
  /** How many ways to split the instances of a master that is still underfilled. */
  readonly split: number;
}

/** Fills the masters of one layer, and gives that fill flattened. The shard is the whole area, as instances lie anywhere. */
export const mastersTask: Task<MastersInput, Rects> = {
  name: 'fill-masters',
  run(layout, input) {
    const site = new Site(layout, input);
    const fill = (box: Box, instances: readonly Transform[]): void => fillTogether(layout, input, site, box, instances);
    for (const { box, instances } of input.masters) fill(box, instances);
    for (const master of input.split > 1 ? [...input.masters].reverse() : []) {
      for (const clone of splitByNeed(site, master, input.split)) fill(master.box, clone);
    }
    return site.fills.toRects();
  },
};

/** The instances that are in a short window, in groups of like need. */
function splitByNeed({ ledger, area }: Site, { box, instances }: Master, ways: number): Transform[][] {
  const short = instances.flatMap((transform) => {
    const placed = imageOf(transform, box);
    ledger.select(placed.x0, placed.y0, placed.x1, placed.y1);
    return contains(area, placed) && ledger.touchesMissedWindow() ? { transform, need: ledger.meanNeed() } : [];
  });
  const sorted = short.sort((a, b) => b.need - a.need).map(({ transform }) => transform);
  const size = Math.max(2, Math.ceil(sorted.length / ways));
  return Array.from({ length: ways }, (_, k) => sorted.slice(k * size, (k + 1) * size)).filter(
    ({ length }) => length > 1,
  );
}

/** Adds the shapes that are legal in all the instances and wanted in half of them: large ones first, evenly spread. */
function fillTogether(
  layout: Layout,
  input: MastersInput,
  site: Site,
  box: Box,
  instances: readonly Transform[],
): void {
  const { ledger, rules } = site;
  const isWanted = (shape: Box): boolean => {
    let wanted = 0;
    for (const transform of instances) {
      const { x0, y0, x1, y1 } = imageOf(transform, shape);
      ledger.select(x0, y0, x1, y1);
      if (ledger.touchesMissedWindow()) wanted++;
    }
    return 2 * wanted >= instances.length;
  };
  if (!isWanted(box)) return;
  let budget = site.evenness ? shortOfMinimum(layout, input, site, imageOf(instances[0], box)) : Infinity;
  if (budget <= 0) return;
  const room = commonRoom(site, input.settings, input.layer, box, instances);
  const keys = Float64Array.from({ length: room.count }, (_, i) => {
    const sizeClass = Math.floor(Math.log2(rules.maxWidth ** 2 / boxArea(rectAt(room, i))));
    return sizeClass + dither(room.x0[i], room.y0[i], rules.maxWidth + rules.fillSpace);
  });
  for (const i of Int32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b])) {
    const shape = rectAt(room, i);
    if (budget > 0 && isWanted(shape) && addToAll(site, shape, instances)) budget -= boxArea(shape);
  }
}

/** A large window would take all that a block can hold, and leave the rest of the die empty. */
function shortOfMinimum(layout: Layout, { settings, layer, kept }: SiteInput, { fills }: Site, box: Box): number {
  const spans = (low: number, high: number) => ({ from: Int32Array.of(low), to: Int32Array.of(high) }) as const;
  const window = { columns: 1, rows: 1, x: spans(box.x0, box.x1), y: spans(box.y0, box.y1) };
  let [metal] = windowAreas(layout, layer, kept, window);
  for (const id of fills.within(box)) {
    const [x0, y0, x1, y1] = fills.edges.subarray(4 * id, 4 * id + 4);
    metal += boxArea({ x0, y0, x1, y1 });
  }
  return settings.technology.layers[layer].minDensity * boxArea(box) - metal;
}

/** Adds the shape to every instance or to none. Instances may overlap, lie off the grid or leave the area. */
function addToAll(site: Site, shape: Box, instances: readonly Transform[]): boolean {
  const added: number[] = [];
  for (const transform of instances) {
    const placed = imageOf(transform, shape);
    if (!isLegal(site, placed)) break;
    added.push(site.add(placed.x0, placed.y0, placed.x1, placed.y1));
  }
  if (added.length === instances.length) return true;
  for (const id of added.reverse()) site.remove(id);
  return false;
}

function isLegal({ area, fills, ledger, obstacles, rules }: Site, box: Box): boolean {
  const { x0, y0, x1, y1 } = box;
  const cell = grow(box, rules.fillSpace);
  if (!contains(area, box) || x0 % rules.grid !== 0 || y0 % rules.grid !== 0) return false;
  if (obstacles.search(x0, y0, cell.x1, cell.y1) > 0 || fills.search(cell.x0, cell.y0, cell.x1, cell.y1) > 0)
    return false;
  ledger.select(x0, y0, x1, y1);
  return rules.allows(x0, y0, x1, y1) && ledger.usefulness() >= 0;
}
