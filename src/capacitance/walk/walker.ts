import { ROLLS, type Dice } from './dice.ts';
import { Dielectric } from './dielectric.ts';
import type { Field } from './field.ts';
import { drawStep } from './kernels.ts';
import { Shells } from './shells.ts';
import { fitCube, RADIUS, type Space } from './space.ts';
import { HIGH, NOTHING, TOUCH, WALL, Z } from './structure.ts';

/** Random walks from cube to cube. Numbers pass between its parts in typed arrays, so that a walk allocates nothing. */
export class Walker {
  readonly place = new Float64Array(4);
  readonly dielectric: Dielectric;
  /** The box or `WALL` where the last walk ended, and where it would have ended without the fill. */
  end = NOTHING;
  bareEnd = NOTHING;
  private readonly field: Field;
  private readonly dice: Dice;
  private readonly shells: Shells;
  private readonly walls: Float64Array;
  private readonly mirrors: Uint8Array;
  private readonly step = new Float64Array(3);

  constructor(field: Field, dice: Dice) {
    this.field = field;
    this.dice = dice;
    this.dielectric = new Dielectric(field.structure);
    this.shells = new Shells(field, this.dielectric, dice);
    this.walls = Float64Array.from(field.structure.walls);
    this.mirrors = Uint8Array.from(field.structure.mirrors, Number);
  }

  /**
   * Walks from `place` to a wire or a wall. Up to the first fill that it meets, it is also a walk of the structure
   * without fill. It forks only there, so the noise of the common part cancels from what the fill adds.
   */
  walk(): void {
    const { filled, bare, structure } = this.field;
    let box = this.hopToMetal(filled);
    this.bareEnd = box < structure.firstFill ? box : this.hopToMetal(bare);
    while (box >= structure.firstFill) {
      box = this.shells.leave(box, this.place);
      if (box === NOTHING) box = this.hopToMetal(filled);
    }
    this.end = box;
  }

  /** Finds the largest cube round `place`. Returns what the place touches, if anything. */
  fitCube(space: Space, weighted: boolean): number {
    const { place, walls, mirrors } = this;
    let radius = Infinity;
    for (let axis = 0; axis < HIGH; axis++) {
      const low = place[axis] - walls[axis];
      const high = walls[HIGH + axis] - place[axis];
      if (mirrors[axis] === 0) {
        if (low < radius) radius = low;
        if (high < radius) radius = high;
      } else if (low < 0 || high < 0) {
        // No image of a box is nearer than the box, so cubes ignore mirrors and the place is folded back.
        const width = low + high;
        place[axis] = walls[HIGH + axis] - Math.abs((Math.abs(low) % (2 * width)) - width);
      }
    }
    if (radius < TOUCH) return WALL;
    place[RADIUS] = radius;
    this.dielectric.fitCube(place, weighted);
    return fitCube(space, place);
  }

  private hopToMetal(space: Space): number {
    const { place, step, dice, dielectric } = this;
    const { last } = dielectric;
    for (;;) {
      const box = this.fitCube(space, false);
      if (box !== NOTHING) return box;
      drawStep(dice, step);
      const radius = place[RADIUS];
      place[0] += radius * step[0];
      place[1] += radius * step[1];
      place[Z] += radius * step[Z];
      if (dielectric.hasCrossed(place) && dice.roll() < last.reflection * ROLLS) place[Z] = 2 * last.plane - place[Z];
    }
  }
}
