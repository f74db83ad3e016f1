import type { PinRole, Pins } from '../../design/design.ts';
import type { Canvas } from './canvas.ts';
import type { Placement } from './syntax.ts';

/** A cell drives its net through an output, and the world outside through an input of the design. */
export function roleOf(direction: string | undefined, driving: 'INPUT' | 'OUTPUT'): PinRole {
  if (direction === driving) return 'drives';
  return direction === 'INPUT' || direction === 'OUTPUT' ? 'loads' : 'either';
}

/** Pins that are still being collected, on the LEF's layers. */
export class PinList {
  private readonly names: string[] = [];
  private readonly nets: number[] = [];
  private readonly roles: PinRole[] = [];
  private readonly points: number[] = [];

  add(name: string, net: number, role: PinRole): number {
    this.nets.push(net);
    this.roles.push(role);
    return this.names.push(name) - 1;
  }

  /** Notes where a placed part's rectangles lie. `pinOf` gives the pin for a shape's own net, if it has one. */
  locate(part: Canvas, { turn: [a, b, c, d], x, y }: Placement, pinOf: (own: number) => number | undefined): void {
    const add = (own: number, layer: number, u: number, v: number): void => {
      const pin = pinOf(own) ?? -1;
      if (pin >= 0) this.points.push(pin, layer, Math.round(a * u + b * v + x), Math.round(c * u + d * v + y));
    };
    for (const layer of part.used) {
      const { count, x0, y0, x1, y1, net } = part.layers[layer];
      for (let i = 0; i < count; i++) add(net[i], layer, (x0[i] + x1[i]) / 2, (y0[i] + y1[i]) / 2);
    }
    for (const { layer, points, net } of part.slanted) add(net, layer, points[0], points[1]);
  }

  /** `layers` gives the layout's layer for each of the LEF's. */
  finish(layers: readonly number[]): Pins {
    const points = Int32Array.from(this.points);
    for (let at = 1; at < points.length; at += 4) points[at] = layers[points[at]];
    return { names: this.names, nets: this.nets, roles: this.roles, points };
  }
}
