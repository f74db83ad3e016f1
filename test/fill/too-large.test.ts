import { expect, test } from 'vitest';
import { findPreset } from '../../src/design/presets/index.ts';
import { runFill } from '../../src/fill/run.ts';
import { fileOf, lattice, open, place, rect } from '../formats/stream/build.ts';

const { bytes } = fileOf({
  A: [rect('68/20', 0, 0, 200, 200)],
  TOP: [place('A', 0, 0, lattice(15_000, 15_000, 400, 400))],
});
const process = findPreset('sky130');
const REFUSAL = /more than 60,000,000 shapes of one layer.*smaller boundary/;

test('a layer of 225 million shapes is refused before it is traced or filled, but a corner of it is taken on', async () => {
  expect(() => open(bytes, { process })).toThrow(REFUSAL);
  const job = { threads: 1, map: () => Promise.reject(new Error('work began')) };
  const fillWithin = (boundary) => runFill(open(bytes, { process, nets: false, boundary }).design, {}, job);
  await expect(fillWithin(undefined)).rejects.toThrow(REFUSAL);
  await expect(fillWithin([0, 0, 100, 100])).rejects.toThrow('work began');
});
