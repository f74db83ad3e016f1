import { seededRandom } from '../../src/geometry/random.ts';
import { fileOf, rect } from '../formats/stream/build.ts';

/**
 * A sky130 die of `side` µm in sixteen blocks: rows of narrow transistors, wide devices, sparse ones, and open field.
 * Every other row lies in an N-well, and two metals cross it all.
 */
export function activeDie(side: number, format = 'gds') {
  const random = seededRandom(1);
  const [die, block] = [1000 * side, 250 * side];
  const shapes = [rect('235/4', 0, 0, die, die), rect('68/20', 0, 2000, die, 2500), rect('69/20', 2000, 0, 2500, die)];
  const kinds = [{ height: 1000, gap: 600 }, null, { height: 2400, gap: 3500 }, { height: 650, gap: 6000 }, null];
  for (let k = 0; k < 16; k++) {
    const kind = kinds[k % 3 === 0 ? k % 4 : (k + 1) % kinds.length];
    const [left, bottom] = [block * (k % 4), block * (k >> 2)];
    const pitch = kind ? kind.height + Math.min(kind.gap, 3000) + 1000 : 0;
    for (let y = bottom + 1000, row = 0; kind && y + pitch < bottom + block; y += pitch, row++) {
      if (row % 2) shapes.push(rect('64/20', left + 500, y - 300, left + block - 500, y + kind.height + 300));
      for (let x = left + 1000, width; x + 5000 < left + block; x += width + kind.gap) {
        width = 5 * Math.round(200 + 600 * random());
        shapes.push(rect('65/20', x, y, x + width, y + kind.height));
        shapes.push(rect('66/20', x + 400, y - 130, x + 550, y + kind.height + 130));
      }
    }
  }
  return fileOf({ die: shapes }, format);
}
