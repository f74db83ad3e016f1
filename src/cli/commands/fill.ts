import { Option, InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../design/input-error.ts';
import type { Layout } from '../../design/layout.ts';
import { SURROGATE_METHODS, type SurrogateModel } from '../../design/surrogate.ts';
import type { Work } from '../../design/work.ts';
import { fillParts } from '../../formats/fill-file.ts';
import { chooseWriter, goesIntoCells, type Compression, type Stored } from '../../formats/output.ts';
import { EFFORTS, type Effort } from '../../fill/method.ts';
import { isProjectName } from '../../formats/project/identity.ts';
import type { Job } from '../../jobs/job.ts';
import { checkOutput, readInput, sameFile, writeOutput } from '../disk.ts';
import { load } from '../load.ts';
import { designCommand, FILL_ONLY_OPTION, type DesignOptions } from '../options.ts';
import { projectWriter } from '../project-output.ts';
import { requireStack, score, scoreJson, scoreLine } from '../score.ts';
import { report, warn } from '../terminal.ts';
import { compressOption, storedLines } from '../stored.ts';
import { withThreads } from '../threads.ts';
import { judge, layersFilled, requireRules, shortfalls, trenches } from '../verdict.ts';

interface FillOptions extends DesignOptions {
  readonly output?: string;
  readonly method?: string;
  readonly effort?: Effort;
  readonly set?: Record<string, string>;
  readonly surrogate?: string;
  readonly score?: boolean;
  readonly fillOnly?: boolean;
  readonly compress?: Compression;
}

export function addFill(program: Command): void {
  designCommand(program, 'fill', 'add fill, check it and write it', 'circuit3.config -o circuit3.fill --score')
    .option('-o, --output <file>', "where to write (default: the config's output, or NAME.filled.EXT)")
    .option('--method <name>', 'see `fillwright methods` (default: timing, if there are critical nets)')
    .addOption(new Option('--effort <level>', 'how long to look for a better fill').choices(EFFORTS))
    .option('--set <key=value>', 'an option of the method; may be repeated', addSetting)
    .option('--surrogate <file>', 'a model from `fillwright surrogate train`, for the cmp methods to optimise through')
    .option(...FILL_ONLY_OPTION)
    .addOption(compressOption())
    .option('--score', 'also report the critical capacitance')
    .action(fill);
}

function addSetting(text: string, settings: Record<string, string> | undefined): Record<string, string> {
  const match = /^\s*([^=\s]+)\s*=(.*)$/.exec(text);
  if (!match) throw new InvalidArgumentError('Write it as KEY=VALUE. `fillwright methods` lists the keys.');
  return { ...settings, [match[1]]: match[2].trim() };
}

async function surrogateOf(path: string | undefined, method = ''): Promise<SurrogateModel | undefined> {
  if (path === undefined) return undefined;
  if (!SURROGATE_METHODS.includes(method))
    throw new InputError(
      `--surrogate: only ${SURROGATE_METHODS.join(' and ')} use one. Name one of them with --method.`,
    );
  return (await import('../../formats/surrogate-file.ts')).readSurrogate(readInput(path));
}

function fill(paths: string[], options: FillOptions): Promise<void> {
  const run = async (startJob: (layout: Layout) => Job): Promise<void> => {
    const loaded = await load(paths, options, options.score || isProjectName(options.output ?? ''));
    const { design, fillSource, fillPath, fillName, inputs, writers } = loaded;
    const layers = layersFilled(design, options.layers ? loaded.layers : undefined, options.method) ?? loaded.layers;
    requireRules(design, layers, 'fill');
    if (options.score) requireStack(design);
    const { fillOnly } = options;
    const ownName = fillOnly && design.process ? fillName.replace(/\.filled(\.[^.]*)?$/, '.fill$1') : fillName;
    const output = options.output ?? fillPath ?? ownName;
    let stored: Stored | undefined;
    const storage = { compression: options.compress, onStored: (figures: Stored) => void (stored = figures) };
    // Whatever the name that a benchmark case's fill is given, it keeps the case's own format.
    const shapeWriter = (): ((work: Work) => Uint8Array | Iterable<Uint8Array>) => {
      if (writers.fill && !/\.gz$/i.test(output)) return ({ fill }) => fillParts(design, fill);
      const write = chooseWriter(writers, output);
      return ({ fill, recipe }) =>
        write(design, fill, { fillOnly, warn, ...storage, intoCells: goesIntoCells(recipe) ?? false });
    };
    const writer = (await projectWriter(loaded, output)) ?? shapeWriter();
    // The last run's fill, picked up from a folder, is there to be replaced. One that the user named is an input.
    const stale = (input: string): boolean => input === fillSource && !paths.some((path) => sameFile(path, input));
    checkOutput(output, [
      ...inputs.filter((input) => !stale(input)),
      ...(options.surrogate ? [options.surrogate] : []),
    ]);
    if (fillSource) warn(`the fill in ${fillSource} is not kept on the layers that are filled now.`);

    const { fillWork } = await import('../../engine/editing/fill-work.ts');
    const job = startJob(design.layout);
    const { method, effort, seed } = options;
    const surrogate = await surrogateOf(options.surrogate, method ?? loaded.work.recipe.method);
    const choice = {
      method,
      effort,
      seed,
      surrogate,
      options: options.set,
      layers: options.layers ? layers : undefined,
    };
    const { work, missed } = await fillWork(design, loaded.work, choice, job);
    for (const { net } of missed) warn(`the fill adds more to net ${design.netNames[net]} than its budget allows.`);
    const placed = work.fill;

    // The threads check the fill while this one writes it.
    const write = async (): Promise<void> => writeOutput(output, writer(work));
    const [verdict] = await Promise.all([judge(design, placed, layers, job), write()]);
    const result = options.score ? await score(design, placed, job) : null;
    const short = shortfalls(design, verdict.report);
    const sti = method === 'sti' ? await trenches(design, placed, layers, options.set, job) : null;
    report(
      options.json,
      { output, stored, ...verdict.json, ...short.json, ...sti?.json, ...(result && scoreJson(design, result)) },
      [
        ...verdict.lines,
        ...short.lines,
        ...(sti?.lines ?? []),
        ...(result ? [scoreLine(result)] : []),
        ...storedLines(stored),
        `Wrote ${output}`,
      ],
    );
  };
  const brief = options.effort === 'fast' && !options.score && (options.method ?? 'timing') === 'timing';
  return withThreads(options.threads, run, brief);
}
