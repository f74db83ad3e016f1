import type { Command } from 'commander';
import { fillCount } from '../../design/fill.ts';
import { load } from '../load.ts';
import { designCommand, FILL_OPTION, type DesignOptions } from '../options.ts';
import { report } from '../terminal.ts';
import { withThreads } from '../threads.ts';
import { judge, requireRules, withFilledActive } from '../verdict.ts';

export function addCheck(program: Command): void {
  designCommand(program, 'check', 'check boundary, width, spacing and density', 'circuit3.config --fill circuit3.fill')
    .option(...FILL_OPTION)
    .action(check);
}

function check(paths: string[], options: DesignOptions): Promise<void> {
  return withThreads(options.threads, async (startJob) => {
    const { design, fill, fillSource, layers } = await load(paths, options);
    requireRules(design, layers, 'check');
    const judged = options.layers ? layers : withFilledActive(design, fill, layers);
    const { json, lines } = await judge(design, fill, judged, startJob(design.layout));
    report(
      options.json,
      json,
      fillSource || fillCount(fill) > 0 ? lines : [...lines, 'No fill was read. Name one with --fill.'],
    );
  });
}
