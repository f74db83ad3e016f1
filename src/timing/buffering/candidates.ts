import { NO_BUFFER } from './problem.ts';
import { Staircase } from './staircase.ts';

/** One way to build all that lies below a point. */
export interface Candidate {
  readonly load: number;
  /** When the signal is needed here, on average, and how that varies. */
  readonly time: number;
  readonly variance: number;
  /** The largest Elmore delay from here to the next buffers or sinks. */
  readonly stage: number;
  readonly choices: Choices | null;
}

/** What was chosen for a branch and below it, or with `beside` the choices of two subtrees together. */
export interface Choices {
  readonly branch: number;
  readonly wire: number;
  readonly buffer: number;
  readonly below: Choices | null;
  readonly beside: Choices | null;
}

export function together(below: Choices | null, beside: Choices | null): Choices | null {
  return below && beside ? { branch: 0, wire: 0, buffer: NO_BUFFER, below, beside } : (below ?? beside);
}

/** What is known of the way from a point up to whatever will drive it. */
export interface Outlook {
  /** The least that its resistance can be. Every farad costs at least this, which lets more candidates be dropped. */
  readonly resistance: number;
  /** The most that the delay of a stage may be. */
  readonly limit: number;
  /** How many standard deviations are taken off a time. */
  readonly sigmas: number;
}

/** Is offered candidates by ascending load, and lets those through that can meet the slew and are not beaten. */
export class Sieve {
  private readonly stairs = new Staircase();
  private readonly outlook: Outlook;
  private readonly margin: number;

  /** A candidate must be better than the others by `margin` seconds. */
  constructor(outlook: Outlook, margin = 0) {
    this.outlook = outlook;
    this.margin = margin;
  }

  passes(load: number, time: number, variance: number, stage: number): boolean {
    const { resistance, limit, sigmas } = this.outlook;
    const driving = resistance * load;
    if (stage + driving > limit) return false;
    const lateness = driving - time + sigmas * Math.sqrt(variance);
    const slowness = limit < Infinity ? stage + driving : 0;
    if (this.stairs.covers(slowness + STAGE_MARGIN * this.margin, lateness + this.margin)) return false;
    this.stairs.add(slowness, lateness, null);
    return true;
  }
}

/** A longer stage costs time only where the slew bound bites, so stages are told apart more coarsely. */
const STAGE_MARGIN = 4;
const FIRST_MARGIN = 1e-15;

export function sifted(sorted: readonly Candidate[], outlook: Outlook, margin = 0): Candidate[] {
  const sieve = new Sieve(outlook, margin);
  return sorted.filter(({ load, time, variance, stage }) => sieve.passes(load, time, variance, stage));
}

export function byLoad(a: Candidate, b: Candidate): number {
  return a.load - b.load || b.time - a.time;
}

/** Drops those that are hardly better than a lighter one, until no more than `most` are left. */
export function thinned(sorted: readonly Candidate[], outlook: Outlook, most: number): readonly Candidate[] {
  let kept = sorted;
  for (let margin = FIRST_MARGIN; kept.length > most; margin *= 2) kept = sifted(kept, outlook, margin);
  return kept;
}
