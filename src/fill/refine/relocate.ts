import type { Box } from '../../geometry/box.ts';
import { FreeSpace } from '../../geometry/free-space.ts';
import type { Random } from '../../geometry/random.ts';
import { RectList } from '../../geometry/rects.ts';
import { Packer } from '../place/pack.ts';
import type { Site } from '../site.ts';
import type { Move } from './move.ts';
import type { Trial } from './trial.ts';

/** In units of the largest fill: the most that is ripped up either side of the point, and what is repacked beyond. */
const RIP = 1;
const MARGIN = 0.3;
/** The factor by which the bid is varied, for the move and again for each zone. */
const SPREAD = 1.5;
const MAX_NOISE = 2;

/** Rips up the fills round a point and packs the place again, a little differently each time. */
export class Relocation implements Move {
  readonly box: Box = { x0: 0, y0: 0, x1: 0, y1: 0 };
  private readonly site: Site;
  private readonly random: Random;
  private readonly space = new FreeSpace();
  private readonly packer: Packer;
  private readonly packed = new RectList();
  private readonly ripped: number[] = [];
  private rippedCount = 0;

  constructor(site: Site, random: Random) {
    this.site = site;
    this.random = random;
    this.packer = new Packer(site.rules);
  }

  propose(x: number, y: number): boolean {
    const { box, random } = this;
    const { fills, rules } = this.site;
    const halfWidth = Math.ceil(rules.maxWidth * RIP * random() ** 2);
    const halfHeight = Math.ceil(rules.maxWidth * RIP * random() ** 2);
    box.x0 = x - halfWidth;
    box.y0 = y - halfHeight;
    box.x1 = x + halfWidth;
    box.y1 = y + halfHeight;
    this.rippedCount = fills.search(box.x0, box.y0, box.x1, box.y1);
    for (let k = 0; k < this.rippedCount; k++) {
      const at = 4 * (this.ripped[k] = fills.found[k]);
      box.x0 = Math.min(box.x0, fills.edges[at]);
      box.y0 = Math.min(box.y0, fills.edges[at + 1]);
      box.x1 = Math.max(box.x1, fills.edges[at + 2]);
      box.y1 = Math.max(box.y1, fills.edges[at + 3]);
    }
    const margin = Math.ceil(rules.maxWidth * MARGIN);
    box.x0 -= margin;
    box.y0 -= margin;
    box.x1 += margin + rules.fillSpace;
    box.y1 += margin + rules.fillSpace;
    return true;
  }

  apply(trial: Trial, bid: number): void {
    const { site, space, box, packed, random } = this;
    for (let k = 0; k < this.rippedCount; k++) trial.remove(this.ripped[k]);
    site.excludeTaken(space, box, site.rules.minWidth, box.x1, box.y1);
    const offer = Math.max(0, bid) * SPREAD ** (2 * random() - 1);
    site.prices.bar(space, box, offer, random, SPREAD);
    space.subtractExcluded();
    packed.count = 0;
    const noise = MAX_NOISE * random();
    while (this.packer.next(space, packed, box.x1, box.y1, random, noise));
    for (let i = 0; i < packed.count; i++) {
      const area = (packed.x1[i] - packed.x0[i]) * (packed.y1[i] - packed.y0[i]);
      trial.add(packed.x0[i], packed.y0[i], packed.x1[i], packed.y1[i], (bid < 0 ? bid : Math.max(bid, offer)) * area);
    }
  }
}
