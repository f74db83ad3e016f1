import { InvalidArgumentError, Option, type Command } from 'commander';
import type { CapacitanceReport } from '../../capacitance/evaluate.ts';
import type { Design } from '../../design/design.ts';
import { fillCount } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import { counted, farads, grouped, percent } from '../figures.ts';
import { load } from '../load.ts';
import { designCommand, FILL_OPTION, type DesignOptions } from '../options.ts';
import { requireStack, score, scoreJson, scoreLine, type Score } from '../score.ts';
import { note, report, table } from '../terminal.ts';
import { withThreads } from '../threads.ts';
import { NO_RECTS } from '../../geometry/rects.ts';

interface CapOptions extends DesignOptions {
  readonly solver: 'tables' | 'walk';
  /** In per cent. */
  readonly tolerance?: number;
}

const TOLERANCE = 2;

export function addCap(program: Command): void {
  designCommand(program, 'cap', 'report the capacitance of each critical net', 'circuit3.config --fill circuit3.fill')
    .option(...FILL_OPTION)
    .addOption(
      new Option('--solver <name>', 'tables are quick; walk is a 3-D field solver, with error bars')
        .choices(['tables', 'walk'])
        .default('tables'),
    )
    .option('--tolerance <percent>', `walk until each net's 3σ error is within this (default: ${TOLERANCE})`, tolerance)
    .action(cap);
}

function tolerance(text: string): number {
  const value = Number(text.replace(/%$/, ''));
  if (value >= 0.05 && value <= 50) return value;
  throw new InvalidArgumentError('Give a percentage from 0.05 to 50, such as 1.');
}

function cap(paths: string[], options: CapOptions): Promise<void> {
  const { solver, seed = 1 } = options;
  if (options.tolerance !== undefined && solver !== 'walk') throw new InputError('--tolerance needs --solver walk.');
  return withThreads(options.threads, async (startJob) => {
    const { design, fill: all, layers } = await load(paths, options, true);
    if (solver !== 'walk') requireStack(design);
    if (design.settings.critical.length === 0) note('warning: there are no critical nets. Name some with --critical.');
    const fill = all.map((rects, layer) => (layers.includes(layer) ? rects : NO_RECTS));
    const job = startJob(design.layout);
    if (solver === 'walk') {
      const { capByWalk } = await import('../cap-walk.ts');
      const walkOptions = { tolerance: (options.tolerance ?? TOLERANCE) / 100, seed };
      const { json, lines } = await capByWalk(design, fill, walkOptions, job);
      return report(options.json, json, lines);
    }
    const result = await score(design, fill, job);
    const total = `${scoreLine(result)}, with ${counted(fillCount(fill), 'fill')}`;
    report(options.json, scoreJson(design, result), [...table(netRows(design, result)), '', total]);
  });
}

/** Largest first. */
function netRows(design: Design, { after, before }: Score): string[][] {
  const { netNames } = design;
  const sorted = after.nets.toSorted((a, b) => b.value - a.value);
  if (after.kind === 'score')
    return [['Net', 'Score'], ...sorted.map(({ net, value }) => [netNames[net], grouped(value, 1)])];
  const scale = sorted[sorted.length >> 1]?.value;
  if (before) return changeRows(design, before, sorted, scale);
  return [
    ['Net', 'Total', 'Area', 'Lateral', 'Fringe'],
    ...sorted.map(({ net, value, area, lateral, fringe }) => [
      netNames[net],
      ...[value, area, lateral, fringe].map((part) => farads(part, scale)),
    ]),
  ];
}

function changeRows(
  design: Design,
  before: CapacitanceReport,
  nets: CapacitanceReport['nets'],
  scale: number,
): string[][] {
  const { netNames, extracted } = design;
  const unfilled = new Map(before.nets.map(({ net, value }) => [net, value]));
  const rows = nets.map(({ net, value }) => {
    const was = unfilled.get(net) ?? 0;
    const spef = extracted ? [Number.isNaN(extracted[net]) ? '-' : farads(extracted[net], scale)] : [];
    const figures = [was, value, value - was].map((part) => farads(part, scale));
    return [netNames[net], ...spef, ...figures, was > 0 ? percent(value / was - 1) : '-'];
  });
  return [['Net', ...(extracted ? ['SPEF'] : []), 'Before', 'After', 'Added', 'Rise'], ...rows];
}
