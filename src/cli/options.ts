import { InvalidArgumentError, Option, type Command } from 'commander';

/** The flags of every command that reads a design. Lengths are µm. */
export interface DesignOptions {
  readonly json?: boolean;
  readonly threads?: number;
  readonly seed?: number;
  readonly fill?: string;
  readonly tech?: string;
  readonly top?: string;
  readonly boundary?: readonly number[];
  readonly layers?: string;
  readonly critical?: string;
  readonly ground?: string;
  readonly window?: number;
  readonly steps?: number;
}

export function designCommand(program: Command, name: string, description: string, example: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('<file...>', 'the files of a design, or a folder or zip of them')
    .addHelpText('after', `\nExample:\n  fillwright ${program.parent ? `${program.name()} ` : ''}${name} ${example}`)
    .optionsGroup('Common options:')
    .option('--json', 'print one JSON value')
    .option('--threads <n>', 'how many threads to use (default: one a core)', wholeNumber(1, 256))
    .option(...TECH_OPTION)
    .option('--top <cell>', 'the cell to open, where a file has several top cells')
    .option('--layers <layer,...>', 'only these layers')
    .option('--boundary <x0,y0,x1,y1>', 'the die, in µm', corners)
    .option('--critical <net,...|@file>', "the critical nets, in place of the design's; * and ? are wildcards")
    .option('--ground <net,...|@file>', "the power and ground nets, in place of the design's")
    .option('--window <um>', 'the side of a density window, in µm', length)
    .option('--steps <r>', 'windows step by their side over this', wholeNumber(1, 1e6))
    // Accepted by all, so that a script can pass one set of flags to each command.
    .addOption(
      new Option('--seed <n>', 'the seed for random choices')
        .argParser(wholeNumber(0, 2 ** 32 - 1))
        .hideHelp(!['fill', 'cap'].includes(name)),
    );
  return command.optionsGroup('Options:');
}

export const FILL_OPTION = ['--fill <file>', 'a fill to read with the design'] as const;
export const FILL_ONLY_OPTION = ['--fill-only', 'write the fill without the design'] as const;
export const TECH_OPTION = [
  '--tech <name|file>',
  'a preset or a technology file (default: by the layers present)',
] as const;

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function length(text: string): number {
  const value = Number(text.replace(/\s*[uµμ]m$/i, ''));
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Give a length above 0 in µm, such as 12.5.');
}

function corners(text: string): number[] {
  const values = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  const [x0, y0, x1, y1] = values;
  if (values.length === 4 && values.every(Number.isFinite) && x0 < x1 && y0 < y1) return values;
  throw new InvalidArgumentError('Give the lower left and then the upper right corner in µm, such as 0,0,120,80.');
}
