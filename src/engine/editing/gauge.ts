import { evaluateCapacitance, type CapacitanceReport } from '../../capacitance/evaluate.ts';
import { LiveCapacitance } from '../../capacitance/live.ts';
import type { Design } from '../../design/design.ts';
import { noFill, type Fill } from '../../design/fill.ts';
import type { Job } from '../../jobs/job.ts';

/** What it takes to try fills out on the critical nets. Call `live.update` before reading from it. */
export interface Gauge {
  readonly live: LiveCapacitance;
  readonly unfilled: CapacitanceReport;
}

export async function openGauge(design: Design, fill: Fill, job: Job): Promise<Gauge> {
  const unfilled = await evaluateCapacitance(design, noFill(design.settings.technology), job);
  return { live: await LiveCapacitance.open(design, fill, job), unfilled };
}

export function valueIn({ nets }: CapacitanceReport, net: number): number {
  return nets.find((entry) => entry.net === net)?.value ?? 0;
}
