/** Minimise Σ cost·x over whole numbers within bounds, subject to `x[larger] - x[smaller] >= gap`. */
export interface DifferenceProgram {
  readonly variables: readonly { cost: number; low: number; high: number }[];
  readonly gaps: readonly { larger: number; smaller: number; gap: number }[];
}

/**
 * Solves it as the dual of a minimum-cost flow, by successive shortest paths (Lin, Yu and Pan, "High Performance Dummy
 * Fill Insertion with Coupling and Uniformity Constraints", DAC 2015). Null if no values meet the constraints.
 */
export function solveDifferences({ variables, gaps }: DifferenceProgram): number[] | null {
  const origin = variables.length;
  const supplies = [...variables.map(({ cost }) => cost), -variables.reduce((sum, { cost }) => sum + cost, 0)];
  const arcs = [
    ...gaps.map(({ larger, smaller, gap }) => ({ from: larger, to: smaller, cost: -gap, flow: 0 })),
    ...variables.map(({ low }, k) => ({ from: k, to: origin, cost: -low, flow: 0 })),
    ...variables.map(({ high }, k) => ({ from: origin, to: k, cost: high, flow: 0 })),
  ];
  /** Bellman-Ford in the residual graph. An arc's entry in `last` is negated, less one, where it is used backwards. */
  const shortest = (start: number): { distances: number[]; last: number[] } | null => {
    const distances = supplies.map((_, node) => (node === start ? 0 : Infinity));
    const last = supplies.map(() => 0);
    for (let round = 0; round <= supplies.length; round++) {
      let changed = false;
      for (let k = 0; k < arcs.length; k++) {
        const { from, to, cost, flow } = arcs[k];
        if (distances[from] + cost < distances[to])
          [distances[to], last[to], changed] = [distances[from] + cost, k, true];
        else if (flow > 0 && distances[to] - cost < distances[from])
          [distances[from], last[from], changed] = [distances[to] - cost, ~k, true];
      }
      if (!changed) return { distances, last };
    }
    return null;
  };

  for (let source; (source = supplies.findIndex((supply) => supply > 0)) >= 0;) {
    const paths = shortest(source);
    if (!paths) return null;
    const sink = supplies.findIndex((supply) => supply < 0);
    const path: number[] = [];
    for (let node = sink; node !== source;) {
      const k = paths.last[node];
      path.push(k);
      node = k < 0 ? arcs[~k].to : arcs[k].from;
    }
    const amount = Math.min(supplies[source], -supplies[sink], ...path.map((k) => (k < 0 ? arcs[~k].flow : Infinity)));
    for (const k of path) arcs[k < 0 ? ~k : k].flow += k < 0 ? -amount : amount;
    supplies[source] -= amount;
    supplies[sink] += amount;
  }
  return shortest(origin)?.distances.slice(0, origin) ?? null;
}
