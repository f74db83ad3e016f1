import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { suggestion } from '../design/suggest.ts';
import type { FillMethod } from './method.ts';
import { cmpPerimeter } from './methods/cmp-perimeter.ts';
import { cmp } from './methods/cmp.ts';
import { compressible } from './methods/compressible.ts';
import { delay } from './methods/delay.ts';
import { energy } from './methods/energy.ts';
import { geometric } from './methods/geometric.ts';
import { hierarchical } from './methods/hierarchical.ts';
import { minFill } from './methods/min-fill.ts';
import { minVar } from './methods/min-var.ts';
import { multiLayer } from './methods/multi-layer.ts';
import { pattern } from './methods/pattern.ts';
import { plating } from './methods/plating.ts';
import { sti } from './methods/sti.ts';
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
  cmp,
  cmpPerimeter,
  plating,
  sti,
  energy,
  delay,
];

export function defaultMethod(design: Design): FillMethod {
  return design.settings.critical.length > 0 ? timing : pattern;
}

export function findMethod(name: string): FillMethod {
  const method = METHODS.find((candidate) => candidate.name === name);
  if (method) return method;
  const names = METHODS.map((known) => known.name);
  throw new InputError(`There is no method "${name}".${suggestion(name, names)} The methods are ${names.join(', ')}.`);
}
