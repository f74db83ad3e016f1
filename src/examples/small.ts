import { seededRandom } from '../geometry/random.ts';
import { GROUND, POWER, type Metal, type Sketch, type Wire } from './sketch.ts';

const WIDTH = 40_000;
const HEIGHT = 30_000;
const CLOCK = 2;
const DATA = 3;

const DENSITY = { minDensity: 0.3, maxDensity: 0.8 };
const METALS: readonly Metal[] = [
  { minWidth: 140, minSpace: 140, maxWidth: 1500, ...DENSITY, bottom: 900, thickness: 350 },
  { minWidth: 140, minSpace: 140, maxWidth: 1500, ...DENSITY, bottom: 1600, thickness: 350 },
  { minWidth: 300, minSpace: 300, maxWidth: 2000, ...DENSITY, bottom: 2400, thickness: 800 },
];

/** A busy lower left corner, an empty upper right one, and two critical nets that cross the open space. */
export function smallSketch(): Sketch {
  const random = seededRandom(1);
  const wires: Wire[] = [];
  let nextNet = DATA + 1;
  const across = (net: number, layer: number, y: number, x0: number, x1: number, width: number): void =>
    void wires.push([x0, y, x1, y + width, net, layer]);
  const up = (net: number, layer: number, x: number, y0: number, y1: number, width: number): void =>
    void wires.push([x, y0, x + width, y1, net, layer]);

  across(GROUND, 1, 0, 0, WIDTH, 800);
  up(GROUND, 2, 0, 0, HEIGHT, 800);
  across(POWER, 3, HEIGHT - 1200, 0, 20_000, 1200);

  // Two buses that cross in the corner, each bit turning from layer 1 to layer 2.
  for (let bit = 0; bit < 16; bit++) {
    const net = nextNet++;
    const offset = 1400 + 700 * bit;
    across(net, 1, offset, 1400, 13_000 + 500 * Math.floor(random() * 8), 340);
    up(net, 2, offset, 1400, 12_500 + 500 * Math.floor(random() * 5), 340);
  }
  for (let k = 0; k < 7; k++) across(nextNet++, 3, 1400 + 1600 * k, 1400, 12_000 + 1000 * (k % 3), 700);

  // A few ordinary signals for the fill to pass.
  for (let k = 0; k < 4; k++) {
    const net = nextNet++;
    const [x, y] = [34_000 + 1200 * k, 5600 - 1200 * k];
    across(net, 1, y, 19_000, x + 300, 300);
    up(net, 2, x, y, 11_000, 300);
    up(nextNet++, 2, 3000 + 1500 * k, 20_000, 27_000, 300);
  }

  across(CLOCK, 3, 17_000, 1400, 26_500, 500);
  up(CLOCK, 2, 26_000, 9000, 17_500, 500);
  across(CLOCK, 1, 9000, 26_000, 31_000, 500);

  // A neighbour, so that the clock couples sideways even before there is fill.
  across(nextNet, 3, 18_100, 1400, 9000, 500);

  across(DATA, 1, 23_000, 10_000, 20_400, 400);
  up(DATA, 2, 20_000, 13_500, 23_400, 400);
  across(DATA, 1, 13_500, 20_000, 38_000, 400);

  return { width: WIDTH, height: HEIGHT, window: 10_000, metals: METALS, wires, critical: [CLOCK, DATA] };
}
