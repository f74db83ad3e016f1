import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scoreByTables } from '../../src/capacitance/doe/apply.ts';
import { gapOf, gridOf, METAL_PATTERNS, COLUMNS, SHIFTS } from '../../src/capacitance/doe/axes.ts';
import { solveCell } from '../../src/capacitance/doe/cells.ts';
import { tableCsv } from '../../src/capacitance/doe/csv.ts';
import { fillShapes } from '../../src/capacitance/doe/fill-shapes.ts';
import { layerSpec } from '../../src/capacitance/doe/layer-spec.ts';
import { FillTable } from '../../src/capacitance/doe/table.ts';
import { solveGrid } from '../../src/capacitance/grid/solve.ts';
import { tableCache } from '../../src/cli/table-cache.ts';
import { findPreset } from '../../src/design/presets/index.ts';
import { technologyOf } from '../../src/design/process-technology.ts';
import { grow, overlaps } from '../../src/geometry/box.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { designOf, fillOf } from './scenes.ts';

const sky130 = technologyOf(findPreset('sky130'), 0.001);
const spec = layerSpec(sky130, 3);
const job = inlineJob(null);
const SIZES = { wireWidth: 0.4, fillWidth: 0.6, fillSpace: 0.3, keepOff: 0.4 };
const point = (changes = {}) => ({ pattern: 'standard', treatment: 'floating', columns: 2, ...SIZES, ...changes });
const ratio = ([bare, filled]) => filled / bare;
const ratioAt = (changes, figure = 'sameLayer', on = spec) => ratio(solveCell(on, point(changes))[figure]);

describe('a cell', () => {
  test('orders the same-layer ratios as grounded < 1 < floating < merged', () => {
    const [grounded, floating, merged] = ['grounded', 'floating', 'merged'].map((treatment) => ratioAt({ treatment }));
    expect(grounded).toBeLessThan(0.2);
    expect(floating).toBeGreaterThan(1.2);
    expect(merged).toBeGreaterThan(1.2 * floating);
  });

  test('has a ratio of 1 with no fill', () => {
    for (const pair of Object.values(solveCell(spec, point({ columns: 0, keepOff: 1 }))))
      expect(ratio(pair)).toBeCloseTo(1, 5);
  });

  test('keeps its ratios when all lengths or all permittivities are scaled', () => {
    const metals = spec.metals.map((m) => ({
      bottom: 4 * m.bottom,
      thickness: 4 * m.thickness,
      permittivity: m.permittivity / 2,
    }));
    const sizes = Object.fromEntries(Object.entries(SIZES).map(([size, value]) => [size, 4 * value]));
    expect(ratioAt(sizes, 'sameLayer', { ...spec, metals })).toBeCloseTo(ratioAt({}), 4);
    expect(ratioAt({ ...sizes, shift: 'row' }, 'second', { ...spec, metals })).toBeCloseTo(
      ratioAt({ shift: 'row' }, 'second'),
      3,
    );
  });

  test('couples the layers above and below more through a row than through a slot, unless the fill is grounded', () => {
    const [row, slot] = SHIFTS.map((shift) => ratioAt({ shift }, 'second'));
    expect(row).toBeGreaterThan(slot);
    expect(slot).toBeGreaterThan(1);
    expect(ratioAt({ shift: 'row', treatment: 'grounded' }, 'second')).toBeLessThan(0.5);
  });

  test('gains from larger squares and from vias, and from active fill only towards the substrate', () => {
    expect(ratioAt({ pattern: 'two-pass' })).toBeGreaterThan(1.2 * ratioAt({}));
    expect(ratioAt({ pattern: 'via' }, 'total')).toBeGreaterThan(ratioAt({}, 'total'));
    const active = solveCell(layerSpec(sky130, 0), point({ pattern: 'active', treatment: 'grounded' }));
    expect(ratio(active.ground)).toBeGreaterThan(1.01);
    expect(ratio(active.sameLayer)).toBeLessThan(1);
  });

  test('has squares that keep their spacing and keep-off, and staggering leaves their area as it is', () => {
    for (const columns of COLUMNS) {
      const areas = METAL_PATTERNS.map((pattern) => {
        const cell = point({ pattern, columns, shift: 'slot' });
        const boxes = fillShapes(cell, 5.4).map(([x0, y0, x1, y1]) => ({ x0, y0, x1, y1 }));
        for (const box of boxes) expect(boxes.filter((other) => overlaps(other, grow(box, 0.299)))).toHaveLength(1);
        expect(Math.min(...boxes.map(({ x0 }) => x0))).toBeCloseTo(0.4);
        expect(Math.max(...boxes.map(({ x1 }) => x1))).toBeCloseTo(gapOf(cell) - 0.4);
        return boxes.reduce((sum, b) => sum + (b.x1 - b.x0) * (Math.min(5.4, b.y1) - Math.max(0, b.y0)), 0);
      });
      expect(areas[1]).toBeCloseTo(areas[0]);
    }
  });
});

describe('a table', () => {
  const corner = () => point(gridOf(new FillTable(spec).axes.floating)[0]);

  test('is within 5% of a direct solve between its points, and flags a size beyond them', async () => {
    const table = new FillTable(spec);
    const query = point({ columns: 1, wireWidth: 1, fillWidth: 0.8, keepOff: 0.6 });
    await table.prepare([query], '', job);
    const { entry, outside } = table.lookUp(query);
    expect(outside).toEqual([]);
    for (const [figure, pair] of Object.entries(solveCell(spec, query))) {
      expect(Math.abs(ratio(entry[figure]) / ratio(pair) - 1)).toBeLessThan(0.05);
    }
    const beyond = table.lookUp({ ...query, fillWidth: 9 });
    expect(beyond.outside).toEqual(['fillWidth']);
    expect(beyond.entry).toEqual(table.lookUp({ ...query, fillWidth: 2 }).entry);
  });

  test('goes on from its cache, which another stack does not share and whose damage is no fault', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'fillwright-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const made = (queries, on = spec, at = folder) =>
      new FillTable(on).prepare(
        queries,
        '',
        job,
        tableCache(() => at),
      );
    expect(await made([corner()])).toBe(1);
    expect(await made([corner(), { ...corner(), columns: 1 }])).toBe(1);
    const [file] = readdirSync(folder);
    expect(await made([corner()], { ...spec, metals: spec.metals.slice(0, 5) })).toBe(1);
    writeFileSync(join(folder, file), '{"key": 1, "entr');
    expect(await made([corner()])).toBe(1);
    expect(await made([corner()])).toBe(0);

    const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    onTestFinished(() => stderr.mockRestore());
    expect(await made([corner()], spec, join(folder, file, 'below'))).toBe(1);
    expect(stderr.mock.calls.join()).toContain('cannot be kept');
  });

  test('is written as CSV with a line for each figure', async () => {
    const table = new FillTable(spec);
    table.points = () => [corner()];
    const [header, first, ...rest] = (await tableCsv(table, '', job))
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    const row = Object.fromEntries(header.map((name, k) => [name, first[k]]));
    expect(row).toMatchObject({
      pattern: 'standard',
      fill: 'floating',
      gap_um: '1.7',
      figure: 'same-layer',
      unit: 'aF/um',
    });
    expect(Number(row.ratio)).toBeCloseTo(ratio(solveCell(spec, corner()).sameLayer), 3);
    expect(rest).toHaveLength(2);
  });
});

describe('the tables on a design', () => {
  const { metals } = sky130.capacitance;
  const [PITCH, WIDTH, ROWS] = [2300, 282, 40];
  /** A wire on met3 beside four columns of fill, or under them. */
  async function added(layer, firstColumn, width = WIDTH) {
    const wires = [{ layer: 3, net: 1, x0: 50_000, x1: 50_000 + width, y0: 0, y1: ROWS * PITCH }];
    const base = designOf({ side: 100_000, layerCount: 6, model: sky130.capacitance, wires, critical: [1] });
    const design = { ...base, settings: { ...base.settings, technology: sky130 } };
    const columns = [0, 1, 2, 3].map((k) => firstColumn + k * PITCH);
    const fills = columns.flatMap((x) =>
      Array.from({ length: ROWS }, (_, row) => ({
        layer,
        x0: 50_000 + x,
        x1: 52_000 + x,
        y0: row * PITCH,
        y1: row * PITCH + 2000,
      })),
    );
    const score = await scoreByTables(design, fillOf(6, fills), inlineJob(design.layout));
    const block = (on, x0, x1, y1, conductor) => ({
      low: [x0 / 1000, 0, metals[on].bottom],
      high: [x1 / 1000, y1, metals[on].bottom + metals[on].thickness],
      conductor,
    });
    // Ground lies two metals from the fill, as the tables take it.
    const [floor, ceiling] = [metals[layer - 2].bottom + metals[layer - 2].thickness, metals[layer + 2]?.bottom];
    const meshFor = [block(3, 0, width, 2, 0), ...columns.map((x, k) => block(layer, x, x + 2000, 1, k + 1))];
    const scene = {
      low: [-15, 0, floor],
      high: [15, PITCH / 2000, ceiling ?? 20],
      lowWalls: ['mirror', 'mirror', 'ground'],
      highWalls: ['mirror', 'mirror', ceiling ? 'ground' : 'mirror'],
      nets: 1,
      dielectrics: metals.map(({ bottom, permittivity }) => ({ top: bottom, permittivity })),
    };
    const [bare, filled] = [meshFor.slice(0, 1), meshFor].map(
      (blocks) => solveGrid({ ...scene, blocks }, [0], { meshFor, finest: 0.15 })[0].total,
    );
    return { ...score, overSolver: (score.after.total - score.before.total) / (2 * ROWS * (filled - bare)) };
  }

  test('add what a solve of the whole scene does for fill beside a wire', async () => {
    const { overSolver, outOfRange } = await added(3, WIDTH + 400);
    expect(Math.abs(overSolver - 1)).toBeLessThan(0.1);
    expect(outOfRange).toEqual([]);
  });

  test('add about what it does for fill over a wire', async () => {
    expect(Math.abs((await added(4, -4300)).overSolver - 1)).toBeLessThan(0.3);
  });

  test('name the nets whose wires are wider than they go', async () => {
    const [miss] = (await added(3, 5400, 5000)).outOfRange;
    expect(miss).toMatchObject({ layer: 3, size: 'wireWidth', nets: new Set([1]) });
  });
});
