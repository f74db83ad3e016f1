import { DRIVER_RESISTANCE, SINK_LOAD } from '../tree.ts';
import type { Branch, Buffer, Problem, Variation } from './problem.ts';

/** What a user may set. */
export interface AdviceSettings {
  readonly driver: number;
  /** On each sink that states none. */
  readonly load: number;
  readonly slew: number;
  /** Of size 1. A larger one has less resistance, more capacitance and the same delay. */
  readonly buffer: Buffer;
  readonly sizes: readonly number[];
  /** Null ignores variation. */
  readonly yield: number | null;
  readonly variation: Variation;
}

/** Illustrative of a 130 nm library. The variation is He, Kahng, Tam and Xiong's, for 5% in channel length. */
export const DEFAULT_SETTINGS: AdviceSettings = {
  driver: DRIVER_RESISTANCE,
  load: SINK_LOAD,
  slew: 1000e-12,
  buffer: { resistance: 4000, capacitance: 1e-15, delay: 80e-12 },
  sizes: [2, 4, 8, 16],
  yield: null,
  variation: { resistance: 0.15, delay: 0.06, correlation: 0.255 },
};

export function problemOf(branches: readonly Branch[], settings: AdviceSettings): Problem {
  const { driver, slew, buffer, sizes, variation } = settings;
  return {
    branches,
    driver,
    slew,
    buffers: sizes.map((size) => ({
      resistance: buffer.resistance / size,
      capacitance: buffer.capacitance * size,
      delay: buffer.delay,
    })),
    statistics: settings.yield === null ? undefined : { variation, yield: settings.yield },
  };
}
