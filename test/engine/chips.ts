import { fileOf, lattice, place, polygon, rect, text } from '../formats/stream/build.ts';

/** A sky130 block of 60 by 40 µm: a labelled net over two metals, a diamond, a well and a row of cells. */
export const BLOCK = {
  unit: [rect('67/20', 0, 0, 3000, 3000), text('67/5', 'A', 1500, 1500)],
  block: [
    rect('235/4', 0, 0, 60_000, 40_000),
    rect('68/20', 2000, 30_000, 30_000, 32_000),
    rect('68/44', 28_500, 30_500, 29_500, 31_500),
    rect('69/20', 28_000, 20_000, 30_000, 32_000),
    text('68/5', 'clk', 3000, 31_000),
    polygon('68/20', 45_000, 15_000, 55_000, 25_000, 45_000, 35_000, 35_000, 25_000),
    rect('64/20', 2000, 12_000, 20_000, 22_000),
    place('unit', 2000, 2000, lattice(8, 1, 6000, 0)),
  ],
};

export const blockFile = (format = 'gds') => fileOf(BLOCK, format);

export const twoTops = () =>
  fileOf({ ...BLOCK, spare: [rect('68/20', 0, 0, 20_000, 1000), rect('69/20', 0, 9000, 20_000, 10_000)] });

/** On layers that no preset has. */
export const strangeFile = () =>
  fileOf({ top: [rect('500/0', 0, 0, 40_000, 2000), rect('501/7', 0, 38_000, 40_000, 40_000)] });

export const textFile = (name, content) => ({ name, bytes: new TextEncoder().encode(content) });
