import { Dice, ROLLS } from './dice.ts';
import type { Field } from './field.ts';
import { Hull } from './hull.ts';
import { drawGradientStep, GRADIENT_SCALE } from './kernels.ts';
import { clearance, joinedTo, RADIUS } from './space.ts';
import { BOX, boxAt, HIGH, NOTHING, roomToWalls, VACUUM, WALL, Z } from './structure.ts';
import { addSample, emptyTally, type Tally } from './tally.ts';
import { Walker } from './walker.ts';

/** A wire is cut into pieces about this many times its girth, so that one tight spot does not pinch its whole surface. */
const PIECE_LENGTH = 16;
const MAX_PIECES = 64;

/** Sums over samples, in farads. */
export interface Tallies {
  readonly after: Tally;
  readonly before: Tally;
  readonly added: Tally;
}

/**
 * Measures the charge on a node at 1 V by Gauss's law. A sample is a point on a surface round the node, where two walks
 * from opposite sides of a cube give the field.
 */
export class Probe {
  /** Whether other metal touches the node. That is then counted as part of it. */
  readonly isShorted: boolean;
  private readonly field: Field;
  private readonly node: number;
  private readonly dice = new Dice();
  private readonly walker: Walker;
  private readonly hull: Hull;
  private readonly isOwn: Uint8Array;
  private readonly centre = new Float64Array(4);
  private readonly step = new Float64Array(3);
  /** Of the last sample: the box where each of its two walks ended, and the charge that it carried there. */
  private readonly ends = new Int32Array(2);
  private readonly charges = new Float64Array(2);
  /** Of the last sample: the capacitance with the fill, without it, and the difference. */
  private readonly values = new Float64Array(3);

  /** The node must have a box. */
  constructor(field: Field, node: number) {
    const { nodes, firstFill } = field.structure;
    const boxes: number[] = [];
    for (let box = nodes.indexOf(node); box >= 0 && box < firstFill; box = nodes.indexOf(node, box + 1))
      boxes.push(box);
    const own = joinedTo(field.filled, boxes);
    this.field = field;
    this.node = node;
    this.walker = new Walker(field, this.dice);
    this.hull = gaussianSurface(field, own);
    this.isShorted = own.size > boxes.length;
    this.isOwn = new Uint8Array(nodes.length);
    for (const box of own) this.isOwn[box] = 1;
  }

  /** Each seed and batch has its own random numbers, so batches may be run in any order. */
  totals(seed: number, batch: number, samples: number): Tallies {
    const [after, before, added] = [emptyTally(samples), emptyTally(samples), emptyTally(samples)];
    this.dice.seed(seed, this.node, batch);
    for (let k = 0; k < samples; k++) {
      if (!this.sample()) continue;
      addSample(after, this.values, 0);
      addSample(before, this.values, 1);
      addSample(added, this.values, 2);
    }
    return { after, before, added };
  }

  /** The coupling to each other node that a walk reached, with the fill in place. */
  couplings(seed: number, samples: number): Map<number, Tally> {
    const { ends, charges, isOwn } = this;
    const nodeAt = (box: number): number =>
      box === WALL ? 0 : isOwn[box] ? this.node : this.field.structure.nodes[box];
    const tallies = new Map<number, Tally>();
    this.dice.seed(seed, this.node, 0);
    for (let k = 0; k < samples; k++) {
      if (!this.sample()) continue;
      const isOneNode = nodeAt(ends[0]) === nodeAt(ends[1]);
      if (isOneNode) charges[0] += charges[1];
      for (let half = 0; half < (isOneNode ? 1 : 2); half++) {
        const other = nodeAt(ends[half]);
        if (other === this.node) continue;
        if (!tallies.has(other)) tallies.set(other, emptyTally(samples));
        addSample(tallies.get(other) as Tally, charges, half);
      }
    }
    return tallies;
  }

  /** False for a point that is not on the surface, which counts as a sample of 0. */
  private sample(): boolean {
    const { walker, hull, dice, centre, step, values, isOwn } = this;
    const { place, dielectric } = walker;
    const face = hull.draw(dice, place);
    if (face === NOTHING) return false;
    const axis = face % HIGH;
    const outwards = face % BOX < HIGH ? -1 : 1;
    walker.fitCube(this.field.filled, true);
    for (let k = 0; k <= RADIUS; k++) centre[k] = place[k];
    const { permittivity, plane, reflection, isAbove } = dielectric.last;
    const area = hull.faces.total * hull.margins[(face / BOX) | 0];
    const weight = (VACUUM * permittivity * GRADIENT_SCALE * area) / centre[RADIUS];
    drawGradientStep(dice, axis, step);
    // One roll for both walks, so that the weights of a crossing cancel where they can.
    const spread = Math.abs(reflection) + 1 - reflection;
    const isMirrored = spread * dice.roll() < Math.abs(reflection) * ROLLS;

    values[0] = values[1] = 0;
    for (let half = 0; half < 2; half++) {
      const way = half === 0 ? outwards : -outwards;
      for (let k = 0; k < HIGH; k++) place[k] = centre[k] + centre[RADIUS] * (k === axis ? way * step[k] : step[k]);
      let charge = half === 0 ? weight : -weight;
      if (reflection !== 0 && (isAbove ? place[Z] < plane : place[Z] > plane)) {
        charge *= isMirrored && reflection < 0 ? -spread : spread;
        if (isMirrored) place[Z] = 2 * plane - place[Z];
      }
      walker.walk();
      if (walker.end === WALL || isOwn[walker.end] === 0) values[0] += charge;
      if (walker.bareEnd === WALL || isOwn[walker.bareEnd] === 0) values[1] += charge;
      this.ends[half] = walker.end;
      this.charges[half] = charge;
    }
    values[2] = values[0] - values[1];
    return true;
  }
}

/** Half way to the nearest other metal, where the first cube is largest and so the noise least. */
function gaussianSurface({ structure, filled }: Field, own: ReadonlySet<number>): Hull {
  const pieces: Float64Array[] = [];
  const margins: number[] = [];
  for (const member of own) {
    const box = boxAt(structure, member);
    const sides = [0, 1, Z].map((axis) => box[HIGH + axis] - box[axis]);
    const [, girth, length] = sides.toSorted((a, b) => a - b);
    const axis = sides.indexOf(length);
    const count = Math.min(MAX_PIECES, Math.ceil(length / (PIECE_LENGTH * girth)));
    for (let k = 0; k < count; k++) {
      const piece = box.slice();
      piece[axis] = box[axis] + (length * k) / count;
      piece[HIGH + axis] = box[axis] + (length * (k + 1)) / count;
      pieces.push(piece);
      margins.push(clearance(filled, piece, Math.min(2 * girth, roomToWalls(structure, piece)), own) / 2);
    }
  }
  return new Hull(structure, pieces, margins);
}
