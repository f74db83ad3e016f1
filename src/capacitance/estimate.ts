/** A value and its standard error. The arithmetic here takes its operands to be independent. */
export interface Estimate {
  readonly value: number;
  readonly sigma: number;
}

/** An error bar is this many standard errors each way. */
export const SIGMAS = 3;

export function sum(terms: Iterable<Estimate>): Estimate {
  let [value, variance] = [0, 0];
  for (const term of terms) {
    value += term.value;
    variance += term.sigma ** 2;
  }
  return { value, sigma: Math.sqrt(variance) };
}

export function product(x: Estimate, y: Estimate): Estimate {
  return { value: x.value * y.value, sigma: Math.hypot(x.value * y.sigma, y.value * x.sigma, x.sigma * y.sigma) };
}

export function reciprocal({ value, sigma }: Estimate): Estimate {
  return { value: 1 / value, sigma: sigma / value ** 2 };
}
