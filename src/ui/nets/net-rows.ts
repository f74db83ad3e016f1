import type { ProjectCapacitance } from '../../engine/project-state.ts';

/** A critical net's figures. The last three are the parts of `after`. */
export interface NetRow {
  readonly net: number;
  readonly name: string;
  readonly before: number;
  readonly after: number;
  /** `after` over `before`. */
  readonly change: number;
  readonly area: number;
  readonly lateral: number;
  readonly fringe: number;
}

export function netRows({ names, before, after }: ProjectCapacitance): NetRow[] {
  return after.nets.map(({ net, value, area, lateral, fringe }, k) => {
    const unfilled = before.nets[k].value;
    return {
      net,
      name: names[k],
      before: unfilled,
      after: value,
      change: value / unfilled || 1,
      area,
      lateral,
      fringe,
    };
  });
}
