import { seededRandom } from '../../src/geometry/random.ts';
import { fileOf, lattice, place, rect } from '../formats/stream/build.ts';

const SIDE = 30_000;

/**
 * A SKY130 chip of blocks of 30 µm, four to a row: plain, mirrored, turned, in an array and in pairs, under a few wires of
 * the top cell. `more` adds to the top cell.
 */
export function repeatedBlocks(format = 'gds', rows = 4, more = []) {
  const random = seededRandom(1);
  const below = (limit) => 10 * Math.floor((limit * random()) / 10);
  const wires = Array.from({ length: 40 }, () => {
    const [x, y, length] = [below(SIDE - 9000), below(SIDE - 9000), 1000 + below(8000)];
    return random() < 0.5 ? rect('68/20', x, y, x + length, y + 140) : rect('69/20', x, y, x + 140, y + length);
  });
  const top = [
    rect('235/4', 0, 0, 4 * SIDE, rows * SIDE),
    rect('68/20', 0, 11_000, 2 * SIDE, 11_400),
    rect('69/20', 47_000, 0, 47_400, 3 * SIDE),
    place('BLOCK', 0, SIDE, { mirrored: true }),
    place('BLOCK', 2 * SIDE, 0, { angle: 90 }),
    place('BLOCK', 3 * SIDE, SIDE, { angle: 180 }),
    place('BLOCK', 3 * SIDE, 0, { mirrored: true, angle: 90 }),
    place('PAIR', 0, SIDE, lattice(2, 1, 2 * SIDE, SIDE)),
    place('BLOCK', 0, 2 * SIDE, lattice(4, rows - 2, SIDE, SIDE)),
  ];
  const block = [rect('236/0', 0, 0, SIDE, SIDE), ...wires];
  return fileOf(
    { BLOCK: block, PAIR: [place('BLOCK', 0, 0), place('BLOCK', SIDE, 0)], TOP: [...top, ...more] },
    format,
  );
}
