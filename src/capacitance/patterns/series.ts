/** How a series of widths or spaces shares out what it has beyond its least: He et al.'s characteristic function. */
export type Shape = 'even' | 'ramp' | 'peak' | 'ends';

export function weightsOf(shape: Shape, count: number): number[] {
  return Array.from({ length: count }, (_, i) => {
    const fromEnd = Math.min(i, count - 1 - i);
    return { even: 1, ramp: i + 1, peak: fromEnd + 1, ends: Number(fromEnd === 0) }[shape];
  });
}

/**
 * Whole numbers that sum to `budget`: each is its own `least`, plus a share of the rest by weight, up to `most`. What is
 * clipped goes to the others. Null if there are none.
 */
export function series(
  budget: number,
  least: readonly number[],
  most: number,
  weights: readonly number[],
): number[] | null {
  const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
  if (budget < sum(least) || budget > most * least.length) return null;
  let exact = [...least];
  for (let round = 0; round < least.length; round++) {
    const open = weights.map((weight, i) => (exact[i] < most ? weight : 0));
    const share = (budget - sum(exact)) / (sum(open) || 1);
    exact = exact.map((value, i) => Math.min(most, value + share * open[i]));
  }
  // Rounding the running sum keeps the budget, and moves no entry past a whole bound.
  const edges = exact.map((_, i) => Math.round(sum(exact.slice(0, i + 1)) + 1e-6));
  return edges[edges.length - 1] === budget ? edges.map((edge, i) => edge - (edges[i - 1] ?? 0)) : null;
}
