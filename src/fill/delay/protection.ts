import type { CriticalNet, TimingPath } from '../../design/design.ts';

/** By how much the price of the worst path's nets rises in each round, and the most that the engine can tell apart. */
const STEP = 16;
const MOST = 256;
/** A path is endangered if it is within about this share of the fill's harm from being the worst. */
const NEAR = 0.5;

/**
 * Protects the nets of endangered paths by raising their prices, which clears a wider keep-off beside them and the
 * layers above and below. It relaxes by itself: a window that stays too sparse raises its bid until it is met.
 */
export class Protection {
  /** By path, summed over the rounds, so that a path that was saved stays protected. */
  private readonly dangers: Float64Array;
  private strength = 1;

  constructor(private readonly paths: readonly TimingPath[]) {
    this.dangers = new Float64Array(paths.length);
  }

  /** Takes the paths' slacks after a fill. False if that fill did the worst slack no harm. */
  raise(slacks: readonly number[]): boolean {
    const worst = worstOf(slacks);
    const harm = worstOf(this.paths.map(({ slack }) => slack)) - worst;
    if (!(harm > 0)) return false;
    slacks.forEach((slack, path) => (this.dangers[path] += Math.exp((worst - slack) / (NEAR * harm))));
    this.strength = Math.min(MOST, this.strength * STEP);
    return true;
  }

  weigh(critical: readonly CriticalNet[]): CriticalNet[] {
    const byNet = new Map<number, number>();
    let most = 0;
    this.paths.forEach(({ nets }, path) => {
      for (const net of nets) {
        const danger = (byNet.get(net) ?? 0) + this.dangers[path];
        byNet.set(net, danger);
        most = Math.max(most, danger);
      }
    });
    return critical.map((entry) => ({
      ...entry,
      weight: entry.weight * (1 + ((this.strength - 1) * (byNet.get(entry.net) ?? 0)) / (most || 1)),
    }));
  }
}

export function worstOf(slacks: readonly number[]): number {
  return slacks.reduce((worst, slack) => Math.min(worst, slack), Infinity);
}
