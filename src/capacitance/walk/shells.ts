import { ROLLS, type Dice } from './dice.ts';
import type { Dielectric } from './dielectric.ts';
import type { Field } from './field.ts';
import { Hull } from './hull.ts';
import { clearance, joinedTo } from './space.ts';
import { BOX, boxAt, HIGH, isAtMirror, NOTHING, TOUCH, Z, type Structure } from './structure.ts';

/** What a right-angled bend of a gap adds to the flux on each of its two walls, where the gap is 1 wide. */
const BEND = 0.5 - Math.LN2 / Math.PI;
/** Beyond this much flux from the corner, the field is even. */
const BEND_FLUX = 2;
const BEND_STEPS = 128;

/** By conformal mapping: how far along the bend's outer wall a flux is reached, by the root of that flux. */
const BEND_WALL = Float64Array.from({ length: BEND_STEPS + 2 }, (_, step) => {
  const t = Math.sqrt(Math.tanh((Math.PI / 2) * BEND_FLUX * (step / BEND_STEPS) ** 2));
  return (2 / Math.PI) * (Math.atanh(t) + Math.atan(t));
});

/** Fills that touch have a plain shell. That is right to first order only, so it is this share of their thickness. */
const THIN = 1 / 20;
/** The bend is that of one dielectric, so a shell is thinned by this times the contrast between two. */
const CONTRAST = 8;

/**
 * Takes a walk off a floating fill. By Green's identity, an uncharged conductor's potential is the mean of that on any
 * shell round it, weighted by the flux that the shell would take if it were grounded. That flux is known for a box in a
 * box, so the shell may reach the next conductor, and few walks fall back.
 */
export class Shells {
  private readonly field: Field;
  private readonly structure: Structure;
  private readonly dielectric: Dielectric;
  private readonly dice: Dice;
  /** Each slab's permittivity over the largest, as a roll. */
  private readonly acceptance: Int32Array;
  /** For a fill that touches something: the shell of its group, or the wire that holds it. */
  private readonly groups = new Map<number, Hull | number>();
  /** For each side of the fill, the flux of its bend, and then the weight of its face. */
  private readonly bends = new Float64Array(BOX);
  private readonly weights = new Float64Array(BOX);
  private readonly fluxes = new Float64Array(HIGH);

  constructor(field: Field, dielectric: Dielectric, dice: Dice) {
    this.field = field;
    this.structure = field.structure;
    this.dielectric = dielectric;
    this.dice = dice;
    const { permittivities } = field.structure;
    this.acceptance = Int32Array.from(permittivities, (value) => (ROLLS * value) / Math.max(...permittivities));
  }

  /** Moves the place to the fill's shell. If the fill touches a wire, returns that instead. */
  leave(fill: number, place: Float64Array): number {
    const { dice, acceptance, dielectric } = this;
    const { gaps } = this.field;
    const slot = fill - this.structure.firstFill;
    if (gaps[slot] === 0 && !this.groups.has(fill)) this.survey(fill);
    const group = gaps[slot] === 0 ? this.groups.get(fill) : undefined;
    if (typeof group === 'number') return group;
    for (;;) {
      if (!group) this.drawOnShell(fill, place);
      else if (group.draw(dice, place) === NOTHING) continue;
      if (acceptance.length === 1 || dice.roll() < acceptance[dielectric.slabOf(place)]) return NOTHING;
    }
  }

  private drawOnShell(fill: number, place: Float64Array): void {
    const { dice, bends, weights, fluxes, structure } = this;
    const { boxes, mirrors } = structure;
    const gap = this.field.gaps[fill - structure.firstFill];
    const at = BOX * fill;
    const hasMirrors = mirrors[0] || mirrors[1];
    for (let side = 0; side < BOX; side++) {
      bends[side] = hasMirrors && isAtMirror(structure, side, boxes[at + side]) ? 0 : BEND;
    }
    for (let axis = 0; axis < HIGH; axis++) {
      fluxes[axis] = (boxes[at + HIGH + axis] - boxes[at + axis]) / gap + bends[axis] + bends[HIGH + axis];
    }
    let total = 0;
    for (let side = 0; side < BOX; side++) weights[side] = total += bends[side] / fluxes[side % HIGH];
    const pick = (total * dice.roll()) / ROLLS;
    let face = 0;
    while (pick >= weights[face]) face++;

    for (let axis = 0; axis < HIGH; axis++) {
      if (axis === face % HIGH) {
        place[axis] = boxes[at + face] + (face < HIGH ? -gap : gap);
        continue;
      }
      let flux = (fluxes[axis] * dice.roll()) / ROLLS;
      const fromLow = bends[HIGH + axis] === 0 || (bends[axis] > 0 && 2 * flux < fluxes[axis]);
      if (!fromLow) flux = fluxes[axis] - flux;
      const side = fromLow ? axis : HIGH + axis;
      let inwards = flux - bends[side];
      if (bends[side] > 0 && flux < BEND_FLUX) {
        const spot = BEND_STEPS * Math.sqrt(flux / BEND_FLUX);
        const step = spot | 0;
        inwards = BEND_WALL[step] + (spot - step) * (BEND_WALL[step + 1] - BEND_WALL[step]) - 1;
      }
      place[axis] = boxes[at + side] + (fromLow ? gap : -gap) * inwards;
    }
  }

  private survey(fill: number): void {
    const { structure, field } = this;
    const group = joinedTo(field.filled, [fill], structure.firstFill);
    // In order, so that it does not matter which of them a walk came to first.
    const members = [...group].sort((a, b) => a - b);
    if (members.length === 1) {
      field.gaps[fill - structure.firstFill] = this.gapRound(boxAt(structure, fill), group);
      return;
    }
    let shell: Hull | number = members[0];
    if (shell >= structure.firstFill) {
      const pieces = members.map((member) => boxAt(structure, member));
      const gap = pieces.reduce(
        (least, box) => Math.min(least, THIN * (box[HIGH + Z] - box[Z]), this.gapRound(box, group)),
        Infinity,
      );
      shell = new Hull(structure, pieces, Array(pieces.length).fill(gap));
    }
    for (const member of members) this.groups.set(member, shell);
  }

  /** No wider than the fill, so that its bends leave each other alone, and with no interface in its floor or roof. */
  private gapRound(box: Float64Array, own: ReadonlySet<number>): number {
    const { structure } = this;
    const { interfaces, permittivities, walls } = structure;
    let gap = Math.min(box[HIGH] - box[0], box[HIGH + 1] - box[1], box[HIGH + Z] - box[Z]);
    let thinning = 1;
    for (let side = 0; side < BOX; side++) {
      if (!isAtMirror(structure, side, box[side])) gap = Math.min(gap, Math.abs(box[side] - walls[side]));
    }
    for (let k = 0; k < interfaces.length; k++) {
      const away = Math.max(box[Z] - interfaces[k], interfaces[k] - box[HIGH + Z]);
      const contrast =
        Math.abs(permittivities[k] - permittivities[k + 1]) / (permittivities[k] + permittivities[k + 1]);
      if (away > TOUCH) gap = Math.min(gap, away - TOUCH / 2);
      else thinning = Math.max(thinning, CONTRAST * contrast);
    }
    return clearance(this.field.filled, box, gap / thinning, own);
  }
}
