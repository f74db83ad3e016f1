import { RectList } from '../../geometry/rects.ts';
import type { Site } from '../site.ts';

/** Changes to a site that can be taken back, with their exact price. */
export class Trial {
  price = 0;
  private readonly site: Site;
  private readonly log = new RectList();
  /** For each entry of the log, the id that was added, or -1 for a removal. */
  private readonly added: number[] = [];

  constructor(site: Site) {
    this.site = site;
  }

  get isEmpty(): boolean {
    return this.log.count === 0;
  }

  begin(): void {
    this.price = 0;
    this.log.count = 0;
  }

  /** Adds the fill unless its size is barred here or it costs more than `limit`. */
  add(x0: number, y0: number, x1: number, y1: number, limit = Infinity): void {
    if (!this.site.rules.allows(x0, y0, x1, y1)) return;
    const price = this.site.prices.of(x0, y0, x1, y1, -1);
    if (price > limit) return;
    this.price += price;
    this.added[this.log.add(x0, y0, x1, y1)] = this.site.add(x0, y0, x1, y1);
  }

  remove(id: number): void {
    const { edges } = this.site.fills;
    this.price -= this.site.priceOf(id);
    this.added[this.log.add(edges[4 * id], edges[4 * id + 1], edges[4 * id + 2], edges[4 * id + 3])] = -1;
    this.site.remove(id);
  }

  undo(): void {
    const { log, site } = this;
    for (let i = log.count - 1; i >= 0; i--) {
      if (this.added[i] >= 0) site.remove(this.added[i]);
      else site.add(log.x0[i], log.y0[i], log.x1[i], log.y1[i]);
    }
    this.begin();
  }
}
