import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import type { Job } from '../jobs/job.ts';
import type { DelayReport, NetDelay } from '../timing/timer.ts';
import { DELAY_BASIS, DRIVER_RESISTANCE, SINK_LOAD } from '../timing/tree.ts';
import { whyNoDelay } from '../timing/wiring.ts';
import { counted, grouped } from './figures.ts';

/** What delay adds to the output of `cap`. */
export interface CapDelay {
  /** To be spread into the command's JSON. */
  readonly json: object;
  /** Adds columns to a table whose rows, after the headings, each start with a net's name. */
  withColumns(rows: readonly (readonly string[])[]): string[][];
  /** To follow the total. */
  readonly lines: string[];
}

/** The Elmore delays of the critical nets without the fill and with it, or why there are none. */
export async function capDelay(design: Design, fill: Fill, job: Job): Promise<CapDelay> {
  const reason = whyNoDelay(design);
  if (reason || design.settings.critical.length === 0) {
    return { json: {}, withColumns: (rows) => rows.map((row) => [...row]), lines: reason ? [reason] : [] };
  }
  const { Timer } = await import('../timing/timer.ts');
  const report = await (await Timer.open(design, job)).time(fill, job);
  const byName = new Map(report.nets.map((delay) => [design.netNames[delay.net], delay]));
  const { before, after, worstSlack } = report;
  const nets = Object.fromEntries(
    [...byName].map(([name, { before, after, notes }]) => [name, { before, after, notes }]),
  );
  return {
    json: {
      delay: { before, after, nets, worstSlack: worstSlack ?? undefined, driver: DRIVER_RESISTANCE, load: SINK_LOAD },
    },
    withColumns: ([headings, ...rows]) => [
      [...headings, 'Delay before', 'Delay after'],
      ...rows.map((row) => [...row, ...cellsOf(byName.get(row[0]))]),
    ],
    lines: linesOf(design, report),
  };
}

function picoseconds(seconds: number): string {
  return `${grouped(seconds * 1e12, 2)} ps`;
}

function cellsOf(delay: NetDelay | undefined): string[] {
  if (!delay || Number.isNaN(delay.after)) return ['-', '-'];
  return [delay.before, delay.after].map((seconds) => (delay.notes.length > 0 ? '~' : '') + picoseconds(seconds));
}

function linesOf({ netNames }: Design, { nets, before, after, worstSlack }: DelayReport): string[] {
  const notes = [...new Set(nets.flatMap((delay) => delay.notes))].map((note) => {
    const [first, ...others] = nets.filter((delay) => delay.notes.includes(note));
    const more = others.length > 0 ? ` and ${counted(others.length, 'other net')}` : '';
    return `${Number.isNaN(first.after) ? '-' : '~'} ${netNames[first.net]}${more}: ${note}`;
  });
  return [
    `Summed delay: ${picoseconds(after)} (${picoseconds(before)} before, ${picoseconds(after - before)} added)`,
    ...(worstSlack ? [`Worst slack: ${picoseconds(worstSlack.after)} (${picoseconds(worstSlack.before)} before)`] : []),
    DELAY_BASIS,
    ...notes,
  ];
}
