import { tileGrid, type TileGrid } from '../../density/tiles.ts';
import type { Random } from '../../geometry/random.ts';
import type { Bids } from '../plan/bids.ts';
import type { Site } from '../site.ts';
import type { Move } from './move.ts';
import { Relocation } from './relocate.ts';
import { Shift } from './shift.ts';
import { Trial } from './trial.ts';

/** Simulated annealing of price plus the windows' penalty. */
export class Annealer {
  private readonly site: Site;
  private readonly bids: Bids;
  private readonly random: Random;
  private readonly trial: Trial;
  private readonly relocation: Move;
  private readonly shift: Move;
  private readonly tiles: TileGrid;
  private readonly weights: Float64Array;

  constructor(site: Site, bids: Bids, random: Random) {
    this.site = site;
    this.bids = bids;
    this.random = random;
    this.trial = new Trial(site);
    this.relocation = new Relocation(site, random);
    this.shift = new Shift(site, random);
    this.tiles = tileGrid(site.ledger.windows);
    this.weights = new Float64Array(this.tiles.columns * this.tiles.rows);
  }

  /** Shares out the next sweep's moves by a weight for each tile's corner. Returns the weighted area. */
  weigh(weight: (x: number, y: number) => number): number {
    const { xs, ys, columns, rows } = this.tiles;
    const { area } = this.site;
    let sum = 0;
    for (let row = 0; row < rows; row++) {
      const height = Math.max(0, Math.min(ys[row + 1], area.y1) - Math.max(ys[row], area.y0));
      for (let column = 0; column < columns; column++) {
        const size = height * Math.max(0, Math.min(xs[column + 1], area.x1) - Math.max(xs[column], area.x0));
        sum += this.weights[row * columns + column] = size && size * weight(xs[column], ys[row]);
      }
    }
    return sum;
  }

  /** `heat` is the area that a move may lose at ordinary odds. */
  sweep(movesPerWeight: number, heat: number): void {
    const { xs, ys, columns } = this.tiles;
    const { area } = this.site;
    const { random, weights } = this;
    for (let tile = 0; tile < weights.length; tile++) {
      if (weights[tile] === 0) continue;
      const column = tile % columns;
      const row = (tile - column) / columns;
      const x0 = Math.max(xs[column], area.x0);
      const y0 = Math.max(ys[row], area.y0);
      const width = Math.min(xs[column + 1], area.x1) - x0;
      const height = Math.min(ys[row + 1], area.y1) - y0;
      for (let moves = Math.floor(weights[tile] * movesPerWeight + random()); moves > 0; moves--) {
        this.attempt(x0 + Math.floor(width * random()), y0 + Math.floor(height * random()), heat);
      }
    }
  }

  private attempt(x: number, y: number, heat: number): void {
    const { bids, trial, random } = this;
    const move = random() < 0.5 ? this.relocation : this.shift;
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
