/** A roll is below this, which keeps it a small integer that no engine has to allocate. */
export const ROLLS = 2 ** 30;

/** Blackman and Vigna's xoshiro128**. A solve draws more numbers than the 32-bit `seededRandom` has. */
export class Dice {
  private readonly state = new Int32Array(4);

  /** Starts a sequence of its own for each three integers. */
  seed(first: number, second: number, third: number): void {
    let mixed = 0;
    for (let round = 0; round < 8; round++) {
      mixed = (mixed + 0x9e3779b9 + [first, second, third, 0][round & 3]) | 0;
      mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
      mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
      this.state[round & 3] = mixed ^= mixed >>> 15;
    }
  }

  roll(): number {
    const { state } = this;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    const scaled = Math.imul(b, 5);
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9) >>> 2;
  }
}

/** Walker's alias table: draws an index in proportion to its weight, in constant time. */
export class Lottery {
  readonly total: number;
  /** For each index, the roll below which it stands, and the index that takes its place otherwise. */
  private readonly table: Int32Array;

  constructor(weights: ArrayLike<number>) {
    const count = weights.length;
    const shares = Float64Array.from(weights);
    this.total = shares.reduce((sum, weight) => sum + weight, 0);
    this.table = new Int32Array(2 * count);
    const [small, large]: number[][] = [[], []];
    for (let i = 0; i < count; i++) {
      shares[i] *= count / this.total;
      this.table[2 * i] = ROLLS;
      (shares[i] < 1 ? small : large).push(i);
    }
    while (small.length > 0 && large.length > 0) {
      const [poor, rich] = [small.pop() as number, large.pop() as number];
      this.table[2 * poor] = shares[poor] * ROLLS;
      this.table[2 * poor + 1] = rich;
      shares[rich] -= 1 - shares[poor];
      (shares[rich] < 1 ? small : large).push(rich);
    }
  }

  draw(dice: Dice): number {
    const { table } = this;
    const spot = dice.roll() * (table.length / (2 * ROLLS));
    const index = spot | 0;
    return (spot - index) * ROLLS < table[2 * index] ? index : table[2 * index + 1];
  }
}
