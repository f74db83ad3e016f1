import { expect, test } from 'vitest';
import { suggestion } from '../../src/design/suggest.ts';

const NAMES = ['timing', 'min-var', 'min-fill', 'sti', 'cmp'];

test.each([
  ['timign', 'timing'],
  ['MinFill', 'min-fill'],
  ['min_var', 'min-var'],
  ['cpm', 'cmp'],
])('%s is taken for %s', (typed, meant) => {
  expect(suggestion(typed, NAMES)).toBe(` Did you mean ${meant}?`);
});

test.each(['', 'x', 'abc', 'fastest'])('"%s" is near no name', (typed) => {
  expect(suggestion(typed, NAMES)).toBe('');
});
