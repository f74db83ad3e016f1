import type { DensityStats } from '../../density/measure.ts';
import type { Figure } from '../controls/figures.tsx';
import { percent } from '../format.ts';

export function densityFigures({ min, mean, max, sigma }: DensityStats): Figure[] {
  return Object.entries({ Lowest: min, Mean: mean, Highest: max, Sigma: sigma }).map(([title, value]) => [
    title,
    percent(value),
  ]);
}
