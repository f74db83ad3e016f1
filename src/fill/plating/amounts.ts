import { effectiveDensity, type Kernel } from '../../density/effective.ts';
import { boxArea, intersect, isEmpty } from '../../geometry/box.ts';
import { Ledger } from '../plan/ledger.ts';
import type { Site } from '../site.ts';
import type { Tile } from './tile.ts';

const LIMIT_ROUNDS = 40;
const EVENING_ROUNDS = 20;

/** The site's ledger as it would be if each tile gained that density, spread evenly over its part of the site. */
export function ledgerWith({ ledger, area }: Site, tiles: readonly Tile[], added: ArrayLike<number>): Ledger {
  const trial = new Ledger(ledger.windows, ledger.need.slice(), ledger.room.slice());
  tiles.forEach((tile, t) => {
    const part = intersect(tile.box, area);
    if (added[t] === 0 || isEmpty(part)) return;
    trial.select(part.x0, part.y0, part.x1, part.y1);
    trial.book((added[t] * tile.area) / boxArea(part));
  });
  return trial;
}

/** The density that each tile is to gain, between the least and the most that keep it in its band. */
export class Amounts {
  added: Float64Array;
  private readonly site: Site;
  private readonly tiles: readonly Tile[];
  private readonly most: Float64Array;

  constructor(site: Site, tiles: readonly Tile[]) {
    this.site = site;
    this.tiles = tiles;
    const reaches = tiles.map((tile) => tile.reach(tile.band) ?? [0, 0]);
    this.added = Float64Array.from(reaches, ([least]) => least);
    this.most = Float64Array.from(reaches, ([, most]) => most);
  }

  /** Raises a level in each short window until it is met, so that its sparsest tiles gain first. */
  meetMinimum(startLevels: Float64Array): void {
    const { site, tiles, added, most } = this;
    const levels = startLevels.slice();
    for (let round = 0; round < LIMIT_ROUNDS; round++) {
      const trial = ledgerWith(site, tiles, added);
      const { x, y, need, windows, windowArea } = trial;
      tiles.forEach(({ box, features }, t) => {
        trial.select(box.x0, box.y0, box.x1, box.y1);
        let worst = 0;
        for (let row = y.first; row < y.end; row++) {
          for (let column = x.first; column < x.end; column++)
            worst = Math.max(worst, need[row * windows.columns + column]);
        }
        // Target regions have a head start, which must not count twice.
        if (round > 0) levels[t] += worst / windowArea;
        added[t] = Math.min(most[t], Math.max(added[t], levels[t] - features.density));
      });
    }
  }

  /** Raises the effective density towards its highest, or `ceiling`. Its range only narrows. */
  evenOut(columns: number, kernel: Kernel, ceiling: number): void {
    const { site, tiles, most } = this;
    const least = this.added;
    const effective = (added: Float64Array): { densities: Float64Array; low: number; high: number } => {
      const own = added.map((gain, t) => tiles[t].features.density + gain);
      const densities = effectiveDensity(own, columns, kernel, true);
      const [low, high] = [densities.reduce((a, b) => Math.min(a, b)), densities.reduce((a, b) => Math.max(a, b))];
      return { densities, low, high };
    };
    let [added, now] = [least, effective(least)];
    const level = Math.min(now.high, ceiling);
    let narrowest = now.high - now.low;
    for (let round = 0; round < EVENING_ROUNDS; round++) {
      const { densities } = now;
      // Half steps, so that the first is seldom one that overfills a window.
      added = added.map((gain, t) => Math.max(least[t], Math.min(most[t], gain + (level - densities[t]) / 2)));
      now = effective(added);
      if (now.high - now.low >= narrowest || ledgerWith(site, tiles, added).leastRoom() < 0) continue;
      [this.added, narrowest] = [added, now.high - now.low];
    }
  }
}
