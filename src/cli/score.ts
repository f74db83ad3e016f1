import type { CapacitanceReport } from '../capacitance/evaluate.ts';
import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import type { Job } from '../jobs/job.ts';
import { farads, grouped } from './figures.ts';

/** Loads the model on demand, as most runs do without it. */
export async function score(design: Design, fill: Fill, job: Job): Promise<CapacitanceReport> {
  const { evaluateCapacitance } = await import('../capacitance/evaluate.ts');
  return evaluateCapacitance(design, fill, job);
}

export function scoreJson(design: Design, { kind, total, nets, allSignals }: CapacitanceReport): object {
  const byName = Object.fromEntries(nets.map(({ net, value }) => [design.netNames[net], value]));
  return kind === 'score' ? { weightedLateral: total, nets: byName } : { critical: total, nets: byName, allSignals };
}

export function scoreLine({ kind, total }: CapacitanceReport): string {
  return kind === 'score' ? `Weighted lateral score: ${grouped(total, 1)}` : `Critical capacitance: ${farads(total)}`;
}
