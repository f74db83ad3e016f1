import type { CriticalNet, Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import type { Job } from '../../jobs/job.ts';
import { Draft } from '../draft.ts';
import type { FillRequest } from '../method.ts';
import { topUp } from '../place/top-up.ts';
import { energyTask } from './energy-task.ts';
import { busiestNets } from './power.ts';

export interface EnergyOptions {
  readonly nets: 'timing' | 'power' | 'none';
  readonly count: number;
  readonly interlayer: boolean;
  readonly hourglass: boolean;
}

export async function fillByEnergy(request: FillRequest, options: EnergyOptions, job: Job): Promise<Fill> {
  const { design } = request;
  const { interlayer, hourglass } = options;
  const settings = { ...design.settings, critical: await protectedNets(design, options, job) };
  const draft = new Draft({ ...request, design: { ...design, settings } }, job);
  await draft.run('ranking sites', energyTask, () => ({ settings, interlayer, hourglass }));
  return topUp(draft);
}

/** A critical net that is not among them still has its keep-off. */
async function protectedNets(
  design: Design,
  { nets, count }: EnergyOptions,
  job: Job,
): Promise<readonly CriticalNet[]> {
  const { critical } = design.settings;
  if (nets === 'timing') return critical;
  const byNet = new Map(critical.map((entry) => [entry.net, { ...entry, weight: 0 }]));
  for (const net of nets === 'power' ? await busiestNets(design, count, job) : []) {
    byNet.set(net, { ...byNet.get(net), net, weight: 1 });
  }
  return [...byNet.values()];
}
