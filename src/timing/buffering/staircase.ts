/** The points that no other beats in both x and y, where less is better. x ascends, so y descends. */
export class Staircase<Item = null> {
  readonly xs: number[] = [];
  readonly ys: number[] = [];
  readonly items: Item[] = [];

  /** Whether some point is at least as good as this one. */
  covers(x: number, y: number): boolean {
    const after = this.after(x);
    return after > 0 && this.ys[after - 1] <= y;
  }

  /** For a point that is not covered. */
  add(x: number, y: number, item: Item): void {
    const { xs, ys, items } = this;
    let start = this.after(x);
    let end = start;
    if (start > 0 && xs[start - 1] === x) start--;
    while (end < xs.length && ys[end] >= y) end++;
    const count = xs.length;
    // Moved by hand: `splice` allocates, and this is the programme's inner loop.
    if (end === start) for (let k = count; k > start; k--) this.move(k - 1, k);
    else if (end > start + 1) {
      for (let k = end; k < count; k++) this.move(k, k - end + start + 1);
      xs.length = ys.length = items.length = count - end + start + 1;
    }
    xs[start] = x;
    ys[start] = y;
    items[start] = item;
  }

  private move(from: number, to: number): void {
    this.xs[to] = this.xs[from];
    this.ys[to] = this.ys[from];
    this.items[to] = this.items[from];
  }

  private after(x: number): number {
    const { xs } = this;
    let low = 0;
    for (let high = xs.length; low < high;) {
      const middle = (low + high) >> 1;
      if (xs[middle] <= x) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
