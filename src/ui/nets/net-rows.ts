import type { ProjectCapacitance } from '../../engine/project-state.ts';
import type { DelayReport } from '../../timing/timer.ts';

/** A critical net's figures. `area`, `lateral` and `fringe` are the parts of `after`. */
export interface NetRow {
  readonly net: number;
  readonly name: string;
  readonly before: number;
  readonly after: number;
  /** `after` over `before`. */
  readonly change: number;
  /** What the fill adds, the net's total in the SPEF, and the one over the other. The SPEF may lack it: NaN. */
  readonly added: number;
  readonly extracted: number;
  readonly share: number;
  readonly area: number;
  readonly lateral: number;
  readonly fringe: number;
  /** In seconds; NaN where there is none. */
  readonly delayBefore: number;
  readonly delayAfter: number;
  readonly delayAdded: number;
  /** What was assumed for the delay, or why there is none. */
  readonly delayNote: string;
}

export function netRows(
  { names, before, after }: ProjectCapacitance,
  totals?: Float64Array,
  delays?: DelayReport,
): NetRow[] {
  const delayOf = new Map(delays?.nets.map((delay) => [delay.net, delay]));
  return after.nets.map(({ net, value, area, lateral, fringe }, k) => {
    const unfilled = before.nets[k].value;
    const extracted = totals?.[net] ?? NaN;
    const delay = delayOf.get(net) ?? { before: NaN, after: NaN, notes: [] };
    return {
      net,
      name: names[k],
      before: unfilled,
      after: value,
      change: value / unfilled || 1,
      added: value - unfilled,
      extracted,
      share: (value - unfilled) / extracted,
      area,
      lateral,
      fringe,
      delayBefore: delay.before,
      delayAfter: delay.after,
      delayAdded: delay.after - delay.before,
      delayNote: delay.notes.join(' '),
    };
  });
}
