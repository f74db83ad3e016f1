import { Lottery, ROLLS, type Dice } from './dice.ts';
import { planGrid, type PlanGrid } from './plan-grid.ts';
import { BOX, HIGH, isAtMirror, NOTHING, TOUCH, type Structure } from './structure.ts';

const NUDGE = TOUCH / 16;

/** The surface of a union of boxes, each grown by a margin of its own. Mirrors cut it off. */
export class Hull {
  readonly margins: Float64Array;
  /** Each face by its area over its margin, which is roughly the flux through it. */
  readonly faces: Lottery;
  private readonly boxes: Float64Array;
  private readonly grid: PlanGrid;

  constructor(structure: Structure, pieces: readonly ArrayLike<number>[], margins: readonly number[]) {
    const boxes = (this.boxes = new Float64Array(BOX * pieces.length));
    const weights = new Float64Array(boxes.length);
    pieces.forEach((piece, k) => {
      const at = BOX * k;
      for (let side = 0; side < BOX; side++) {
        const grown = piece[side] + (side < HIGH ? -margins[k] : margins[k]);
        boxes[at + side] = isAtMirror(structure, side, grown) ? structure.walls[side] : grown;
      }
      const length = (axis: number): number => boxes[at + HIGH + (axis % HIGH)] - boxes[at + (axis % HIGH)];
      for (let side = 0; side < BOX; side++) {
        if (isAtMirror(structure, side, boxes[at + side])) continue;
        weights[at + side] = (length(side + 1) * length(side + 2)) / margins[k];
      }
    });
    this.margins = Float64Array.from(margins);
    this.faces = new Lottery(weights);
    this.grid = planGrid(boxes, [...pieces.keys()]);
  }

  /** Puts the place on a face and returns `BOX · piece + side`, or `NOTHING` where another piece hides the spot. */
  draw(dice: Dice, place: Float64Array): number {
    const { boxes } = this;
    const face = this.faces.draw(dice);
    const side = face % BOX;
    const own = face - side;
    const axis = side % HIGH;
    const u = (axis + 1) % HIGH;
    const v = (axis + 2) % HIGH;
    place[axis] = boxes[face];
    place[u] = boxes[own + u] + (boxes[own + HIGH + u] - boxes[own + u]) * ((dice.roll() + 0.5) / ROLLS);
    place[v] = boxes[own + v] + (boxes[own + HIGH + v] - boxes[own + v]) * ((dice.roll() + 0.5) / ROLLS);

    const { grid } = this;
    const cell = (((place[1] - grid.y0) / grid.side) | 0) * grid.columns + (((place[0] - grid.x0) / grid.side) | 0);
    const outwards = side < HIGH ? -NUDGE : NUDGE;
    for (let entry = grid.starts[cell]; entry < grid.starts[cell + 1]; entry++) {
      const at = BOX * grid.members[entry];
      if (at === own || place[u] < boxes[at + u] || place[u] > boxes[at + HIGH + u]) continue;
      if (place[v] < boxes[at + v] || place[v] > boxes[at + HIGH + v]) continue;
      const outside = place[axis] + outwards;
      if (outside > boxes[at + axis] && outside < boxes[at + HIGH + axis]) return NOTHING;
      // Of two faces in one plane, the earlier counts.
      if (at < own && Math.abs(boxes[at + side] - place[axis]) <= NUDGE) return NOTHING;
    }
    return face;
  }
}
