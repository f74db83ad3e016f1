import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openProject } from '../../src/formats/project/open.ts';
import { overlaps } from '../../src/geometry/box.ts';
import { boxesOf } from '../../src/geometry/rects.ts';
import { workspace } from './run.ts';

const FIXTURE = new URL('../fixtures/project-1-contest.fillwright', import.meta.url);
const workIn = (path) => openProject([{ name: 'it.fillwright', bytes: new Uint8Array(readFileSync(path)) }]);

test('a project that convert writes gives the same figures and fill as its files', () => {
  const { run, json, read } = workspace();
  run('fill small.config -o first.fill --effort fast');
  expect(run('convert small.config --fill first.fill --critical 2 --steps 4 -o work.fillwright').status).toBe(0);
  for (const command of ['density', 'check', 'cap']) {
    expect(json(`${command} work.fillwright`)).toEqual(
      json(`${command} small.config --fill first.fill --critical 2 --steps 4`),
    );
  }
  expect(json('info work.fillwright').layers).toEqual(json('info small.config first.fill').layers);
  run('convert work.fillwright -o back.fill');
  expect(read('back.fill')).toBe(read('first.fill'));
});

test('fill reruns a project and keeps its hand edits, locked fill, keep-outs and snapshots', () => {
  const { run, path } = workspace();
  copyFileSync(FIXTURE, path('tuned.fillwright'));
  expect(run('fill tuned.fillwright --method pattern -o again.fillwright').stderr).not.toContain('error');
  const [{ work: before }, { work: after, snapshots }] = [workIn(FIXTURE), workIn(path('again.fillwright'))];
  const within = ({ fill }, layer, box) => boxesOf(fill[layer]).filter((it) => overlaps(it, box));
  const locked = { x0: 0, y0: 20_000, x1: 8000, y1: 28_000 };
  expect(boxesOf(after.fill[1])).not.toEqual(boxesOf(before.fill[1]));
  expect(within(before, 0, locked).length).toBeGreaterThan(0);
  expect(within(after, 0, locked)).toEqual(within(before, 0, locked));
  expect(within(after, 1, { x0: 32_000, y0: 22_000, x1: 35_000, y1: 25_000 })).toEqual([]);
  expect(boxesOf(before.erased[2]).flatMap((gap) => within(after, 2, gap))).toEqual(boxesOf(before.handmade[2]));
  expect(snapshots).toHaveLength(1);
});

test('a damaged project is refused with exit 2, and a project is never written over itself', () => {
  const { run, write } = workspace();
  write('cut.fillwright', readFileSync(FIXTURE).subarray(0, 4000));
  expect(run('check cut.fillwright')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('damaged or cut short'),
  });
  write('tuned.fillwright', readFileSync(FIXTURE));
  expect(run('fill tuned.fillwright -o tuned.fillwright').status).toBe(2);
});
