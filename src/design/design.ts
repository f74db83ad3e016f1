import type { Layout } from './layout.ts';
import type { Process } from './process.ts';
import type { Region } from './region.ts';
import type { Technology } from './technology.ts';

export type DesignFormat = 'contest' | 'course' | 'gds' | 'oasis' | 'def';

export interface Design {
  readonly name: string;
  readonly format: DesignFormat;
  readonly layout: Layout;
  readonly netNames: readonly string[];
  readonly settings: Settings;
  /** What a chip's technology was made from. A benchmark case has none. */
  readonly process?: Process;
  /** By net: the total capacitance that a SPEF gives, in farads; NaN for a net that is not in it. */
  readonly extracted?: Float64Array;
  /** By net: its ports and `instance/pin`s from a DEF or SPEF, each after a space. */
  readonly netPins?: readonly string[];
  /** Where signals enter and leave the nets of a DEF. */
  readonly pins?: Pins;
  /** The set-up paths of the timing reports. */
  readonly paths?: readonly TimingPath[];
}

/** What a pin does to its net. */
export type PinRole = 'drives' | 'loads' | 'either';

/** Ports and the signal pins of cells, as columns. */
export interface Pins {
  readonly names: readonly string[];
  readonly nets: readonly number[];
  readonly roles: readonly PinRole[];
  /** The pin, the layer, and the x and y of the middle of each of the pins' rectangles. */
  readonly points: Int32Array;
}

export interface TimingPath {
  /** In seconds. */
  readonly slack: number;
  readonly nets: readonly number[];
}

/** All that a user can change about a design. Small enough to send with every task. */
export interface Settings {
  readonly technology: Technology;
  readonly critical: readonly CriticalNet[];
  /** Power and ground nets. */
  readonly ground: readonly number[];
  readonly regions?: readonly Region[];
}

export interface CriticalNet {
  readonly net: number;
  /** How much the fill methods care for this net; 1 unless the user says otherwise. Reported figures ignore it. */
  readonly weight: number;
  /** Fill on a wire's own layer stays at least this far from it, in database units. */
  readonly keepOff?: number;
  readonly budget?: Budget;
}

/** The most that fill may add to a net: farads (or score), or if `relative` a fraction of its value without fill. */
export interface Budget {
  readonly added: number;
  readonly relative: boolean;
}
