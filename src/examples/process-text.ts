import type { Metal } from './sketch.ts';

/** Of silicon dioxide, in F/nm. */
const PERMITTIVITY = 3.9 * 8.854e-21;
const DISTANCES = [50, 75, 100, 150, 200, 300, 450, 700, 1000, 1500, 2200, 3200];
const AREAS = [1e4, 4e4, 16e4, 64e4];

/** A contest process file whose tables follow from the stack: parallel plates, and fringe fields that fade. */
export function processText(window: number, metals: readonly Metal[]): string[] {
  const numbers = metals.map((_, k) => k + 1);
  const tables = new Map<string, string[]>();
  const table = (name: string, points: readonly number[], value: (x: number) => number): string => {
    const pairs = points.slice(1).map((to, k) => {
      const slope = (value(to) - value(points[k])) / (to - points[k]);
      return `(${slope.toExponential(8)}, ${(value(to) - slope * to).toExponential(8)})`;
    });
    tables.set(name, ['', `TableName: ${name}`, points.join(' '), pairs.join(' ')]);
    return name;
  };
  // Neighbouring layers take up the field of a distant edge, so it fades to nothing at the end of the table.
  const fade = (distance: number): number => 1 - distance / DISTANCES[DISTANCES.length - 1];

  const cell = (row: number, column: number): string => {
    const [low, high] = [Math.min(row, column), Math.max(row, column)];
    const { bottom, thickness } = metals[high - 1];
    if (row === column) {
      const lateral = (distance: number): number => PERMITTIVITY * (thickness / distance + 0.25) * fade(distance);
      return `(*, ${table(`lateral_${row}`, DISTANCES, lateral)})`;
    }
    const gap = bottom - (low === 0 ? 0 : metals[low - 1].bottom + metals[low - 1].thickness);
    const area = table(`area_${low}_${high}`, AREAS, () => PERMITTIVITY / gap);
    if (row === 0) return `(${area}, *)`;
    const side = metals[row - 1].thickness;
    const fringe = (distance: number): number =>
      (PERMITTIVITY / (2 * Math.PI)) * Math.log1p(side / Math.hypot(gap, distance)) * fade(distance);
    return `(${area}, ${table(`fringe_${row}_${column}`, [0, ...DISTANCES], fringe)})`;
  };
  const matrix = [0, ...numbers].map((row) => `${row} ${numbers.map((column) => cell(row, column)).join(' ')}`);
  return [`window: ${window}`, `  ${numbers.join(' ')}`, ...matrix, ...[...tables.values()].flat()];
}
