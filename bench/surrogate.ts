import { dirname, join } from 'node:path';
import type { Design } from '../src/design/design.ts';
import { noFill, type Fill } from '../src/design/fill.ts';
import { surfaceConstants } from '../src/design/surface-constants.ts';
import { SAMPLE_COUNTS, SURROGATE_METHODS, type SurrogateModel } from '../src/design/surrogate.ts';
import { layersToFill, runFill } from '../src/fill/run.ts';
import { readSamples, writeSamples } from '../src/formats/surrogate-samples.ts';
import { inlineJob } from '../src/jobs/job.ts';
import { polishCopper } from '../src/surface/copper.ts';
import { measureFeatures, surfaceGrid } from '../src/surface/features.ts';
import { surrogateHeights } from '../src/surface/surrogate/model.ts';
import { aboutMeans } from '../src/surface/surrogate/network.ts';
import { makeSamples, simulateSamples } from '../src/surface/surrogate/samples.ts';
import { trainSurrogate } from '../src/surface/surrogate/train.ts';
import { generated, judgeOf, openChip } from './cmp.ts';
import { record, type Cases } from './measure.ts';

const CHIP = 'ihp-rotfpga2/tt_um_htfab_rotfpga2.gds.gz';
/** Another process, with windows of the same size. */
const OTHER_CHIP = 'sky130-analog-vref/tt_um_cw_vref.oas';
const BASELINE = 'min-var';

/** The built-in copper model is the black box: only the table of samples passes between it and the network. */
export async function surrogate(cases: Cases): Promise<void> {
  const [chip, other] = [CHIP, OTHER_CHIP].map((path) => openChip(join(cases.data, 'open-pdk', path)));
  await trainAndUse('generated die', generated());
  const model = await trainAndUse(dirname(CHIP), chip);
  const error = await errorOn(other, noFill(other.settings.technology), model);
  record(`its model on ${dirname(OTHER_CHIP)}: error, % of σ`, 100 * error, { most: 10 });
}

async function trainAndUse(title: string, design: Design): Promise<SurrogateModel> {
  const job = inlineJob(design.layout);
  const inputs = await makeSamples(design, layersToFill(design, {}), { count: SAMPLE_COUNTS.usual, seed: 1 }, job);
  const bytes = writeSamples(await simulateSamples(design, inputs, job));
  const start = process.cpuUsage();
  const model = await trainSurrogate(readSamples({ name: 'samples.csv', bytes }), {}, job);
  record(`${title}: training, s of CPU`, process.cpuUsage(start).user / 1e6);
  record(`${title}: error on held-back samples, % of σ`, 100 * model.error, { most: 10 });

  const judge = await judgeOf(design);
  const plain = await runFill(design, { method: BASELINE }, job);
  record(`${title}: error on ${BASELINE}'s fill, % of σ`, 100 * (await errorOn(design, plain, model)), { most: 10 });
  const base = judge(plain).quality;
  for (const method of SURROGATE_METHODS) {
    const direct = judge(await runFill(design, { method }, job)).quality;
    const through = judge(await runFill(design, { method, surrogate: model }, job)).quality;
    record(`${title} ${method}: the simulator's gain in quality`, direct - base);
    record(`${title} ${method}: the surrogate's share of it, %`, (100 * (through - base)) / (direct - base), {
      least: 80,
    });
  }
  return model;
}

/** The RMS error over the standard deviation of height, each about its layer's mean and over all layers. */
async function errorOn(design: Design, fill: Fill, model: SurrogateModel): Promise<number> {
  const { columns, rows, pitchX: x, pitchY: y } = surfaceGrid(design);
  const squares = (values: Float64Array): number =>
    aboutMeans(values, values.length).reduce((sum, own) => sum + own ** 2, 0);
  let [error, spread] = [0, 0];
  for (const layer of await measureFeatures(design, fill, layersToFill(design, {}), inlineJob(design.layout))) {
    const pattern = {
      columns,
      rows,
      density: layer.density,
      perimeter: layer.perimeter.map((length) => length / (x * y)),
    };
    const { height } = polishCopper(pattern, { x, y }, surfaceConstants(design).copper);
    error += squares((await surrogateHeights(model).predict(pattern)).height.map((own, w) => own - height[w]));
    spread += squares(height);
  }
  return Math.sqrt(error / spread);
}
