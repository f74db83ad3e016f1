import { seededRandom, type Random } from '../geometry/random.ts';
import { GROUND, POWER, type Metal, type Sketch, type Wire } from './sketch.ts';

const RULES = { minWidth: 400, minSpace: 300, maxWidth: 4000, minDensity: 0.15, maxDensity: 0.85 };
const METALS: readonly Metal[] = [
  { ...RULES, bottom: 900, thickness: 500 },
  { ...RULES, bottom: 1900, thickness: 500 },
  { ...RULES, bottom: 2900, thickness: 800 },
];
const BLOCKS_PER_SIDE = 6;
/** From fine logic to power straps, in nm. */
const WIDTHS = [400, 400, 1000, 2500, 6000];
const DENSITIES = [0, 0.05, 0.15, 0.3, 0.45, 0.55];

/**
 * A die like a polishing test chip: on each of three layers a patchwork of line arrays, whose density and line width
 * are drawn independently. `size` is its side in µm; the blocks grow with it, and the lines stay as they are.
 */
export function contrastsSketch(size = 400, seed = 1): Sketch {
  const random = seededRandom(seed);
  const side = Math.round(size * 1000);
  const wires: Wire[] = [];
  const pick = (values: readonly number[]): number => values[Math.floor(random() * values.length)];
  const critical: number[] = [];
  for (let layer = 1; layer <= METALS.length; layer++) {
    const [alongs, acrosses] = [cuts(side, random), cuts(side, random)];
    for (let block = 0; block < BLOCKS_PER_SIDE ** 2; block++) {
      const [column, row] = [block % BLOCKS_PER_SIDE, Math.floor(block / BLOCKS_PER_SIDE)];
      const [from, to] = [alongs[column] + RULES.minSpace, alongs[column + 1] - RULES.minSpace];
      const [width, density] = [pick(WIDTHS), pick(DENSITIES)];
      const pitch = 10 * Math.round(width / density / 10);
      const first = wires.length;
      for (
        let at = acrosses[row] + pitch / 2 - width / 2;
        at + width + RULES.minSpace <= acrosses[row + 1];
        at += pitch
      ) {
        const low = Math.max(Math.round(at), acrosses[row]);
        const net = width === Math.max(...WIDTHS) ? [GROUND, POWER][wires.length % 2] : POWER + 1 + wires.length;
        wires.push(layer % 2 ? [from, low, to, low + width, net, layer] : [low, from, low + width, to, net, layer]);
      }
      const middle = wires[(first + wires.length) >> 1];
      if (middle && middle[4] > POWER && critical.length < 2 * layer) critical.push(middle[4]);
    }
  }
  return {
    width: side,
    height: side,
    window: Math.min(100_000, 10 * Math.round(side / 40)),
    metals: METALS,
    wires,
    critical,
  };
}

/** Uneven, so that blocks line up neither with the windows nor with those of another layer. */
function cuts(side: number, random: Random): number[] {
  return Array.from({ length: BLOCKS_PER_SIDE + 1 }, (_, k) => {
    const shift = k % BLOCKS_PER_SIDE === 0 ? 0 : 0.5 * (random() - 0.5);
    return Math.round((side * (k + shift)) / BLOCKS_PER_SIDE);
  });
}
