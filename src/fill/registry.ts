import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import type { FillMethod } from './method.ts';
import { compressible } from './methods/compressible.ts';
import { geometric } from './methods/geometric.ts';
import { hierarchical } from './methods/hierarchical.ts';
import { minFill } from './methods/min-fill.ts';
import { minVar } from './methods/min-var.ts';
import { multiLayer } from './methods/multi-layer.ts';
import { pattern } from './methods/pattern.ts';
import { timing } from './methods/timing.ts';

export const METHODS: readonly FillMethod[] = [
  timing,
  pattern,
  minVar,
  minFill,
  multiLayer,
  hierarchical,
  geometric,
  compressible,
];

export function defaultMethod(design: Design): FillMethod {
  return design.settings.critical.length > 0 ? timing : pattern;
}

export function findMethod(name: string): FillMethod {
  const method = METHODS.find((candidate) => candidate.name === name);
  if (method) return method;
  throw new InputError(
    `There is no method "${name}". The methods are ${METHODS.map((known) => known.name).join(', ')}.`,
  );
}
