import type { Command } from 'commander';
import type { Layout } from '../../design/layout.ts';
import { SAMPLE_COUNTS, TRAINING_STEPS, TRUSTED_ERROR } from '../../design/surrogate.ts';
import { unpackOne } from '../../formats/archive.ts';
import { inlineJob } from '../../jobs/job.ts';
import type { LossPoint } from '../../surface/surrogate/train.ts';
import { checkOutput, readInput, writeOutput } from '../disk.ts';
import { load } from '../load.ts';
import { designCommand, wholeNumber, type DesignOptions } from '../options.ts';
import { report, showProgress, table, warn } from '../terminal.ts';
import { withThreads } from '../threads.ts';
import { requireRules } from '../verdict.ts';

interface SampleOptions extends DesignOptions {
  readonly output: string;
  readonly count: number;
  readonly simulate?: boolean;
}

interface TrainOptions extends Pick<DesignOptions, 'json' | 'seed'> {
  readonly output: string;
  readonly iterations: number;
}

/** Training looks at no geometry. */
const NO_LAYOUT: Layout = { unit: 1, boundary: { x0: 0, y0: 0, x1: 0, y1: 0 }, netCount: 0, layers: [] };

export function addSurrogate(program: Command): void {
  const surrogate = program
    .command('surrogate')
    .description('teach a neural network your own polishing simulator, for the cmp methods')
    .addHelpText(
      'after',
      `
Example:
  fillwright surrogate export chip.gds -o samples.csv
  (your simulator fills in the last column)
  fillwright surrogate train samples.csv -o surrogate.json
  fillwright fill chip.gds --method cmp --surrogate surrogate.json`,
    );
  const description = 'write sample layouts for your simulator to give heights for';
  designCommand(surrogate, 'export', description, 'chip.gds -o samples.csv')
    .option('-o, --output <file>', 'where to write', 'samples.csv')
    .option(
      '--count <n>',
      'how many samples',
      wholeNumber(SAMPLE_COUNTS.least, SAMPLE_COUNTS.most),
      SAMPLE_COUNTS.usual,
    )
    .option('--simulate', 'fill in the heights by the built-in copper model, to try the surrogate out')
    .action(exportSamples);
  surrogate
    .command('train')
    .description('train on the samples with their heights, and write the model')
    .argument('<file>', 'the exported samples, with the last column filled in')
    .option('-o, --output <file>', 'where to write', 'surrogate.json')
    .option(
      '--iterations <n>',
      'how long to train',
      wholeNumber(TRAINING_STEPS.least, TRAINING_STEPS.most),
      TRAINING_STEPS.usual,
    )
    .option('--seed <n>', 'the seed for random choices', wholeNumber(0, 2 ** 32 - 1))
    .option('--json', 'print one JSON value')
    .addHelpText('after', '\nExample:\n  fillwright surrogate train samples.csv -o surrogate.json')
    .action(train);
}

function exportSamples(paths: string[], options: SampleOptions): Promise<void> {
  return withThreads(options.threads, async (startJob) => {
    const { output, count, seed = 1, simulate } = options;
    const { design, layers, inputs } = await load(paths, options);
    requireRules(design, layers, 'fill');
    checkOutput(output, inputs);
    const { makeSamples, simulateSamples } = await import('../../surface/surrogate/samples.ts');
    const { writeSamples } = await import('../../formats/surrogate-samples.ts');
    const job = startJob(design.layout);
    const samples = await makeSamples(design, layers, { count, seed }, job);
    await writeOutput(output, writeSamples(simulate ? await simulateSamples(design, samples, job) : samples));
    const { columns, rows } = samples;
    report(options.json, { output, samples: count, columns, rows }, [
      `Wrote ${count} samples of ${columns} × ${rows} windows to ${output}.`,
      simulate ? 'The heights are the built-in copper model’s.' : 'Have your simulator fill in the last column.',
    ]);
  });
}

async function train(path: string, { output, iterations, seed, json }: TrainOptions): Promise<void> {
  const { readSamples } = await import('../../formats/surrogate-samples.ts');
  const { writeSurrogate } = await import('../../formats/surrogate-file.ts');
  const { trainSurrogate } = await import('../../surface/surrogate/train.ts');
  const samples = readSamples(unpackOne(readInput(path)));
  checkOutput(output, [path]);
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const loss: LossPoint[] = [];
  const onLoss = (point: LossPoint): void => {
    loss.push(point);
    showProgress({ stage: `training, error ${percent(point.unseen)}`, fraction: point.step / iterations });
  };
  const model = await trainSurrogate(samples, { steps: iterations, seed, onLoss }, inlineJob(NO_LAYOUT));
  await writeOutput(output, [writeSurrogate(model)]);
  if (model.error >= TRUSTED_ERROR) warn('the error is high. More samples or iterations would lower it.');
  const shown = loss.filter((_, k) => (loss.length - 1 - k) % 5 === 0);
  const curve = loss.map(({ step, ...errors }) => ({ iteration: step, ...errors }));
  report(json, { output, window: model.window, error: model.error, loss: curve }, [
    ...table([
      ['Iteration', 'Training', 'Unseen'],
      ...shown.map(({ step, training, unseen }) => [`${step}`, percent(training), percent(unseen)]),
    ]),
    `The error on unseen samples is ${percent(model.error)} of the height’s standard deviation.`,
    `Wrote ${output}`,
  ]);
}
