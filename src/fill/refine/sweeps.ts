import type { Ledger } from '../plan/ledger.ts';

const MAX_SWEEPS = 400;

/** Counts sweeps until the limits are met, or until `patience` of them in a row have gained less than a hundredth. */
export function* sweepsWhileGaining(ledger: Ledger, patience: number): Generator<number> {
  let [least, stalled] = [Infinity, 0];
  for (let sweep = 0; sweep < MAX_SWEEPS && stalled < patience; sweep++) {
    const shortfall = ledger.shortfall();
    if (shortfall === 0) return;
    if (shortfall < 0.99 * least) [least, stalled] = [shortfall, 0];
    else stalled++;
    yield sweep;
  }
}
