import type { CapacitanceReport } from '../capacitance/evaluate.ts';
import { tidy } from '../design/tidy.ts';
import type { Box } from '../geometry/box.ts';

export function count(value: number): string {
  return value.toLocaleString('en');
}

/** "1 fill", "1,200 fills". */
export function counted(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
}

export function percent(fraction: number, digits = 1): string {
  return `${(100 * fraction).toFixed(digits)}%`;
}

/** With as many digits as it takes not to look equal to a limit that it misses. */
export function percentNear(fraction: number, limit: number): string {
  let digits = 1;
  while (digits < 7 && fraction !== limit && percent(fraction, digits) === percent(limit, digits)) digits++;
  return percent(fraction, digits);
}

export function microns(length: number, unit: number): string {
  return `${tidy(length * unit)} µm`;
}

/** The box's lower left corner. */
export function corner(box: Box, unit: number): string {
  return `${tidy(box.x0 * unit)}, ${microns(box.y0, unit)}`;
}

export function layerTitle(name: string): string {
  return /^\d+$/.test(name) ? `Layer ${name}` : name;
}

export interface CapacitanceUnit {
  readonly symbol: string;
  format(value: number): string;
}

const FARADS = [
  ['nF', 1e-9],
  ['pF', 1e-12],
  ['fF', 1e-15],
  ['aF', 1e-18],
] as const;

/** The unit that suits values up to `largest`, so that a column of them can share it. A score has no symbol. */
export function capacitanceUnit(kind: CapacitanceReport['kind'], largest: number): CapacitanceUnit {
  const [symbol, size] = kind === 'score' ? ['', 1] : (FARADS.find(([, size]) => largest >= size) ?? FARADS[2]);
  const digits = Math.max(0, 3 - Math.floor(Math.log10(Math.max(1, largest / size))));
  const numbers = new Intl.NumberFormat('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return { symbol, format: (value) => numbers.format(value / size) };
}

export function capacitance(kind: CapacitanceReport['kind'], value: number): string {
  const { symbol, format } = capacitanceUnit(kind, value);
  return `${format(value)} ${symbol}`.trim();
}

/** "+1.9%". */
export function relativeChange(before: number, after: number): string {
  if (before === after) return '0.0%';
  if (before === 0) return 'new';
  return (after > before ? '+' : '−') + percent(Math.abs(after / before - 1));
}

/** Seconds as a number of picoseconds, without the unit. */
export function picoseconds(seconds: number): string {
  const digits = { minimumFractionDigits: 2, maximumFractionDigits: 2, signDisplay: 'negative' } as const;
  return (seconds * 1e12).toLocaleString('en', digits).replace('-', '−');
}
