import type { Random } from '../../../geometry/random.ts';

/**
 * Picks items whose priorities only fall: the highest, or with `random` one in proportion to its priority. A stored
 * priority is brought up to date only when its item comes up, so a move need not visit its neighbours.
 */
export class Priorities {
  private readonly priorityOf: (item: number) => number;
  private readonly random: Random | null;
  private readonly leaves: number;
  /** A binary tree of sums, or of maxima. */
  private readonly tree: Float64Array;

  constructor(count: number, priorityOf: (item: number) => number, random: Random | null) {
    this.priorityOf = priorityOf;
    this.random = random;
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(2, count)));
    this.tree = new Float64Array(2 * this.leaves);
    for (let item = 0; item < count; item++) this.tree[this.leaves + item] = Math.max(0, priorityOf(item));
    for (let node = this.leaves - 1; node > 0; node--) this.combine(node);
  }

  /** -1 when no priority is above 0. */
  pick(): number {
    const { tree, random, leaves } = this;
    while (tree[1] > 0) {
      let node = 1;
      for (let rest = random ? random() * tree[1] : 0; node < leaves;) {
        node *= 2;
        if (random ? rest >= tree[node] && tree[node + 1] > 0 : tree[node] < tree[node + 1]) rest -= tree[node++];
      }
      const stored = tree[node];
      const actual = Math.max(0, this.priorityOf(node - leaves));
      if (actual !== stored) this.store(node, actual);
      if (actual > 0 && (random ? random() * stored <= actual : actual >= tree[1])) return node - leaves;
    }
    return -1;
  }

  private store(leaf: number, priority: number): void {
    this.tree[leaf] = priority;
    for (let node = leaf >> 1; node > 0; node >>= 1) this.combine(node);
  }

  private combine(node: number): void {
    const { tree } = this;
    tree[node] = this.random ? tree[2 * node] + tree[2 * node + 1] : Math.max(tree[2 * node], tree[2 * node + 1]);
  }
}
