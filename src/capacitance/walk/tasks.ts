import type { Settings } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import type { StackModel } from '../../design/technology.ts';
import type { Task } from '../../jobs/job.ts';
import { sceneOf } from '../conductors.ts';
import { fieldOf, type Field } from './field.ts';
import { Probe, type Tallies } from './probe.ts';
import { stackStructure } from './stack-structure.ts';

/** Samples in a batch, the unit that has its own random numbers. */
export const BATCH = 1024;

export const fieldTask: Task<{ settings: Settings; stack: StackModel; fill: Fill }, Field> = {
  name: 'prepare-field',
  run: (layout, { settings, stack, fill }) => fieldOf(stackStructure(stack, sceneOf({ layout, settings }, fill))),
};

/** A node's batches from `first` up to `end`. */
export interface Stint {
  readonly node: number;
  readonly first: number;
  readonly end: number;
}

export interface Walked {
  readonly node: number;
  readonly batches: Tallies[];
  readonly isShorted: boolean;
}

export const walkTask: Task<{ field: Field; seed: number; stints: readonly Stint[] }, Walked[]> = {
  name: 'random-walks',
  run: (_, { field, seed, stints }) =>
    stints.map(({ node, first, end }) => {
      const probe = new Probe(field, node);
      const batches = Array.from({ length: end - first }, (_, k) => probe.totals(seed, first + k, BATCH));
      return { node, batches, isShorted: probe.isShorted };
    }),
};

export const TASKS: readonly Task<never, unknown>[] = [fieldTask, walkTask];
