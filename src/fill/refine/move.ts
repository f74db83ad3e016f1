import type { Box } from '../../geometry/box.ts';
import type { Trial } from './trial.ts';

/** A kind of local change that keeps the fill's width and spacing legal. */
export interface Move {
  /** Holds all that the proposed change touches. */
  readonly box: Box;
  /** Picks a change near the point; false if there is none. */
  propose(x: number, y: number): boolean;
  /** Makes it, where area is worth `bid`. */
  apply(trial: Trial, bid: number): void;
}
