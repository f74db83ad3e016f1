import { normalBelow, normalDensity, normalPoint } from './normal.ts';

/**
 * A random value, as its percentiles at even steps of a normal score. That weights the tails, and between two
 * percentiles the value is linear in the score, so a normal distribution is held exactly.
 */
export type Distribution = Float64Array;

const STEP = 0.25;
const MIDDLE = 20;
const LAST = 2 * MIDDLE;
const SCORES = Float64Array.from({ length: LAST + 1 }, (_, k) => (k - MIDDLE) * STEP);
const PERCENTILES = SCORES.map(normalBelow);
const WEIGHTS = SCORES.map(normalDensity).map((weight, _, all) => weight / all.reduce((sum, each) => sum + each));
const BISECTIONS = 20;

export function normal(mean: number, sigma: number): Distribution {
  return SCORES.map((score) => mean + sigma * score);
}

/** The value that is not exceeded with this probability. */
export function percentile(values: Distribution, probability: number): number {
  const place = Math.min(Math.max(normalPoint(probability) / STEP + MIDDLE, 0), LAST);
  const k = Math.min(Math.floor(place), LAST - 1);
  return values[k] + (place - k) * (values[k + 1] - values[k]);
}

/** The probability of a value of at most x. */
export function probabilityBelow(values: Distribution, x: number): number {
  if (x >= values[LAST]) return 1;
  if (x < values[0]) return 0;
  let [low, high] = [0, LAST];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= x) low = middle;
    else high = middle;
  }
  return normalBelow(SCORES[low] + (STEP * (x - values[low])) / (values[high] - values[low]));
}

/** The larger of two independent values. */
export function larger(a: Distribution, b: Distribution): Distribution {
  if (a[0] >= b[LAST]) return a;
  if (b[0] >= a[LAST]) return b;
  return PERCENTILES.map((wanted, k) => {
    let low = Math.max(a[k], b[k]);
    let high = Math.max(percentile(a, Math.sqrt(wanted)), percentile(b, Math.sqrt(wanted)));
    for (let round = 0; round < BISECTIONS; round++) {
      const x = (low + high) / 2;
      if (probabilityBelow(a, x) * probabilityBelow(b, x) < wanted) low = x;
      else high = x;
    }
    return high;
  });
}

/** The sum with an independent normal value. */
export function plusNormal(values: Distribution, mean: number, sigma: number): Distribution {
  if (sigma === 0) return values.map((value) => value + mean);
  const median = values[MIDDLE];
  const spread = (values[MIDDLE + 4] - values[MIDDLE - 4]) / (8 * STEP);
  // Summing over the narrower of the two keeps the summand smooth.
  const below = (x: number): number =>
    WEIGHTS.reduce(
      (sum, weight, k) =>
        sum +
        weight *
          (sigma < spread ? probabilityBelow(values, x - sigma * SCORES[k]) : normalBelow((x - values[k]) / sigma)),
      0,
    );
  // The percentiles if both were normal. Their true scores are found, and the wanted ones read off between them.
  const points = values.map(
    (value, k) => median + Math.sign(SCORES[k]) * Math.hypot(value - median, sigma * SCORES[k]),
  );
  const scores = points.map((x) => normalPoint(below(x)));
  let k = 0;
  return SCORES.map((score) => {
    while (k < LAST - 1 && scores[k + 1] < score) k++;
    const share = Math.min(Math.max((score - scores[k]) / (scores[k + 1] - scores[k]) || 0, -1), 2);
    return mean + points[k] + share * (points[k + 1] - points[k]);
  });
}
