import { ledgerWith } from './amounts.ts';
import type { Site } from '../site.ts';
import type { Band, Tile } from './tile.ts';

/** The edges of a band are sought among this many even steps of height, and the aim within it among fewer. */
const [LEVELS, AIMS] = [128, 16];
const BISECTIONS = 8;

/** Whether every tile can reach its band, with the windows' limits met as far as any fill meets them. */
type Test = (bandOf: (t: number) => Band) => boolean;

/**
 * Gives each tile its band. Together they span the least range that can be had. A few tiles without room often decide
 * that, so within it each is also held as near to one height as it can come and the limits allow.
 */
export function setBands(site: Site, tiles: readonly Tile[], openField: number): void {
  const holds = testOf(site, tiles);
  const whole = narrowestBand(tiles, openField, holds);
  const { low, high } = whole;
  const aims = [Math.max(low, Math.min(high, openField)), ...steps(whole, AIMS)].map((aim) => {
    const distances = tiles.map((tile) => tile.distance(aim, whole));
    return { aim, distances, total: distances.reduce((sum, distance) => sum + distance) };
  });
  const { aim, distances } = aims.reduce((best, other) => (other.total < best.total ? other : best));
  const within = (tolerance: number) => (t: number) => {
    const reach = Math.max(tolerance, distances[t]);
    return { low: Math.max(low, aim - reach), high: Math.min(high, aim + reach) };
  };
  let [tooSmall, enough] = [0, holds(within(0)) ? 0 : high - low];
  for (let round = 0; round < BISECTIONS && enough > 0; round++) {
    const middle = (tooSmall + enough) / 2;
    if (holds(within(middle))) enough = middle;
    else tooSmall = middle;
  }
  tiles.forEach((tile, t) => (tile.band = within(enough)(t)));
}

function testOf(site: Site, tiles: readonly Tile[]): Test {
  const fullest = tiles.map(({ added }) => Math.max(...added));
  const unmet = ledgerWith(site, tiles, fullest).need.map((need) => Math.max(0, need) + 1);
  const [floors, ceilings] = [new Float64Array(tiles.length), new Float64Array(tiles.length)];
  return (bandOf) => {
    for (let t = 0; t < tiles.length; t++) {
      const reach = tiles[t].reach(bandOf(t));
      if (!reach) return false;
      [floors[t], ceilings[t]] = reach;
    }
    if (ledgerWith(site, tiles, ceilings).need.some((need, w) => need > unmet[w])) return false;
    return ledgerWith(site, tiles, floors).leastRoom() >= 0;
  };
}

function narrowestBand(tiles: readonly Tile[], openField: number, holds: Test): Band {
  const lowests = Float64Array.from(tiles, ({ heights }) => Math.min(...heights)).sort();
  const highests = Float64Array.from(tiles, ({ heights }) => Math.max(...heights)).sort();
  let best = { low: lowests[0], high: highests[tiles.length - 1] };
  // The best band most often ends at one of these exactly.
  const likely = [openField, lowests[tiles.length - 1], highests[0], best.high];
  const levels = Float64Array.from(new Set([...steps(best, LEVELS), ...likely])).sort();
  for (let low = 0, high = 0; high < levels.length;) {
    const band = { low: levels[low], high: levels[high] };
    if (low > high) high++;
    else if (band.high - band.low >= best.high - best.low) low++;
    else if (holds(() => band)) best = band;
    else high++;
  }
  return best;
}

function steps({ low, high }: Band, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, k) => low + ((high - low) * k) / count);
}
