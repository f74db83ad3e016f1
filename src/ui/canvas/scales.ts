import type { CapacitanceReport } from '../../capacitance/evaluate.ts';
import { tidy } from '../../design/tidy.ts';
import { isSurfaceKind, type Heatmap, type HeatmapKind } from '../../engine/heatmap.ts';
import { percent } from '../format.ts';

export const HEATMAP_TITLES: Record<HeatmapKind, string> = {
  before: 'Wire density',
  after: 'Filled density',
  added: 'Density added by fill',
  effective: 'Effective density',
  step: 'Density step',
  room: 'Remaining room',
  cost: 'Cost of filling',
  height: 'Surface height',
  dishing: 'Dishing',
  erosion: 'Erosion',
  residual: 'Height residual',
};

/** To follow a layer's name. */
export function heatmapTitle({ kind, caveat }: Heatmap): string {
  return HEATMAP_TITLES[kind].toLowerCase() + (caveat ? ` (${caveat})` : '');
}

/** A height that is given in µm. */
export function nanometres(height: number, digits = 1): string {
  const text = Math.abs(1000 * height).toFixed(digits);
  return `${height < 0 && Number(text) > 0 ? '−' : ''}${text} nm`;
}

/** The values at the start, middle and end of a colour scale. */
export function scaleTicks({ kind, low, high }: Pick<Heatmap, 'kind' | 'low' | 'high'>): number[] {
  return [low, kind === 'cost' ? Math.sqrt(low * high) : (low + high) / 2, high];
}

/** To two figures, for values that span decades. */
export function smallCapacitance(kind: CapacitanceReport['kind'], value: number): string {
  const [size, symbol] = kind === 'score' ? [1, ''] : Math.abs(value) >= 1e-15 ? [1e-15, ' fF'] : [1e-18, ' aF'];
  return `${Number((value / size).toPrecision(2))}${symbol}`;
}

export function valueFormat(
  kind: HeatmapKind,
  unit: CapacitanceReport['kind'],
): (value: number, digits?: number) => string {
  if (isSurfaceKind(kind)) return (value) => nanometres(value);
  return kind === 'cost' ? (value) => smallCapacitance(unit, value) : percent;
}

const MAX_BAR_PIXELS = 130;

/** A round length, and how long it is on the canvas. */
export function scaleBar(pixelsPerMicron: number): { text: string; pixels: number } {
  const most = MAX_BAR_PIXELS / pixelsPerMicron;
  const decade = 10 ** Math.floor(Math.log10(most));
  const length = decade * ([5, 2].find((factor) => factor * decade <= most) ?? 1);
  return { text: length < 1 ? `${tidy(1000 * length)} nm` : `${tidy(length)} µm`, pixels: length * pixelsPerMicron };
}
