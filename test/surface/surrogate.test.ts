import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { INPUTS, LAYERS } from '../../src/design/surrogate.ts';
import { readSurrogate, writeSurrogate } from '../../src/formats/surrogate-file.ts';
import { readSamples, writeSamples } from '../../src/formats/surrogate-samples.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { lossGradient } from '../../src/surface/surrogate/descent.ts';
import { surrogateHeights } from '../../src/surface/surrogate/model.ts';
import { makeSamples, simulateSamples } from '../../src/surface/surrogate/samples.ts';
import { trainSurrogate } from '../../src/surface/surrogate/train.ts';
import { workspace } from '../cli/run.ts';
import { openWorkspace } from '../engine/workspaces.ts';
import { example, fillOf } from '../fill/scenes.ts';

/** Random weights, which were never trained. */
const FIXTURE = readFileSync(new URL('../fixtures/surrogate-1.json', import.meta.url), 'utf8');

const fileOf = (text, name = 'file') => ({ name, bytes: new TextEncoder().encode(text) });
const model = readSurrogate(fileOf(FIXTURE));
const design = example('small');
const job = inlineJob(design.layout);
const samplesOf = async (count) =>
  simulateSamples(design, await makeSamples(design, [0, 1, 2], { count, seed: 1 }, job), job);

function randomPattern(columns, rows) {
  const random = seededRandom(columns);
  const values = () => new Float64Array(columns * rows).map(() => 0.1 + 0.8 * random());
  return { columns, rows, density: values(), perimeter: values() };
}

describe('the network', () => {
  test('of version 1 gives the heights that it always gave', async () => {
    const { height } = await surrogateHeights(model).predict(randomPattern(5, 3));
    expect([0, 7, 14].map((w) => Number((1000 * height[w]).toFixed(2)))).toEqual([10.78, 2.93, 11.61]);
    expect(writeSurrogate(model)).toBe(FIXTURE);
  });

  test('gives finite heights for empty and solid windows', async () => {
    const pattern = { columns: 2, rows: 1, density: Float64Array.of(0, 1), perimeter: new Float64Array(2) };
    const { height, pullBack } = await surrogateHeights(model).predict(pattern);
    const { density, perimeter } = await pullBack(Float64Array.of(1, -1));
    expect([...height, ...density, ...perimeter].every(Number.isFinite)).toBe(true);
  });

  test.each([
    [7, 5],
    [4, 1],
  ])(
    'has a gradient by the pattern that agrees with central differences, on %i × %i windows',
    async (columns, rows) => {
      const pattern = randomPattern(columns, rows);
      const slopes = pattern.density.map((own) => own - 0.3);
      const network = surrogateHeights(model);
      const gradient = await (await network.predict(pattern)).pullBack(slopes);
      for (const name of ['density', 'perimeter']) {
        const largest = Math.max(...gradient[name].map(Math.abs));
        for (const w of [0, 2, columns * rows - 1]) {
          const at = async (shift) => {
            const { height } = await network.predict({
              ...pattern,
              [name]: pattern[name].with(w, pattern[name][w] + shift),
            });
            return height.reduce((sum, own, k) => sum + own * slopes[k], 0);
          };
          expect(Math.abs(((await at(2e-3)) - (await at(-2e-3))) / 4e-3 - gradient[name][w])).toBeLessThan(
            2e-3 * largest,
          );
        }
      }
    },
  );

  test('has a gradient by each layer’s weights that agrees with central differences', async () => {
    await surrogateHeights(model).predict(randomPattern(1, 1));
    const random = seededRandom(1);
    const values = (length) => new Float32Array(length).map(() => 2 * random() - 1);
    const data = { columns: 9, rows: 6, trained: 2, inputs: values(108 * INPUTS), targets: values(108) };
    const weights = Float32Array.from(model.weights);
    const { gradient } = lossGradient(data, [0, 1], weights);
    let from = 0;
    for (const [side, inputs, outputs] of LAYERS) {
      const to = from + (side ** 2 * inputs + 1) * outputs;
      // Along the gradient itself, where an error in any weight shows and single precision does not.
      const length = Math.hypot(...gradient.subarray(from, to));
      const moved = (shift) =>
        weights.map((own, k) => (k >= from && k < to ? own + (shift * gradient[k]) / length : own));
      const [up, down] = [0.01, -0.01].map((shift) => lossGradient(data, [0, 1], moved(shift)).loss);
      expect((up - down) / 0.02 / length).toBeCloseTo(1, 1.5);
      from = to;
    }
  });

  test('learns a simulator that it sees only through samples, whatever level each has', async () => {
    const samples = await samplesOf(60);
    const size = samples.columns * samples.rows;
    // A black box in which a window's height also depends on its neighbour's density.
    const height = samples.density.map(
      (own, i) => Math.floor(i / size) - 0.1 * own + 0.05 * samples.density[i % 8 ? i - 1 : i + 7],
    );
    const curve = [];
    const trained = await trainSurrogate(
      { ...samples, height },
      { steps: 120, onLoss: (point) => curve.push(point) },
      job,
    );
    expect(trained.error).toBeLessThan(0.1);
    expect(curve.at(-1)).toMatchObject({ step: 120, unseen: trained.error });
    expect(curve[0].unseen).toBeGreaterThan(3 * trained.error);
    const flat = { ...samples, height: height.map(() => 0.1) };
    await expect(trainSurrogate(flat, {}, job)).rejects.toThrow('do not vary');
  });
});

describe('the table of samples', async () => {
  const samples = await samplesOf(10);
  const rows = new TextDecoder().decode(writeSamples(samples)).trim().split('\n');
  const read = (lines) => readSamples(fileOf(lines.join('\r\n'), 'heights.csv'));

  test('reads back from a spreadsheet: a title, semicolons, decimal commas, nm and another order', () => {
    const inNanometres = rows.slice(1).map((row) => row.replace(/[^,]*$/, (height) => `${1000 * Number(height)}`));
    const body = inNanometres.toReversed().map((row) => row.replaceAll(',', ';').replaceAll('.', ','));
    const found = read(['Lot 7', 'sample;x_um;y_um;density;perimeter_um;height (nm)', ...body]);
    expect(found).toMatchObject({ count: 10, columns: 8, rows: 6, pitch: { x: 5, y: 5 } });
    for (const name of ['density', 'perimeter', 'height'])
      expect(Math.max(...found[name].map((own, i) => Math.abs(own - samples[name][i])))).toBeLessThan(1e-5);
  });

  test.each([
    ['a missing height', rows.with(7, '1,32.5,2.5,0.5,10,'), 'heights.csv, row 8: the height is missing'],
    ['a word', rows.with(7, '1,32.5,2.5,0.5,10,n/a'), 'row 8: height_um is "n/a"'],
    ['a density in per cent', rows.with(7, '1,32.5,2.5,50,10,1'), 'row 8: the density is 50'],
    ['a lost row', rows.toSpliced(7, 1), 'sample 1 has no row for the window at x 32.5, y 2.5'],
    ['a repeated row', [...rows, rows[3]], 'row 482: an earlier row'],
    ['too few samples', rows.slice(0, 97), 'at least 10 samples, and it has 2'],
  ])('says where it has %s', (_, lines, message) => {
    expect(() => read(lines)).toThrow(message);
  });
});

test.each([
  ['cut short', FIXTURE.slice(0, 900), 'not a whole surrogate model'],
  ['of a later version', FIXTURE.replace('"version":1', '"version":2'), 'another version'],
  ['without a weight', FIXTURE.replace(/\[[^,]*,/, '['), 'damaged, at weights'],
])('a model file that is %s is refused', (_, text, message) => {
  expect(() => readSurrogate(fileOf(text))).toThrow(message);
});

test('a model for another size of window is refused', async () => {
  const choice = { method: 'cmp', surrogate: { ...model, window: 20 } };
  await expect(fillOf(design, choice)).rejects.toThrow("windows of 20 µm, and this design's are 5 µm");
});

test('a fill through the network differs from the simulator’s, and its project keeps the model', async () => {
  const { workspace: opened, project } = await openWorkspace();
  const choice = { method: 'cmp', effort: 'fast', layers: [0] };
  await project.runFill(choice);
  const [direct] = project.work.fill;
  await project.runFill({ ...choice, surrogate: model });
  expect(project.work.fill[0]).not.toEqual(direct);
  await opened.open([{ name: 'saved.fillwright', bytes: opened.save() }]);
  expect(opened.project.work.recipe.surrogate).toEqual(model);
  await opened.project.runFill(choice);
  expect(opened.project.work.recipe.surrogate).toBeUndefined();
});

test('the command line exports samples, trains on them and fills through the model', () => {
  const { run, json } = workspace();
  expect(json('surrogate export small.config --count 10 --simulate --threads 1').samples).toBe(10);
  expect(json('surrogate train samples.csv --iterations 10').loss).toHaveLength(10);
  const fill = 'fill small.config --surrogate surrogate.json --layers 1 --effort fast --threads 1';
  expect(run(`${fill} --method cmp-perimeter`).status).toBe(0);
  expect(run(fill)).toMatchObject({ status: 2, stderr: expect.stringContaining('only cmp and cmp-perimeter') });
});
