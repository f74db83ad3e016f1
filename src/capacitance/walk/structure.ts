/** In farads per µm. */
export const VACUUM = 8.8541878e-18;
/** Things nearer than this touch. In µm, like every length of the field solver. */
export const TOUCH = 1e-6;
/** Where a wall stands that stands for infinity. */
export const FAR = 1e7;

/** A box is x0, y0, z0, x1, y1, z1, so an axis's high side is `HIGH` after its low one. */
export const BOX = 6;
export const HIGH = 3;
export const Z = 2;

/** In place of a box. */
export const NOTHING = -1;
export const WALL = -2;

/** Conductors in flat layers of dielectric, inside six walls. */
export interface Structure {
  readonly boxes: Float64Array;
  /** By box. The walls are node 0, the ground. */
  readonly nodes: Int32Array;
  /** The boxes from this one on float. Those that touch are one conductor. */
  readonly firstFill: number;
  /** The heights at which the dielectric changes, and its relative permittivity below, between and above them. */
  readonly interfaces: readonly number[];
  readonly permittivities: readonly number[];
  /** A box. */
  readonly walls: readonly number[];
  /** By axis: whether its two walls are mirrors instead of ground. Never so for z. */
  readonly mirrors: readonly [boolean, boolean, false];
}

/** Whether a side of a box, from 0 to 5, lies at or beyond a mirror. */
export function isAtMirror({ walls, mirrors }: Structure, side: number, position: number): boolean {
  return mirrors[side % HIGH] && (side < HIGH ? position - walls[side] : walls[side] - position) < TOUCH;
}

/** The room between a box and the grounded walls. */
export function roomToWalls({ walls, mirrors }: Structure, box: ArrayLike<number>): number {
  let room = Infinity;
  for (let axis = 0; axis < HIGH; axis++) {
    if (!mirrors[axis]) room = Math.min(room, box[axis] - walls[axis], walls[HIGH + axis] - box[HIGH + axis]);
  }
  return room;
}

export function boxAt({ boxes }: Structure, box: number): Float64Array {
  return boxes.subarray(BOX * box, BOX * (box + 1));
}
