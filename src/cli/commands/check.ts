import type { Command } from 'commander';
import { load } from '../load.ts';
import { designCommand, FILL_OPTION, LAYERS_OPTION, type DesignOptions } from '../options.ts';
import { report } from '../terminal.ts';
import { withThreads } from '../threads.ts';
import { judge } from '../verdict.ts';

export function addCheck(program: Command): void {
  designCommand(program, 'check', 'check boundary, width, spacing and density', 'circuit3.config --fill circuit3.fill')
    .option(...FILL_OPTION)
    .option(...LAYERS_OPTION)
    .action(check);
}

function check(paths: string[], options: DesignOptions): Promise<void> {
  return withThreads(options.threads, async (startJob) => {
    const { design, fill, fillSource, layers } = load(paths, options);
    const { json, lines } = await judge(design, fill, layers, startJob(design.layout));
    report(options.json, json, fillSource ? lines : [...lines, 'No fill was read. Name one with --fill.']);
  });
}
