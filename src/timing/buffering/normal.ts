const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

export function normalDensity(z: number): number {
  return Math.exp((-z * z) / 2) / ROOT_TWO_PI;
}

/** Abramowitz and Stegun 26.2.17, good to 1e-7. */
export function normalBelow(z: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = normalDensity(z) * series;
  return z < 0 ? tail : 1 - tail;
}

/** The inverse of `normalBelow`: Abramowitz and Stegun 26.2.23, and two of Newton's steps. */
export function normalPoint(probability: number): number {
  const tail = Math.max(1e-15, Math.min(probability, 1 - probability));
  const t = Math.sqrt(-2 * Math.log(tail));
  let z = (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) - t;
  for (let step = 0; step < 2; step++) z -= (normalBelow(z) - tail) / normalDensity(z);
  return probability < 0.5 ? z : -z;
}
