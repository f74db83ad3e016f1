import type { CapacitanceReport } from '../capacitance/evaluate.ts';
import type { Design } from '../design/design.ts';
import { fillCount, noFill, type Fill } from '../design/fill.ts';
import { InputError } from '../design/input-error.ts';
import type { Job } from '../jobs/job.ts';
import { farads, grouped } from './figures.ts';

export interface Score {
  readonly after: CapacitanceReport;
  /** Without the fill. Only for a chip: a benchmark case is judged by its total alone. */
  readonly before?: CapacitanceReport;
}

/** What a solver gives `cap` to print. */
export interface CapResult {
  readonly json: object;
  /** The headings, and then a row for each net. */
  readonly rows: string[][];
  readonly lines: string[];
}

export function requireStack({ name, settings: { technology } }: Design): void {
  if (technology.capacitance.kind !== 'stack' || technology.capacitance.metals.length > 0) return;
  throw new InputError(
    `The capacitance of ${name} cannot be worked out. Give --tech with a preset, or with a technology file that has ` +
      'a "stack" for each metal.',
  );
}

/** Loads the model on demand, as most runs do without it. */
export async function score(design: Design, fill: Fill, job: Job): Promise<Score> {
  const { evaluateCapacitance } = await import('../capacitance/evaluate.ts');
  const after = await evaluateCapacitance(design, fill, job);
  if (!design.process) return { after };
  const unfilled = noFill(design.settings.technology);
  return { after, before: fillCount(fill) > 0 ? await evaluateCapacitance(design, unfilled, job) : after };
}

export function scoreJson({ netNames, extracted }: Design, { after, before }: Score): object {
  const { kind, total, nets, allSignals } = after;
  const byName = (value: (k: number) => number): object =>
    Object.fromEntries(nets.map(({ net }, k) => [netNames[net], value(k)]));
  const values = byName((k) => nets[k].value);
  if (kind === 'score') return { weightedLateral: total, nets: values };
  if (!before) return { critical: total, nets: values, allSignals };
  return {
    critical: total,
    nets: values,
    before: { critical: before.total, nets: byName((k) => before.nets[k].value) },
    added: { critical: total - before.total, nets: byName((k) => nets[k].value - before.nets[k].value) },
    spef: extracted && byName((k) => extracted[nets[k].net]),
  };
}

export function scoreLine({ after: { kind, total }, before }: Score): string {
  if (kind === 'score') return `Weighted lateral score: ${grouped(total, 1)}`;
  const change = before ? ` (${farads(before.total, total)} before, ${farads(total - before.total)} added)` : '';
  return `Critical capacitance: ${farads(total)}${change}`;
}
