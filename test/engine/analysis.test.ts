import { expect, test } from 'vitest';
import { Analysis } from '../../src/engine/analysis.ts';

function setUp() {
  const figures = [];
  const runs = new Map();
  const analysis = new Analysis((figure) => figures.push(figure));
  const request = (input, patient = false) =>
    analysis.request(
      [input],
      (signal) => new Promise((resolve, reject) => runs.set(input, { signal, resolve, reject })),
      patient,
    );
  const finish = async (input, how = 'resolve', outcome = input) => {
    runs.get(input)[how](outcome);
    await new Promise((resolve) => setTimeout(resolve));
    return figures.at(-1);
  };
  return { figures, runs, request, finish };
}

test('an older answer that arrives after a newer request is never published', async () => {
  const { figures, runs, request, finish } = setUp();
  request('old');
  request('new');
  expect(runs.get('old').signal.aborted).toBe(true);
  await finish('new');
  expect(await finish('old')).toEqual({ value: 'new', current: true, error: null });
  expect(figures.map(({ value }) => value)).not.toContain('old');
});

test('patient requests publish what is on the way as out of date, and skip to the latest', async () => {
  const { runs, request, finish } = setUp();
  for (const draft of ['first', 'second', 'third']) request(draft, true);
  expect(await finish('first')).toMatchObject({ value: 'first', current: false });
  expect(await finish('third')).toMatchObject({ value: 'third', current: true });
  expect([...runs.keys()]).toEqual(['first', 'third']);
});

test('a failure replaces the last value with its reason', async () => {
  const { request, finish } = setUp();
  request('good');
  await finish('good');
  request('bad');
  expect(await finish('bad', 'reject', new Error('no table'))).toMatchObject({ value: null, error: 'no table' });
});
