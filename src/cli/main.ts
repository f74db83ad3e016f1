#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { isInputError } from '../design/input-error.ts';
import { addAdvise } from './commands/advise.ts';
import { addCap } from './commands/cap.ts';
import { addCheck } from './commands/check.ts';
import { addConvert } from './commands/convert.ts';
import { addDensity } from './commands/density.ts';
import { addFill } from './commands/fill.ts';
import { addInfo } from './commands/info.ts';
import { addMethods } from './commands/methods.ts';
import { addPatterns } from './commands/patterns.ts';
import { addSurface } from './commands/surface.ts';
import { addSurrogate } from './commands/surrogate.ts';
import { addView } from './commands/view.ts';
import { EXIT, note } from './terminal.ts';

const program = new Command('fillwright')
  .description(description)
  .version(version)
  .exitOverride()
  .addHelpText('after', '\nExample:\n  fillwright fill circuit3.config --score');
for (const add of [
  addView,
  addInfo,
  addDensity,
  addFill,
  addCheck,
  addCap,
  addSurface,
  addConvert,
  addMethods,
  addPatterns,
  addAdvise,
  addSurrogate,
])
  add(program);

// A reader such as `head` may close the pipe early. The work and the exit code still stand.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(`error: cannot write to standard output (${error.message}).`, EXIT.badInput);
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  else if (isInputError(error)) fail(`error: ${error.message}`, EXIT.badInput);
  else if (/allocation failed|out of memory/i.test(String(error)))
    fail('error: out of memory. Use fewer --threads, fewer --layers or a smaller --boundary.', EXIT.badInput);
  else fail(`error: Fillwright itself failed: ${error instanceof Error ? error.message : error}`, EXIT.fault);
});

function fail(message: string, code: number): void {
  note(message);
  process.exitCode = code;
}
