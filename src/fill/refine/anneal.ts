import { tileGrid } from '../../density/tiles.ts';
import type { Random } from '../../geometry/random.ts';
import { RectList } from '../../geometry/rects.ts';
import type { Bids } from '../plan/bids.ts';
import type { Site } from '../site.ts';
import type { Move } from './move.ts';
import { Relocation } from './relocate.ts';
import { Shift } from './shift.ts';
import { Trial } from './trial.ts';

/** Moves are shared out over patches: tiles, cut so that they are at most this many of the largest fills wide. */
const FILLS_PER_PATCH = 5;
/** In a large window, a patch where fill costs nothing gets this share of the moves. */
const FREE_PATCH = 0.1;

/** Simulated annealing of price plus the windows' penalty. */
export class Annealer {
  private readonly site: Site;
  private readonly bids: Bids;
  private readonly random: Random;
  private readonly trial: Trial;
  private readonly relocation: Move;
  private readonly shift: Move;
  private readonly relocations: number;
  private readonly patches = new RectList();
  /** A patch's area, less for one where fill costs nothing. */
  private readonly worth: number[] = [];
  private readonly weights: Float64Array;

  /** `relocations` is their share of the moves; the rest are shifts. */
  constructor(site: Site, bids: Bids, random: Random, relocations = 0.5) {
    this.relocations = relocations;
    this.site = site;
    this.bids = bids;
    this.random = random;
    this.trial = new Trial(site);
    this.relocation = new Relocation(site, random);
    this.shift = new Shift(site, random);
    const { area, rules, prices } = site;
    const tiles = tileGrid(site.ledger.windows);
    const xs = patchCuts(tiles.xs, area.x0, area.x1, FILLS_PER_PATCH * rules.maxWidth);
    const ys = patchCuts(tiles.ys, area.y0, area.y1, FILLS_PER_PATCH * rules.maxWidth);
    for (let row = 1; row < ys.length; row++) {
      for (let column = 1; column < xs.length; column++) {
        const [x0, y0, x1, y1] = [xs[column - 1], ys[row - 1], xs[column], ys[row]];
        this.patches.add(x0, y0, x1, y1);
        this.worth.push((x1 - x0) * (y1 - y0) * (!site.evenness || prices.charges(x0, y0, x1, y1) ? 1 : FREE_PATCH));
      }
    }
    this.weights = new Float64Array(this.patches.count);
  }

  /** Shares out the next sweep's moves by a weight for each patch's corner. Returns the weighted area. */
  weigh(weight: (x: number, y: number) => number): number {
    const { patches, worth, weights } = this;
    let sum = 0;
    for (let k = 0; k < patches.count; k++) sum += weights[k] = worth[k] * weight(patches.x0[k], patches.y0[k]);
    return sum;
  }

  /** `heat` is the area that a move may lose at ordinary odds. */
  sweep(movesPerWeight: number, heat: number): void {
    const { random, weights } = this;
    const { x0, y0, x1, y1 } = this.patches;
    for (let k = 0; k < weights.length; k++) {
      if (weights[k] === 0) continue;
      for (let moves = Math.floor(weights[k] * movesPerWeight + random()); moves > 0; moves--) {
        this.attempt((x0[k] + (x1[k] - x0[k]) * random()) | 0, (y0[k] + (y1[k] - y0[k]) * random()) | 0, heat);
      }
    }
  }

  private attempt(x: number, y: number, heat: number): void {
    const { bids, trial, random } = this;
    const move = random() < this.relocations ? this.relocation : this.shift;
    if (!move.propose(x, y)) return;
    const bid = bids.at(x, y);
    const before = bids.penalty(move.box);
    trial.begin();
    move.apply(trial, bid);
    if (trial.isEmpty) return;
    const change = trial.price + bids.penalty(move.box) - before;
    if (change >= -heat * Math.abs(bid) * Math.log(1 - random())) trial.undo();
  }
}

function patchCuts(tileCuts: Int32Array, low: number, high: number, longest: number): number[] {
  const cuts = [low];
  for (const end of [...tileCuts.filter((cut) => low < cut && cut < high), high]) {
    const start = cuts[cuts.length - 1];
    const parts = Math.ceil((end - start) / longest);
    for (let part = 1; part <= parts; part++) cuts.push(start + Math.round(((end - start) * part) / parts));
  }
  return cuts;
}
