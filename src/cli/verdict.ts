import { checkFill, VIOLATION_KINDS, violationCount, type CheckReport, type Violation } from '../check/check.ts';
import type { Design } from '../design/design.ts';
import { fillCount, type Fill } from '../design/fill.ts';
import type { Job } from '../jobs/job.ts';
import { boxInMicrons, boxText, counted, grouped, microns } from './figures.ts';
import { EXIT } from './terminal.ts';

const SHOWN_OF_A_KIND = 10;

export interface Verdict {
  readonly json: object;
  readonly lines: string[];
}

/** Checks the fill on these layers, for `fill` and `check` alike, and sets the exit code. */
export async function judge(design: Design, fill: Fill, chosen: readonly number[], job: Job): Promise<Verdict> {
  const { technology } = design.settings;
  const layers = technology.layers.map((rules, k) => ({ ...rules, fillable: rules.fillable && chosen.includes(k) }));
  const settings = { ...design.settings, technology: { ...technology, layers } };
  const report = await checkFill({ ...design, settings }, fill, job);
  const total = violationCount(report);
  if (total > 0) process.exitCode = EXIT.violations;
  const fills = fillCount(fill);
  const details = report.violations.map((violation) => inUserUnits(design, violation));
  return {
    json: { fills, violations: report.counts, details },
    lines: [`${counted(fills, 'fill')}, ${counted(total, 'violation')}`, ...listing(report, details)],
  };
}

type Detail = Omit<Violation, 'layer' | 'box'> & { layer: string; box: number[] };

function inUserUnits({ layout, settings }: Design, { kind, layer, box, value, limit }: Violation): Detail {
  const convert = (figure?: number): number | undefined =>
    figure === undefined || kind === 'density' ? figure : microns(layout, figure);
  const { name } = settings.technology.layers[layer];
  return { kind, layer: name, box: boxInMicrons(layout, box), value: convert(value), limit: convert(limit) };
}

function listing({ counts }: CheckReport, details: readonly Detail[]): string[] {
  const miss = ({ value = 0, limit = 0 }: Detail): number => Math.abs(value - limit);
  return VIOLATION_KINDS.filter((kind) => counts[kind] > 0).flatMap((kind) => {
    const worst = details.filter((detail) => detail.kind === kind).sort((a, b) => miss(b) - miss(a));
    const lines = worst.slice(0, SHOWN_OF_A_KIND).map(describe);
    const more = counts[kind] > lines.length ? [`  and ${grouped(counts[kind] - lines.length)} more`] : [];
    return [`${kind}: ${counted(counts[kind], kind === 'density' ? 'window' : 'fill')}`, ...lines, ...more];
  });
}

function describe({ kind, layer, box, value = 0, limit = 0 }: Detail): string {
  const place = `  layer ${layer}, ${boxText(box)}`;
  if (kind === 'boundary') return `${place}: not inside the die`;
  const side = value < limit ? 'below the minimum' : 'above the maximum';
  if (kind !== 'density') return `${place}: ${kind === 'width' ? 'side' : 'gap'} ${value} µm is ${side} of ${limit} µm`;
  // Rounded away from the limit, so that a near miss does not read as equal to it.
  const shown = (value < limit ? Math.floor : Math.ceil)(Number((value * 1e4).toPrecision(14))) / 100;
  return `${place}: ${shown}% is ${side} of ${Number((100 * limit).toPrecision(12))}%`;
}
