/** Pieces, labels and placements as they are stored, each cell once. */
export const MAX_STORED = 50_000_000;
/** The same under the top cell, flattened. */
export const MAX_FLATTENED = 500_000_000;
/** Levels of cells within cells. */
export const MAX_NESTING = 256;
/** Distinct pairs of layer and datatype. */
export const MAX_PAIRS = 4096;
/** Corners of one polygon or path. */
export const MAX_CORNERS = 1_000_000;

export function overLimit(limit: number, what: string): string {
  return `there are more than ${limit.toLocaleString('en')} ${what}, which is the limit.`;
}
