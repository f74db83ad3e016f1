import { Equations, type Network } from './equations.ts';
import { FREE, latticeOf, type Lattice } from './lattice.ts';
import { meshOf, type Grading } from './mesh.ts';
import { GROUND, VACUUM, type Block, type GridScene } from './scene.ts';

export interface GridOptions extends Partial<Grading> {
  /** The share of the residual that may remain. Couplings far below the total need less than the default of 1e-6. */
  readonly tolerance?: number;
  /** Meshes for these blocks in place of the scene's. Two solves on one mesh have an accurate difference. */
  readonly meshFor?: readonly Block[];
}

/** One net's equivalent capacitances in farads, with the floating conductors uncharged. */
export interface GridRow {
  /** With every other net at ground. */
  readonly total: number;
  /** By net, and 0 to itself. */
  readonly couplings: number[];
}

/** A link from a net's surface. `to` is an unknown, or the `heldCode` of a net or of ground. */
interface Contacts {
  readonly net: number[];
  readonly to: number[];
  readonly value: number[];
}

const GROWTH = 1.35;
/** Unless told, the shortest side of any block has cells of this share of it. */
const FINEST = 1 / 10;

/** Solves Laplace's equation by finite differences, once for each of the driven nets. */
export function solveGrid(scene: GridScene, driven: readonly number[], options: GridOptions = {}): GridRow[] {
  const { finest = FINEST * shortestSide(scene), growth = GROWTH, coarsest = Infinity, tolerance = 1e-6 } = options;
  const mesh = meshOf({ ...scene, blocks: options.meshFor ?? scene.blocks }, { finest, growth, coarsest });
  const { network, contacts } = assemble(latticeOf(scene, mesh), scene.nets);
  const equations = new Equations(network);
  return driven.map((net) => {
    const charges = new Float64Array(network.totals.length);
    contacts.to.forEach((to, c) => {
      if (to >= 0 && contacts.net[c] === net) charges[to] += contacts.value[c];
    });
    const volts = equations.solve(charges, tolerance);
    const couplings = new Array<number>(scene.nets).fill(0);
    let total = 0;
    contacts.to.forEach((to, c) => {
      const beside = to >= 0 ? volts[to] : Number(to === heldCode(net));
      if (contacts.net[c] === net) total += VACUUM * contacts.value[c] * (1 - beside);
      else couplings[contacts.net[c]] += VACUUM * contacts.value[c] * beside;
    });
    return { total, couplings };
  });
}

function shortestSide(scene: GridScene): number {
  const sides = [scene, ...scene.blocks].flatMap(({ low, high }) => high.map((at, axis) => at - low[axis]));
  return sides.reduce((least, side) => (side > 0 ? Math.min(least, side) : least), Infinity);
}

/** Negative, so that it is no unknown's number. */
function heldCode(conductor: number): number {
  return GROUND - 1 - conductor;
}

/** The unknowns are the free nodes and then one for each floating conductor. */
function assemble({ strides, owner, links }: Lattice, nets: number): { network: Network; contacts: Contacts } {
  const codes = new Int32Array(owner.length);
  let free = 0;
  let floating = 0;
  for (let node = 0; node < owner.length; node++) if (owner[node] === FREE) codes[node] = free++;
  for (let node = 0; node < owner.length; node++) {
    if (owner[node] === FREE) continue;
    codes[node] = owner[node] < nets ? heldCode(owner[node]) : free + owner[node] - nets;
    floating = Math.max(floating, owner[node] - nets + 1);
  }
  const eachLink = (visit: (upper: number, lower: number, value: number) => void): void => {
    for (let axis = 0; axis < 3; axis++) {
      const [values, stride] = [links[axis], strides[axis]];
      for (let node = 0; node + stride < owner.length; node++) {
        const a = codes[node];
        const b = codes[node + stride];
        if (a !== b && values[node] > 0) visit(Math.max(a, b), Math.min(a, b), values[node]);
      }
    }
  };

  const totals = new Float64Array(free + floating);
  const starts = new Int32Array(totals.length + 1);
  const contacts: Contacts = { net: [], to: [], value: [] };
  const touch = (code: number, to: number, value: number): void => {
    if (code >= heldCode(GROUND)) return;
    contacts.net.push(heldCode(code));
    contacts.to.push(to);
    contacts.value.push(value);
  };
  eachLink((upper, lower, value) => {
    if (upper >= 0) totals[upper] += value;
    if (lower >= 0) {
      totals[lower] += value;
      starts[upper + 1]++;
    } else {
      touch(lower, upper, value);
      touch(upper, lower, value);
    }
  });
  for (let i = 0; i < totals.length; i++) starts[i + 1] += starts[i];
  const others = new Int32Array(starts[totals.length]);
  const values = new Float64Array(others.length);
  const next = starts.slice();
  eachLink((upper, lower, value) => {
    if (lower < 0) return;
    others[next[upper]] = lower;
    values[next[upper]++] = value;
  });
  return { network: { starts, others, values, totals }, contacts };
}
