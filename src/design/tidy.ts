/** Drops the noise that binary fractions leave in the last digits. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}
