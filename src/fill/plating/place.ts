import { Filling, type Placing } from './filling.ts';
import type { Tile } from './tile.ts';

/** Where a window is still short, each of its tiles gains this density in turn. */
const SERVING = 0.01;
/** Failing that its tiles try the offers that were made for this much more. */
const HEADROOMS = [0.02, 0.05, 0.1, 0.2, 1];
/** Failing that the bands give way, by these shares of the copper's thickness. */
const SLACKS = [0.002, 0.01, 0.03, 0.1];

/** Gives each tile its planned density within its band, and then makes up what whole fills left the windows short of. */
export function placeAmounts(placing: Placing, tiles: readonly Tile[], amounts: Float64Array, thickness: number): void {
  const { ledger } = placing.site;
  const isShort = ({ box }: Tile): boolean => {
    ledger.select(box.x0, box.y0, box.x1, box.y1);
    return ledger.touchesMissedWindow();
  };
  const start = (tile: Tile, capacity: number, density: number): Filling | null => {
    const offer = tile.choose(capacity);
    const filling = offer && new Filling(placing, tile, offer);
    filling?.place(density);
    return filling;
  };
  const fillings = tiles.map((tile, t) => (amounts[t] > 0 ? start(tile, amounts[t], amounts[t]) : null));
  const serveAll = (slack: number): void => {
    let active = fillings.filter((filling) => filling !== null);
    while (active.length > 0) active = active.filter((own) => isShort(own.tile) && own.serve(SERVING, slack));
  };

  serveAll(0);
  for (const headroom of HEADROOMS) {
    tiles.forEach((tile, t) => {
      if (!isShort(tile)) return;
      const old = fillings[t];
      const [added, miss] = [old?.added ?? 0, old?.miss ?? 0];
      const putBack = old?.lift();
      const fresh = start(tile, amounts[t] + headroom, added);
      fresh?.serve(added + SERVING - fresh.added, 0);
      if (fresh && fresh.added > added && fresh.miss <= miss) return void (fillings[t] = fresh);
      fresh?.lift();
      putBack?.();
    });
    serveAll(0);
  }
  for (const slack of SLACKS) serveAll(slack * thickness);
}
