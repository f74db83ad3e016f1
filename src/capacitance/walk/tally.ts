import type { Estimate } from '../estimate.ts';

export interface Tally {
  count: number;
  sum: number;
  squares: number;
}

/** For this many samples. Those that are never added count as 0. */
export function emptyTally(count: number): Tally {
  return { count, sum: 0, squares: 0 };
}

/** The value comes in an array, since a number that is passed may have to be allocated. */
export function addSample(tally: Tally, values: Float64Array, index: number): void {
  tally.sum += values[index];
  tally.squares += values[index] * values[index];
}

export function addTally(tally: Tally, { count, sum, squares }: Tally): void {
  tally.count += count;
  tally.sum += sum;
  tally.squares += squares;
}

export function meanOf({ count, sum, squares }: Tally): Estimate {
  if (count < 2) return { value: 0, sigma: 0 };
  const value = sum / count;
  return { value, sigma: Math.sqrt(Math.max(0, squares / count - value * value) / (count - 1)) };
}
