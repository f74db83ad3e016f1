import type { Design } from '../../design/design.ts';
import { noFill, type Fill } from '../../design/fill.ts';
import { shapesIn } from '../../design/layout.ts';
import type { StackModel } from '../../design/technology.ts';
import type { Job } from '../../jobs/job.ts';
import { EVERYWHERE } from '../conductors.ts';
import { evaluateCapacitance, type CapacitanceReport } from '../evaluate.ts';
import { StackLaws } from '../stack-laws.ts';
import type { Size } from './axes.ts';
import { layerSpec, stackOf } from './layer-spec.ts';
import { Queries } from './queries.ts';
import { nearest, Survey, viewsOf, type View } from './survey.ts';
import { FillTable, type TableStore } from './table.ts';

/** Look-ups in one layer's table that lay beyond one of its axes. */
export interface OutOfRange {
  readonly layer: number;
  readonly size: Size;
  /** The axis's ends, in µm. */
  readonly range: readonly [number, number];
  /** Of the layer's look-ups. */
  share: number;
  readonly nets: Set<number>;
}

export interface TableScore {
  readonly before: CapacitanceReport;
  readonly after: CapacitanceReport;
  readonly outOfRange: readonly OutOfRange[];
}

/**
 * Each critical net's capacitance without fill, by the stack model, and with what the tables say the fill adds. Fill on
 * a wire's own layer and on the next one up and down counts, and the three are summed.
 */
export async function scoreByTables(design: Design, fill: Fill, job: Job, store?: TableStore): Promise<TableScore> {
  const { layout, settings } = design;
  const stack = stackOf(settings.technology);
  const views = stack.metals.map((_, layer) => viewsOf(shapesIn(layout, layer, EVERYWHERE), fill[layer]));
  const [lateral, area] = [0, 1].map(() => new Float64Array(layout.netCount));
  const outOfRange: OutOfRange[] = [];
  for (const layer of stack.metals.keys()) {
    if (fill[layer].count === 0) continue;
    const table = new FillTable(layerSpec(settings.technology, layer));
    const queries = surveyLayer(design, stack, table, views);
    const stage = `making the table of ${settings.technology.layers[layer].name}`;
    await table.prepare(
      queries.map(({ point }) => point),
      stage,
      job,
      store,
    );
    const all = queries.reduce((sum, { places }) => sum + places, 0);
    const misses = new Map<Size, OutOfRange>();
    for (const { point, figure, shares, places } of queries) {
      const { entry, outside } = table.lookUp(point);
      const [bare, filled] = entry[figure] as [number, number];
      const sums = point.shift ? area : lateral;
      for (const [net, share] of shares) sums[net] += share * Math.max(0, filled - bare);
      for (const size of outside) {
        const axis = table.axes.floating[size];
        const miss = misses.get(size) ?? {
          layer,
          size,
          range: [axis[0], axis[axis.length - 1]],
          share: 0,
          nets: new Set(),
        };
        miss.share += places / all;
        for (const net of shares.keys()) miss.nets.add(net);
        misses.set(size, miss);
      }
    }
    outOfRange.push(...misses.values());
  }
  const before = await evaluateCapacitance(design, noFill(settings.technology), job);
  const nets = before.nets.map((was) => ({
    ...was,
    value: was.value + lateral[was.net] + area[was.net],
    lateral: was.lateral + lateral[was.net],
    area: was.area + area[was.net],
  }));
  const total = nets.reduce((sum, { value }) => sum + value, 0);
  return { before, after: { kind: 'farads', total, nets }, outOfRange };
}

function surveyLayer(
  { layout, settings }: Design,
  stack: StackModel,
  table: FillTable,
  views: View[][],
): Queries['all'] {
  const { layer } = table.spec;
  const queries = new Queries(table.axes.floating);
  const survey = new Survey(table.spec, layout.unit, views[layer], queries);
  const critical = new Set(settings.critical.map(({ net }) => net));
  const laws = new StackLaws(stack);
  for (const other of [layer - 1, layer, layer + 1]) {
    if (!stack.metals[other] || stack.metals[other].inCells) continue;
    views[other].forEach((view, turn) => {
      const { count, x0, y0, x1, y1 } = view.wires.rects;
      for (let wire = 0; wire < count; wire++) {
        if (!critical.has(view.net[wire])) continue;
        if (other === layer) survey.beside(turn, wire);
        else if (y1[wire] - y0[wire] >= x1[wire] - x0[wire] + turn) {
          survey.across(turn, other, view, wire, (y) => exposure(laws, other, view, wire, y));
        }
      }
    });
  }
  return queries.all;
}

/** A wire's capacitance to ground at a place, over what it would be with no neighbours on its layer. */
function exposure(laws: StackLaws, layer: number, { wires }: View, wire: number, y: number): number {
  const [left, right, reach] = [wires.rects.x0[wire], wires.rects.x1[wire], laws.reach(layer, layer)];
  const face = laws.area(-1, layer, right - left + laws.spread(layer));
  const gaps = [nearest(wires, left, y, -reach)[0], nearest(wires, right, y, reach)[0]];
  return (
    (face + laws.edgeToGround(layer, gaps[0]) + laws.edgeToGround(layer, gaps[1])) /
    (face + 2 * laws.edgeToGround(layer, reach))
  );
}
