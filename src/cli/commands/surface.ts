import { InvalidArgumentError, Option, type Command } from 'commander';
import { SURFACE_MODELS } from '../../design/surface-constants.ts';
import { designCommand, FILL_OPTION } from '../options.ts';
import type { SurfaceOptions } from '../surface/run.ts';

export function addSurface(program: Command): void {
  const summary = 'predict the height of each layer after polishing or plating';
  designCommand(program, 'surface', summary, 'chip.gds --model copper --png height.png')
    .option(...FILL_OPTION)
    .addOption(new Option('--model <name>', 'the process step').choices(SURFACE_MODELS).makeOptionMandatory())
    .option('--plated', 'polish copper from the plated surface, not from a flat one')
    .option('--set <key=value>', 'change a constant, such as oxide.stepHeight=0.8 or window=50', constant)
    .option('--section <x0,y0,x1,y1>', 'also give the heights along this line, in µm', line)
    .option('--csv <file>', 'write a table of each layer, a value for each window, in µm')
    .option('--png <file>', 'write a heatmap of each layer')
    .addOption(
      new Option('--map <name>', 'what --csv and --png hold')
        .choices(['height', 'dishing', 'erosion', 'residual'])
        .default('height'),
    )
    .option('--fit <file>', "fit the model's constants to one layer's measured heights, laid out as --csv writes them")
    .option('-o, --output <file>', 'write the constants as a technology file')
    .action(async (paths: string[], options: SurfaceOptions) =>
      (await import('../surface/run.ts')).runSurface(paths, options),
    );
}

function constant(text: string, earlier: [string, number][] = []): [string, number][] {
  const [name, value, ...rest] = text.split('=').map((part) => part.trim());
  if (name && value && rest.length === 0 && Number.isFinite(Number(value))) return [...earlier, [name, Number(value)]];
  throw new InvalidArgumentError('Give a name and a number in µm and seconds, such as oxide.stepHeight=0.8.');
}

function line(text: string): number[] {
  const values = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  const [x0, y0, x1, y1] = values;
  if (values.length === 4 && values.every(Number.isFinite) && (x0 !== x1 || y0 !== y1)) return values;
  throw new InvalidArgumentError('Give the two ends of a line in µm, such as 0,50,200,50.');
}
