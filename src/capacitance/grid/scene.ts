/** In farads per µm. */
export const VACUUM = 8.8541878e-18;

/** The conductor of a block that is tied to the grounded walls. */
export const GROUND = -1;

export type Triple = readonly [x: number, y: number, z: number];

/** Two opposite corners, in µm. */
export interface Cuboid {
  readonly low: Triple;
  readonly high: Triple;
}

/** A piece of metal. It may be flat, and may reach beyond the scene. Blocks of different conductors must not touch. */
export interface Block extends Cuboid {
  readonly conductor: number;
}

/** No field crosses a mirror. */
export type Wall = 'mirror' | 'ground';

export interface GridScene extends Cuboid {
  /** The walls at `low` and at `high`, along x, y and z. */
  readonly lowWalls: readonly [Wall, Wall, Wall];
  readonly highWalls: readonly [Wall, Wall, Wall];
  readonly blocks: readonly Block[];
  /** Conductors numbered below this are held at a potential. The others float. */
  readonly nets: number;
  /** From the bottom up, with relative permittivities. The last one goes on for ever. */
  readonly dielectrics: readonly { readonly top: number; readonly permittivity: number }[];
}
