import { InvalidArgumentError, Option, type Command } from 'commander';
import type { CapacitanceReport } from '../../capacitance/evaluate.ts';
import type { Design } from '../../design/design.ts';
import { fillCount, type Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import type { Job } from '../../jobs/job.ts';
import { counted, farads, grouped, percent } from '../figures.ts';
import { load } from '../load.ts';
import { designCommand, FILL_OPTION, type DesignOptions } from '../options.ts';
import { requireStack, score, scoreJson, scoreLine, type CapResult, type Score } from '../score.ts';
import { note, report, table } from '../terminal.ts';
import { withThreads } from '../threads.ts';
import { NO_RECTS } from '../../geometry/rects.ts';

interface CapOptions extends DesignOptions {
  readonly solver: 'tables' | 'walk' | 'doe';
  /** In per cent. */
  readonly tolerance?: number;
}

const TOLERANCE = 2;

export function addCap(program: Command): void {
  designCommand(program, 'cap', 'report the capacitance of each critical net', 'circuit3.config --fill circuit3.fill')
    .option(...FILL_OPTION)
    .addOption(
      new Option('--solver <name>', 'walk is a 3-D field solver; doe applies fill ratios solved for the stack')
        .choices(['tables', 'walk', 'doe'])
        .default('tables'),
    )
    .option(
      '--tolerance <percent>',
      `walk until each net's 3σ error is within this (default: ${TOLERANCE})`,
      percentage,
    )
    .action(cap);
}

function percentage(text: string): number {
  const value = Number(text.replace(/%$/, ''));
  if (value >= 0.05 && value <= 50) return value;
  throw new InvalidArgumentError('Give a percentage from 0.05 to 50, such as 1.');
}

function cap(paths: string[], options: CapOptions): Promise<void> {
  const { solver } = options;
  if (options.tolerance !== undefined && solver !== 'walk') throw new InputError('--tolerance needs --solver walk.');
  return withThreads(options.threads, async (startJob) => {
    const { design, fill: all, layers } = await load(paths, options, true);
    if (solver !== 'walk') requireStack(design);
    if (design.settings.critical.length === 0) note('warning: there are no critical nets. Name some with --critical.');
    const fill = all.map((rects, layer) => (layers.includes(layer) ? rects : NO_RECTS));
    const job = startJob(design.layout);
    const { json, rows, lines } = await solve(design, fill, options, job);
    if (!design.process) return report(options.json, json, [...table(rows), '', ...lines]);
    const { capDelay } = await import('../cap-delay.ts');
    const delay = await capDelay(design, fill, job);
    const basis = solver !== 'tables' && 'delay' in delay.json ? ['Delays are by the stack model.'] : [];
    const printed = solver === 'walk' ? rows : delay.withColumns(rows);
    report(options.json, { ...json, ...delay.json }, [...table(printed), '', ...lines, ...delay.lines, ...basis]);
  });
}

async function solve(design: Design, fill: Fill, options: CapOptions, job: Job): Promise<CapResult> {
  const { solver, tolerance = TOLERANCE, seed = 1 } = options;
  if (solver === 'walk') {
    const { capByWalk } = await import('../cap-walk.ts');
    return capByWalk(design, fill, { tolerance: tolerance / 100, seed }, job);
  }
  const { score: result, json } =
    solver === 'doe'
      ? await (await import('../cap-doe.ts')).capByDoe(design, fill, job)
      : { score: await score(design, fill, job), json: {} };
  return {
    json: { ...scoreJson(design, result), ...json },
    rows: netRows(design, result),
    lines: [`${scoreLine(result)}, with ${counted(fillCount(fill), 'fill')}`],
  };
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
