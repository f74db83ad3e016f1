import { RADIUS } from './space.ts';
import { TOUCH, Z, type Structure } from './structure.ts';

/**
 * Flat layers of dielectric. By the method of images, the potential on one side of an interface continues across it as
 * `(1 − r) · φ(there) + r · φ(its mirror image)`, with `r = (ε − ε′) / (ε + ε′)`. So a cube may cross one interface.
 */
export class Dielectric {
  /** Of the last cube: the permittivity at its centre, and the height and the r of the interface that it may cross. */
  readonly last = { permittivity: 0.5, plane: 0.5, reflection: 0.5, isAbove: false };
  /** Slab k lies between planes k and k + 1. */
  private readonly planes: Float64Array;
  private readonly permittivities: Float64Array;

  constructor({ interfaces, permittivities }: Structure) {
    this.planes = Float64Array.of(-Infinity, ...interfaces, Infinity);
    this.permittivities = Float64Array.from(permittivities);
  }

  /** Shrinks the place's cube. A negative r is no probability, so only a `weighted` step crosses where it has one. */
  fitCube(place: Float64Array, weighted: boolean): void {
    const { planes, permittivities, last } = this;
    const z = place[Z];
    let slab = 0;
    while (z >= planes[slab + 1]) slab++;
    last.permittivity = permittivities[slab];
    last.reflection = 0;
    if (permittivities.length === 1) return;
    let other = z - planes[slab] < planes[slab + 1] - z ? slab - 1 : slab + 1;
    const plane = planes[Math.max(slab, other)];
    let radius = Math.abs(z - plane);
    if (radius < TOUCH && permittivities[other] > permittivities[slab]) {
      const denser = other;
      other = slab;
      slab = denser;
    }
    const here = (last.permittivity = permittivities[slab]);
    const there = permittivities[other];
    if (weighted || here >= there) {
      radius = Math.min(z - planes[Math.min(slab, other)], planes[Math.max(slab, other) + 1] - z);
      last.plane = plane;
      last.isAbove = slab > other;
      last.reflection = (here - there) / (here + there);
    }
    if (radius < place[RADIUS]) place[RADIUS] = radius;
  }

  /** Whether the place is beyond the last cube's interface. */
  hasCrossed(place: Float64Array): boolean {
    const { last } = this;
    return last.reflection !== 0 && (last.isAbove ? place[Z] < last.plane : place[Z] > last.plane);
  }

  slabOf(place: Float64Array): number {
    let slab = 0;
    while (place[Z] >= this.planes[slab + 1]) slab++;
    return slab;
  }
}
