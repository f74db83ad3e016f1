/** How much larger than the density asks the fills are, which leaves spare sites to choose among. */
const OVERSIZE = 0.5;

/** A fill's width over the space beside it, for sites that are to supply this density. */
export function widthOverSpacing(density: number): number {
  const root = Math.sqrt(Math.min(1, Math.max(0, density)));
  return ((1 + OVERSIZE) * root) / (1 - root);
}

/**
 * The energy of each column between two wires: that of its two bonds, which rises with their distance from the middle.
 * A critical wire on one side pushes the middle to the other.
 */
export function columnEnergies(count: number, isWestCritical: boolean, isEastCritical: boolean): number[] {
  return bondSums(count, count * (0.5 + (Number(isWestCritical) - Number(isEastCritical)) / 2));
}

/** The energy of each row along the wires. An hourglass draws fill towards their ends. */
export function rowEnergies(count: number, hourglass: boolean): number[] {
  return bondSums(count, count / 2).map((energy) => (hourglass ? -energy : 0));
}

function bondSums(count: number, middle: number): number[] {
  const bond = (k: number): number => Math.abs(middle - k) / Math.max(middle, count - middle);
  return Array.from({ length: count }, (_, k) => bond(k) + bond(k + 1));
}
