import type { Box } from '../geometry/box.ts';
import { ID, LAYER, NODE, RECORD, X0, X1, Y0, Y1, type Conductors } from './conductors.ts';
import { FRINGE, GROUND, type CouplingList } from './couplings.ts';
import type { FieldLaws } from './laws.ts';

/**
 * The conductors as the layers above and below see them, with the wires of every other layer wider by their fringe.
 * Were both of two crossing wires widened at once, their fringes would couple to each other too.
 */
export function spreadWires(conductors: Conductors, field: FieldLaws, parity: number): Conductors {
  const spread = conductors.slice();
  for (let at = 0; at < spread.length; at += RECORD) {
    const by = spread[at + ID] < 0 && spread[at + LAYER] % 2 === parity ? field.spread(spread[at + LAYER]) : 0;
    spread[at + X0] -= by;
    spread[at + Y0] -= by;
    spread[at + X1] += by;
    spread[at + Y1] += by;
  }
  return spread;
}

/** Gives each fill that starts in the box the capacitance to ground of the lines that it shorts. */
export function addShortedLines(conductors: Conductors, box: Box, field: FieldLaws, couplings: CouplingList): void {
  for (let at = 0; at < conductors.length; at += RECORD) {
    const x = conductors[at + X0];
    const y = conductors[at + Y0];
    if (conductors[at + ID] < 0 || x < box.x0 || x >= box.x1 || y < box.y0 || y >= box.y1) continue;
    const width = conductors[at + X1] - x;
    const height = conductors[at + Y1] - y;
    const layer = conductors[at + LAYER];
    const value = field.shortedToGround(layer, width) * height + field.shortedToGround(layer, height) * width;
    couplings.add(conductors[at + NODE], GROUND, FRINGE, value);
  }
}

/** Turned by half a turn, so that edges that faced right and up face left and down. */
export function halfTurned(conductors: Conductors, box: Box): [Conductors, Box] {
  const turned = conductors.slice();
  for (let at = 0; at < turned.length; at += RECORD) {
    turned[at + X0] = -conductors[at + X1];
    turned[at + Y0] = -conductors[at + Y1];
    turned[at + X1] = -conductors[at + X0];
    turned[at + Y1] = -conductors[at + Y0];
  }
  const negated = (value: number): number => Math.min(-value, 2 ** 31 - 1);
  return [turned, { x0: negated(box.x1), y0: negated(box.y1), x1: negated(box.x0), y1: negated(box.y0) }];
}
