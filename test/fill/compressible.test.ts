import fc from 'fast-check';
import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { SEARCHES, sweeping } from '../../src/fill/arrays/searches.ts';
import { eachSite, SiteTile } from '../../src/fill/arrays/site-tile.ts';
import { writeFillAlone } from '../../src/formats/stream/write.ts';
import { countsOf, example, fillOf, LEGAL } from './scenes.ts';

const highs = await loadHighs();

/** Sites are numbered by row and then column. */
function tileOf(side, blocked, least, most = least) {
  const free = new Int32Array(side).fill(2 ** side - 1);
  for (const site of blocked) free[Math.floor(site / side)] &= ~(1 << (site % side));
  return new SiteTile(side, free, least, most);
}

/** The integer program: the fewest upright arrays, with no site in two. */
function fewestArrays(side, blocked, least, most = least) {
  const lines = new Map();
  for (let k = 0; k < side ** 3; k++) {
    const [first, step, count] = [k % side, 1 + (Math.floor(k / side) % side), 1 + Math.floor(k / side ** 2)];
    const line = Array.from({ length: count }, (_, i) => first + i * step);
    if (line.at(-1) < side) lines.set(line.join(), line);
  }
  const arrays = [...lines.values()]
    .flatMap((rows) =>
      [...lines.values()].map((columns) => rows.flatMap((row) => columns.map((at) => row * side + at))),
    )
    .filter((sites) => sites.length <= most && !sites.some((site) => blocked.includes(site)));
  const sum = (weight) => arrays.flatMap((sites, k) => (weight(sites) ? `${weight(sites)} a${k}` : [])).join('\n + ');
  const once = Array.from({ length: side * side }, (_, site) => sum((sites) => +sites.includes(site))).filter(Boolean);
  const size = sum((sites) => sites.length);
  const rows = [...once.map((terms) => `${terms} <= 1`), `${size} >= ${least}`, `${size} <= ${most}`];
  const solved = highs.solve(
    `Minimize\n obj: ${sum(() => 1)}\nSubject To\n${rows.map((row, k) => ` r${k}: ${row}`).join('\n')}\n` +
      `Binary\n${arrays.map((_, k) => ` a${k}`).join('\n')}\nEnd`,
  );
  expect(solved.Status).toBe('Optimal');
  return Math.round(solved.ObjectiveValue);
}

function arraysBy(search, tile) {
  search(tile);
  return tile.arrays;
}

test('a free tile of 3 by 3 needs one array for 6 features and two for 5', () => {
  expect([6, 5].map((count) => fewestArrays(3, [], count))).toEqual([1, 2]);
  expect([6, 5].map((count) => arraysBy(SEARCHES['gs-1'], tileOf(3, [], count)).length)).toEqual([1, 2]);
});

test('8 features beside a blocked corner are one array, but two of at most 2 by 2', () => {
  expect(fewestArrays(4, [15], 8)).toBe(1);
  expect(arraysBy(SEARCHES['gs-1'], tileOf(4, [15], 8))).toHaveLength(1);
  expect(arraysBy((tile) => sweeping(tile, 2), tileOf(4, [15], 8))).toHaveLength(2);
});

test('every search meets the bounds on free sites, none beats the integer program, and a range never costs it more', () => {
  const cases = fc.tuple(fc.uniqueArray(fc.nat(15), { maxLength: 5 }), fc.integer({ min: 1, max: 11 }), fc.nat(3));
  fc.assert(
    fc.property(cases, ([blocked, least, range]) => {
      const fewest = fewestArrays(4, blocked, least, least + range);
      expect(fewest).toBeLessThanOrEqual(fewestArrays(4, blocked, least));
      for (const [name, search] of Object.entries(SEARCHES)) {
        const arrays = arraysBy(search, tileOf(4, blocked, least, least + range));
        const sites = [];
        for (const array of arrays) eachSite(array, (column, row) => sites.push(4 * row + column));
        expect(new Set([...sites, ...blocked]).size).toBe(sites.length + blocked.length);
        expect(sites.length).toBeGreaterThanOrEqual(least);
        expect(sites.length).toBeLessThanOrEqual(least + range);
        // The program has no skewed arrays.
        if (name !== 'oasis') expect(arrays.length).toBeGreaterThanOrEqual(fewest);
      }
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('the OASIS search takes a staircase as one skewed array', () => {
  const tile = new SiteTile(8, Int32Array.of(0b1111, 0b11110, 0b111100), 12, 12);
  expect(arraysBy(SEARCHES.oasis, tile)).toMatchObject([{ columns: 4, rows: 3, skew: 1 }]);
});

test('each search and kind of amount is legal on the routed block, in a smaller GDSII than min-fill’s', async () => {
  const design = example('block');
  const bytesOf = (fill) => writeFillAlone(design, fill, 'gds', {}).length;
  const plain = bytesOf(await fillOf(design, { method: 'min-fill' }));
  for (const options of [{}, { search: 'gs-2', amounts: 'fixed' }, { search: 'oasis' }]) {
    const fill = await fillOf(design, { method: 'compressible', options });
    expect(await countsOf(design, fill)).toEqual(LEGAL);
    if (options.search !== 'oasis') expect(bytesOf(fill)).toBeLessThan(plain);
  }
});
