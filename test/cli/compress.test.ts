import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { repeatedBlocks } from '../fill/blocks.ts';
import { workspace } from './run.ts';

test('convert writes a benchmark case’s fill as GDSII, and says what its arrays saved', () => {
  const { json, run, path } = workspace();
  const { fills } = json('fill small.config --method compressible -o small.fill');
  const { stored } = json('convert small.config --fill small.fill -o packed.gds');
  run('convert small.config --fill small.fill -o flat.gds --compress none');
  const saved = statSync(path('flat.gds')).size - statSync(path('packed.gds')).size;
  expect([stored.shapes, stored.flatBytes - stored.bytes]).toEqual([fills, saved]);
  expect(json('info packed.gds').layers.reduce((sum, { shapes }) => sum + shapes, 0)).toBe(fills);
  expect(run('convert small.config --fill small.fill -o packed.gds').stdout).toContain(
    `${saved.toLocaleString('en')} fewer than flat`,
  );
});

test('only hierarchical writes into cells, also by way of a project, and converting keeps that', () => {
  const { json, run, write } = workspace();
  write('chip.gds', repeatedBlocks().bytes);
  const { fills, stored } = json('fill chip.gds --method hierarchical --layers met1 -o shared.gds');
  expect(stored.shapes).toBeLessThan(fills / 2);
  expect(json('convert shared.gds -o shared.oas').stored.shapes).toBe(stored.shapes);
  run('fill chip.gds --method hierarchical --layers met1 -o chip.fillwright');
  expect(json('convert chip.fillwright -o again.gds').stored.shapes).toBe(stored.shapes);
  const other = json('fill shared.oas --method pattern --layers met1 -o flat.gds');
  expect(other.stored.shapes).toBe(other.fills);
});
