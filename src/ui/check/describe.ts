import type { Violation } from '../../check/report.ts';
import { tidy } from '../../design/tidy.ts';
import { microns, percentNear } from '../format.ts';

export const KIND_TITLES = { boundary: 'Boundary', width: 'Width', spacing: 'Spacing', density: 'Density' } as const;

const SUBJECTS = {
  edge: 'Gap to the die’s edge',
  clear: 'Gap to a marker layer',
  die: 'Die density',
  notch: 'Notch or hole',
};
const FAULTS = {
  'keep-out': 'Fill lies in a keep-out',
  area: 'Fill is too small in area',
  grid: 'Fill is off the grid',
  rectangle: 'Fill is not one rectangle',
  hole: 'A hole is too small in area',
  well: 'Fill is too near the edge of a well',
};

function isFault(rule: string): rule is keyof typeof FAULTS {
  return rule in FAULTS;
}

export function describeViolation({ kind, rule, value, limit }: Violation, unit: number): string {
  if (rule && isFault(rule)) return FAULTS[rule];
  if (kind === 'boundary' && !rule) return 'Fill reaches outside the die';
  if (value === undefined || limit === undefined) return `${KIND_TITLES[kind]} violation`;
  const subject = rule ? SUBJECTS[rule] : KIND_TITLES[kind];
  const side = value < limit ? 'under' : 'over';
  if (kind === 'density')
    return `${subject} ${percentNear(value, limit)} is ${side} ${tidy(+(100 * limit).toFixed(4))}%`;
  return `${subject} ${microns(value, unit)} is ${side} ${microns(limit, unit)}`;
}
