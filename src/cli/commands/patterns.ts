import { InvalidArgumentError, type Command } from 'commander';
import { length, TECH_OPTION, wholeNumber } from '../options.ts';
import type { PatternOptions } from '../pattern-study.ts';

export function addPatterns(program: Command): void {
  program
    .command('patterns')
    .description("compare the fill patterns of one density between two wires, or write a layer's fill table")
    .argument('[file...]', 'a design whose process to use, in place of --tech')
    .requiredOption('--layer <name>', 'the metal')
    .option('--width <um>', 'the width of the wires, in µm (default: half their thickness)', length)
    .option('--gap <um>', 'the space between the wires, in µm (default: room for a few columns)', length)
    .option('--density <share>', 'how much of the gap is filled, such as 0.3 or 30%', share)
    .option('--svg <file>', 'draw the best and the worst pattern')
    .option('--table <file>', "write the layer's whole fill table as CSV instead, which takes minutes at first")
    .optionsGroup('Common options:')
    .option('--json', 'print one JSON value')
    .option('--threads <n>', 'how many threads to use (default: one a core)', wholeNumber(1, 256))
    .option(...TECH_OPTION)
    .addHelpText('after', '\nExample:\n  fillwright patterns --tech sky130 --layer met2 --gap 3 --density 40%')
    .action(async (paths: string[], options: PatternOptions) =>
      (await import('../pattern-study.ts')).studyPatterns(paths, options),
    );
}

function share(text: string): number {
  const value = text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (value > 0 && value < 1) return value;
  throw new InvalidArgumentError('Give a fraction between 0 and 1, or a percentage such as 30%.');
}
