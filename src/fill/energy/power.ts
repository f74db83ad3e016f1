import { EVERYWHERE } from '../../capacitance/conductors.ts';
import { conductingLayers } from '../../capacitance/laws.ts';
import type { Design } from '../../design/design.ts';
import { NO_NET, shapesIn } from '../../design/layout.ts';
import type { Job, Task } from '../../jobs/job.ts';
import { USUAL_CAPACITANCE } from '../../timing/tree.ts';

/** Transitions in a cycle. A data net's is what timing tools assume without a simulation. */
const ACTIVITY = { clock: 2, data: 0.1 };
const CLOCK_NET = /clk|clock/i;
const CLOCK_PIN = /\/(G?CLK|CK)(_?N)?( |$)/;

/** By net, the length of its wires on a layer, in µm. */
export const lengthsTask: Task<number, Float64Array> = {
  name: 'measure-net-lengths',
  run(layout, layer) {
    const lengths = new Float64Array(layout.netCount);
    const { count, x0, y0, x1, y1, net } = shapesIn(layout, layer, EVERYWHERE);
    for (let i = 0; i < count; i++) {
      if (net[i] !== NO_NET) lengths[net[i]] += Math.max(x1[i] - x0[i], y1[i] - y0[i]) * layout.unit;
    }
    return lengths;
  },
};

/**
 * The nets that switch the most charge, the first the most: activity times capacitance. A clock is known by its name
 * or its pins, and a critical net's weight scales its activity. Capacitance is the SPEF's, or else goes by length.
 */
export async function busiestNets(design: Design, count: number, job: Job): Promise<number[]> {
  const { netNames, netPins, extracted, settings } = design;
  const model = settings.technology.capacitance;
  const layers = [...Array(conductingLayers(settings.technology)).keys()].filter(
    (layer) => model.kind !== 'stack' || !model.metals[layer].inCells,
  );
  const lengths = await job.map('ranking nets', lengthsTask, layers);
  const weights = new Map(settings.critical.map(({ net, weight }) => [net, weight]));
  const power = netNames.map((name, net) => {
    const farads = extracted?.[net] || USUAL_CAPACITANCE * lengths.reduce((sum, layer) => sum + layer[net], 0);
    const isClock = CLOCK_NET.test(name) || CLOCK_PIN.test(netPins?.[net] ?? '');
    return farads * ACTIVITY[isClock ? 'clock' : 'data'] * (weights.get(net) ?? 1);
  });
  for (const net of settings.ground) power[net] = 0;
  return [...power.keys()]
    .filter((net) => power[net] > 0)
    .sort((a, b) => power[b] - power[a])
    .slice(0, count);
}
