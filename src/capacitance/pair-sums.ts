/** Sums of numbers filed under pairs of integers, in an open hash table of fixed size. */
export class PairSums {
  /** Entries are numbered in the order that their pairs first came. */
  count = 0;
  readonly firsts: Int32Array;
  readonly seconds: Int32Array;
  readonly sums: Float64Array;

  /** Each slot holds an entry's number plus one. */
  private readonly slots: Int32Array;
  private readonly shift: number;

  constructor(capacity: number) {
    this.firsts = new Int32Array(capacity);
    this.seconds = new Int32Array(capacity);
    this.sums = new Float64Array(capacity);
    this.shift = Math.clz32(capacity | 1) - 1;
    this.slots = new Int32Array(2 ** (32 - this.shift));
  }

  /** Returns the pair's entry. */
  add(first: number, second: number, value: number): number {
    const slot = this.slotOf(first, second);
    if (this.slots[slot] === 0) {
      this.firsts[this.count] = first;
      this.seconds[this.count] = second;
      this.slots[slot] = ++this.count;
    }
    const entry = this.slots[slot] - 1;
    this.sums[entry] += value;
    return entry;
  }

  /** The pair's entry, or -1. */
  find(first: number, second: number): number {
    return this.slots[this.slotOf(first, second)] - 1;
  }

  private slotOf(first: number, second: number): number {
    const { slots, firsts, seconds } = this;
    let slot = Math.imul(Math.imul(first, 0x85ebca6b) ^ second, 0x9e3779b1) >>> this.shift;
    while (slots[slot] !== 0 && (firsts[slots[slot] - 1] !== first || seconds[slots[slot] - 1] !== second)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
