import { expect, test } from 'vitest';
import { METHODS } from '../../src/fill/registry.ts';
import { AIMS } from '../../src/ui/fill/aims.ts';

test('the Fill panel offers every method once', () => {
  expect(Object.values(AIMS).flat().sort()).toEqual(METHODS.map(({ name }) => name).sort());
});
