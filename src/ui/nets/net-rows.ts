import type { ProjectCapacitance } from '../../engine/project-state.ts';

/** A critical net's figures. The last three are the parts of `after`. */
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
}

export function netRows({ names, before, after }: ProjectCapacitance, totals?: Float64Array): NetRow[] {
  return after.nets.map(({ net, value, area, lateral, fringe }, k) => {
    const unfilled = before.nets[k].value;
    const extracted = totals?.[net] ?? NaN;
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
    };
  });
}
