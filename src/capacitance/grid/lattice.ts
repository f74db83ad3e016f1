import { planeAt, type Mesh } from './mesh.ts';
import { GROUND, type GridScene } from './scene.ts';

/** The owner of a node in the dielectric. */
export const FREE = -2;

/** The mesh as a network of capacitors. Nodes are numbered along x, then y, then z. */
export interface Lattice {
  readonly strides: readonly number[];
  /** By node: its conductor, `GROUND` or `FREE`. */
  readonly owner: Int32Array;
  /** By axis and node: the capacitance to the next node, in µm times the permittivity of vacuum. */
  readonly links: readonly Float64Array[];
}

/** A block's first and last planes on each axis. */
type Span = readonly [readonly number[], readonly number[]];

export function latticeOf(scene: GridScene, mesh: Mesh): Lattice {
  const [nx, ny, nz] = mesh.map(({ planes }) => planes.length);
  const strides = [1, nx, nx * ny];
  const owner = new Int32Array(nx * ny * nz).fill(FREE);
  const paint = ([low, high]: Span, conductor: number): void => {
    for (let k = low[2]; k <= high[2]; k++) {
      for (let j = low[1]; j <= high[1]; j++) {
        const row = (k * ny + j) * nx;
        owner.fill(conductor, row + low[0], row + high[0] + 1);
      }
    }
  };
  const [origin, last] = [
    [0, 0, 0],
    [nx - 1, ny - 1, nz - 1],
  ];
  for (let axis = 0; axis < 3; axis++) {
    if (scene.lowWalls[axis] === 'ground') paint([origin, last.with(axis, 0)], GROUND);
    if (scene.highWalls[axis] === 'ground') paint([origin.with(axis, last[axis]), last], GROUND);
  }
  const spans = scene.blocks
    .filter(({ low, high }) => low.every((at, axis) => at <= scene.high[axis] && high[axis] >= scene.low[axis]))
    .map(({ low, high, conductor }) => {
      const planes = (corner: readonly number[]): number[] => corner.map((at, axis) => planeAt(mesh[axis], at));
      const span: Span = [planes(low), planes(high)];
      paint(span, conductor);
      return span;
    });
  const lattice = { strides, owner, links: linksOf(scene, mesh) };
  const eased = new Uint8Array(owner.length);
  for (const span of spans) for (let axis = 0; axis < 3; axis++) easeEdges(lattice, mesh, span, axis, eased);
  return lattice;
}

function linksOf({ dielectrics }: GridScene, mesh: Mesh): Float64Array[] {
  const [xs, ys, zs] = mesh.map(({ planes }) => planes);
  const permittivityAbove = (k: number): number =>
    (dielectrics.find(({ top }) => top > (zs[k] + zs[k + 1]) / 2) ?? dielectrics[dielectrics.length - 1]).permittivity;
  const [wx, wy] = mesh.map(({ below, above }) => below.map((width, i) => width + above[i]));
  const [rx, ry, rz] = mesh.map(({ planes }) => planes.map((at, i) => 1 / ((planes[i + 1] ?? Infinity) - at)));
  const [alongX, alongY, alongZ] = [0, 1, 2].map(() => new Float64Array(xs.length * ys.length * zs.length));
  for (let k = 0, node = 0; k < zs.length; k++) {
    const sideways = mesh[2].below[k] * permittivityAbove(k - 1) + mesh[2].above[k] * permittivityAbove(k);
    const upward = rz[k] * permittivityAbove(k);
    for (let j = 0; j < ys.length; j++) {
      for (let i = 0; i < xs.length; i++, node++) {
        alongX[node] = sideways * wy[j] * rx[i];
        alongY[node] = sideways * wx[i] * ry[j];
        alongZ[node] = upward * wx[i] * wy[j];
      }
    }
  }
  return [alongX, alongY, alongZ];
}

/**
 * The field is singular along a conductor's edge, where plain differences overstate the charge and converge slowly.
 * This scales the links that leave a block's edges along one axis, so that they carry the flux of a wedge's exact
 * field. `eased` has a bit for each link that is done.
 */
function easeEdges({ strides, owner, links }: Lattice, mesh: Mesh, span: Span, along: number, eased: Uint8Array): void {
  const across = [(along + 1) % 3, (along + 2) % 3];
  for (let corner = 0; corner < 4; corner++) {
    const sides = [corner & 1, corner >> 1];
    const at = across.map((axis, n) => span[sides[n]][axis]);
    if (across.some((axis, n) => at[n] === 0 || at[n] === mesh[axis].planes.length - 1)) continue;
    const signs = sides.map((side) => 2 * side - 1);
    const steps = across.map((axis, n) => signs[n] * strides[axis]);
    const outer = across.map((axis, n) => Math.abs(mesh[axis].planes[at[n] + signs[n]] - mesh[axis].planes[at[n]]));
    const inner = across.map((axis, n) => Math.abs(mesh[axis].planes[at[n] - signs[n]] - mesh[axis].planes[at[n]]));
    const flat = across.map((axis) => span[0][axis] === span[1][axis]);
    const factors = [0, 1].map((n) => wedgeFactor(outer[n], outer[1 - n], inner[1 - n], flat[n], flat[1 - n]));
    for (let i = span[0][along]; i <= span[1][along]; i++) {
      const node = i * strides[along] + at[0] * strides[across[0]] + at[1] * strides[across[1]];
      if (owner[node + steps[0]] === owner[node] || owner[node + steps[1]] === owner[node]) continue;
      for (let n = 0; n < 2; n++) {
        const [link, bit] = [Math.min(node, node + steps[n]), 1 << across[n]];
        if (eased[link] & bit || owner[node + steps[n]] !== FREE) continue;
        eased[link] |= bit;
        links[across[n]][link] *= factors[n];
      }
    }
  }
}

/**
 * The exact flux through a link's face over what the difference gives, for a potential r^ν sin νθ. The link is
 * `length` long, and the cells beside it are `outer` wide away from the metal and `inner` wide over it. `normal` says
 * that it leaves a flat block's face, and `inPlane` that it continues one.
 */
function wedgeFactor(length: number, outer: number, inner: number, normal: boolean, inPlane: boolean): number {
  const power = normal || inPlane ? 1 / 2 : 2 / 3;
  const heading = inPlane ? Math.PI : Math.PI / 2;
  const stream = (aside: number): number =>
    (Math.hypot(length, aside) / 2) ** power * Math.cos(power * (heading + Math.atan2(aside, length)));
  const difference = (length ** power * Math.sin(power * heading) * (outer + inner)) / 2 / length;
  return (stream(-inner) - stream(outer)) / difference;
}
