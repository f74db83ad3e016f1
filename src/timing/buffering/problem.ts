/** One way to draw an edge. All values in this folder are in Ω, farads and seconds. */
export interface Wire {
  readonly resistance: number;
  readonly capacitance: number;
}

/** A point of a tree, with the edge that leads to it. */
export interface Branch<Choice extends Wire = Wire> {
  /** An earlier branch. The first is the source, which has no parent and no edge. */
  readonly parent: number;
  /** The first is the edge as it is drawn. */
  readonly wires: readonly Choice[];
  /** Whether a buffer may stand at the edge's upstream end. */
  readonly site: boolean;
  readonly load: number;
  /** When a sink needs the signal. Infinity where there is no sink. */
  readonly required: number;
}

export interface Buffer {
  readonly resistance: number;
  readonly capacitance: number;
  readonly delay: number;
}

/** Each buffer's own scatter: standard deviations as fractions of its resistance and its delay. */
export interface Variation {
  readonly resistance: number;
  readonly delay: number;
  readonly correlation: number;
}

export interface Problem {
  readonly branches: readonly Branch[];
  /** The source's resistance. */
  readonly driver: number;
  readonly buffers: readonly Buffer[];
  /** The slowest edge that is allowed at a sink or a buffer. Infinity for no bound. */
  readonly slew: number;
  /** With this, the time to maximise is the one that the fraction `yield` of chips meets. */
  readonly statistics?: { readonly variation: Variation; readonly yield: number };
}

/** By branch: which of its wires, and which buffer. */
export interface Plan {
  readonly wires: number[];
  readonly buffers: number[];
}

export const NO_BUFFER = -1;

/** An RC edge takes this many Elmore delays from 10% to 90%. */
export const SLEW_PER_DELAY = Math.log(9);

/** The 99% point of a normal distribution: a varying buffer must meet the slew bound this often. */
const SLEW_SIGMAS = 2.326348;

export function asDrawn({ branches }: Problem): Plan {
  return { wires: branches.map(() => 0), buffers: branches.map(() => NO_BUFFER) };
}

/** What a buffer's slew is judged with. */
export function slowResistance({ statistics }: Problem, { resistance }: Buffer): number {
  return resistance * (1 + SLEW_SIGMAS * (statistics?.variation.resistance ?? 0));
}

/** Of the delay of a buffer that drives this load. */
export function delayVariance(buffer: Buffer, load: number, { resistance, delay, correlation }: Variation): number {
  const [driving, own] = [resistance * buffer.resistance * load, delay * buffer.delay];
  return Math.max(0, driving * driving + 2 * correlation * driving * own + own * own);
}
