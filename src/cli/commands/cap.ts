import type { Command } from 'commander';
import type { CapacitanceReport } from '../../capacitance/evaluate.ts';
import type { Design } from '../../design/design.ts';
import { fillCount } from '../../design/fill.ts';
import { counted, farads, grouped } from '../figures.ts';
import { load } from '../load.ts';
import { designCommand, FILL_OPTION, type DesignOptions } from '../options.ts';
import { score, scoreJson, scoreLine } from '../score.ts';
import { note, report, table } from '../terminal.ts';
import { withThreads } from '../threads.ts';

export function addCap(program: Command): void {
  designCommand(program, 'cap', 'report the capacitance of each critical net', 'circuit3.config --fill circuit3.fill')
    .option(...FILL_OPTION)
    .action(cap);
}

function cap(paths: string[], options: DesignOptions): Promise<void> {
  return withThreads(options.threads, async (startJob) => {
    const { design, fill } = load(paths, options);
    if (design.settings.critical.length === 0) note('warning: there are no critical nets. Name some with --critical.');
    const result = await score(design, fill, startJob(design.layout));
    const total = `${scoreLine(result)}, with ${counted(fillCount(fill), 'fill')}`;
    report(options.json, scoreJson(design, result), [...table(netRows(design, result)), '', total]);
  });
}

/** Largest first. */
function netRows({ netNames }: Design, { kind, nets }: CapacitanceReport): string[][] {
  const sorted = nets.toSorted((a, b) => b.value - a.value);
  if (kind === 'score')
    return [['Net', 'Score'], ...sorted.map(({ net, value }) => [netNames[net], grouped(value, 1)])];
  const scale = sorted[sorted.length >> 1]?.value;
  return [
    ['Net', 'Total', 'Area', 'Lateral', 'Fringe'],
    ...sorted.map(({ net, value, area, lateral, fringe }) => [
      netNames[net],
      ...[value, area, lateral, fringe].map((part) => farads(part, scale)),
    ]),
  ];
}
