import fc from 'fast-check';

export const SEEDED = { seed: 1, numRuns: 200 };

/** Boxes on a field small enough to count cell by cell. */
export const boxIn = (side, longest = side) =>
  fc
    .tuple(
      fc.nat(side - 1),
      fc.nat(side - 1),
      fc.integer({ min: 1, max: longest }),
      fc.integer({ min: 1, max: longest }),
    )
    .map(([x0, y0, width, height]) => ({ x0, y0, x1: Math.min(side, x0 + width), y1: Math.min(side, y0 + height) }));

export function coveredCells(boxes, within) {
  let cells = 0;
  for (let y = within.y0; y < within.y1; y++) {
    for (let x = within.x0; x < within.x1; x++) {
      if (boxes.some((box) => box.x0 <= x && x < box.x1 && box.y0 <= y && y < box.y1)) cells++;
    }
  }
  return cells;
}
