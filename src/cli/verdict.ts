import { checkFill, VIOLATION_KINDS, violationCount, type CheckReport, type Violation } from '../check/check.ts';
import { activeLayers, isActive, takesFill } from '../design/active.ts';
import type { Design } from '../design/design.ts';
import { fillCount, type Fill } from '../design/fill.ts';
import { InputError } from '../design/input-error.ts';
import { PRESETS } from '../design/presets/index.ts';
import { tidy } from '../design/tidy.ts';
import type { Job } from '../jobs/job.ts';
import { boxInMicrons, boxText, counted, grouped, microns, percent } from './figures.ts';
import { EXIT } from './terminal.ts';

const SHOWN_OF_A_KIND = 10;

export interface Verdict {
  readonly json: object;
  readonly lines: string[];
}

/** Without rules there is nothing to fill, and a check could not fail. */
export function requireRules(
  { name, settings, process: source }: Design,
  chosen: readonly number[],
  verb: string,
): void {
  if (!source || chosen.some((layer) => takesFill(settings.technology, layer))) return;
  if (settings.technology.layers.some(({ fillable }) => fillable)) {
    throw new InputError(
      `--layers: ${source.name} has no fill rules for these layers, so there is nothing to ${verb}.`,
    );
  }
  throw new InputError(
    `Cannot ${verb} ${name}: its fill rules are not known. Give --tech with a preset (${PRESETS.map((preset) => preset.name).join(', ')}) ` +
      "or a technology file that states each metal's layers, fill size, spacing and density limits.",
  );
}

/** What `fill` fills and judges, if not the usual layers. The active layer is for the method sti alone. */
export function layersFilled(
  design: Design,
  named?: readonly number[],
  method?: string,
): readonly number[] | undefined {
  if (method === 'sti') return activeLayers(design, named);
  const { active, layers } = design.settings.technology;
  if (active && named?.includes(active.layer)) {
    throw new InputError(`--layers: ${layers[active.layer].name} is the active layer. Fill it with --method sti.`);
  }
  return named;
}

/** What `check` judges when no layer is named: the usual ones, and the active layer if it has fill. */
export function withFilledActive({ settings }: Design, fill: Fill, usual: readonly number[]): readonly number[] {
  const { active } = settings.technology;
  return active && fill[active.layer].count > 0 ? [...usual, active.layer] : usual;
}

/** For each layer that a fill left short of a minimum, the density that it reached where it fell shortest. */
export function shortfalls({ settings }: Design, { violations }: CheckReport): Verdict {
  const found = settings.technology.layers.flatMap(({ name }, layer) => {
    const worst = violations.find(
      (v) => v.layer === layer && v.kind === 'density' && Number(v.value) < Number(v.limit),
    );
    return worst
      ? [{ layer: name, of: worst.rule ?? 'window', reached: Number(worst.value), target: Number(worst.limit) }]
      : [];
  });
  const lines = found.map(
    ({ layer, of, reached, target }) =>
      `Layer ${layer} cannot reach ${limitText(target)}: the most that fitted is ${densityText(reached, target)} of ` +
      `${of === 'die' ? 'the die' : 'its emptiest window'}.`,
  );
  return { json: { shortfalls: found }, lines };
}

/** After a run of sti with these options: what it aims at, without the fill and with it. */
export async function trenches(
  design: Design,
  fill: Fill,
  layers: readonly number[],
  options: Record<string, string> | undefined,
  job: Job,
): Promise<Verdict> {
  const { reportTrenches } = await import('../fill/sti/materials.ts');
  const found = [];
  for (const layer of layers) {
    const report = await reportTrenches(design, layer, fill[layer], Number(options?.window ?? 0), job);
    found.push({ layer: design.settings.technology.layers[layer].name, ...report });
  }
  const lines = found.map(
    ({ layer, window: size, before, after }) =>
      `Layer ${layer}, in ${Number(size.toFixed(1))} µm windows: oxide range ${percent(before.oxideRange)} → ${percent(after.oxideRange)}, ` +
      `least nitride ${percent(before.leastNitride)} → ${percent(after.leastNitride)}`,
  );
  return { json: { sti: found }, lines };
}

/** Checks the fill on these layers, for `fill` and `check` alike, and sets the exit code. */
export async function judge(
  design: Design,
  fill: Fill,
  chosen: readonly number[],
  job: Job,
): Promise<Verdict & { report: CheckReport }> {
  const { technology } = design.settings;
  const layers = technology.layers.map((rules, k) => ({
    ...rules,
    fillable: takesFill(technology, k) && chosen.includes(k),
  }));
  const active = chosen.some((layer) => isActive(technology, layer)) ? technology.active : undefined;
  const settings = { ...design.settings, technology: { ...technology, layers, active } };
  const report = await checkFill({ ...design, settings }, fill, job);
  const total = violationCount(report);
  if (total > 0) process.exitCode = EXIT.violations;
  const fills = fillCount(fill);
  const details = report.violations.map((violation) => inUserUnits(design, violation));
  return {
    report,
    json: { fills, violations: report.counts, details },
    lines: [`${counted(fills, 'fill')}, ${counted(total, 'violation')}`, ...listing(report, details)],
  };
}

type Detail = Omit<Violation, 'layer' | 'box'> & { layer: string; box: number[] };

function inUserUnits({ layout, settings }: Design, { kind, rule, layer, box, value, limit }: Violation): Detail {
  const convert = (figure?: number): number | undefined =>
    figure === undefined || kind === 'density' ? figure : microns(layout, figure);
  const { name } = settings.technology.layers[layer];
  return { kind, rule, layer: name, box: boxInMicrons(layout, box), value: convert(value), limit: convert(limit) };
}

function listing({ counts }: CheckReport, details: readonly Detail[]): string[] {
  const miss = ({ value = 0, limit = 0 }: Detail): number => Math.abs(value - limit);
  return VIOLATION_KINDS.filter((kind) => counts[kind] > 0).flatMap((kind) => {
    const worst = details.filter((detail) => detail.kind === kind).sort((a, b) => miss(b) - miss(a));
    const lines = worst.slice(0, SHOWN_OF_A_KIND).map(describe);
    const more = counts[kind] > lines.length ? [`  and ${grouped(counts[kind] - lines.length)} more`] : [];
    const dies = worst.filter(({ rule }) => rule === 'die').length;
    const parts = { [kind === 'density' ? 'window' : 'fill']: counts[kind] - dies, 'whole layer': dies };
    const heading = Object.entries(parts).flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []));
    return [`${kind}: ${heading.join(' and ')}`, ...lines, ...more];
  });
}

const FAULTS: Record<string, string> = {
  boundary: 'not inside the die',
  'keep-out': 'in a keep-out region',
  area: 'smaller than the minimum area',
  grid: 'off the manufacturing grid',
  rectangle: 'not one rectangle, as the process asks',
  hole: 'has a hole under the minimum enclosed area',
  well: 'too near the edge of a well',
};
const LENGTHS: Record<string, string> = {
  width: 'side',
  spacing: 'gap',
  notch: 'notch or hole',
  edge: "gap to the die's edge",
  clear: 'gap to a layer that fill must clear',
};

function describe({ kind, rule, layer, box, value = 0, limit = 0 }: Detail): string {
  const place = `  layer ${layer}, ${rule === 'die' ? 'whole die' : boxText(box)}`;
  const side = value < limit ? 'below the minimum' : 'above the maximum';
  if (kind === 'density') return `${place}: ${densityText(value, limit)} is ${side} of ${limitText(limit)}`;
  if (kind === 'spacing' && limit === 0 && rule !== 'well')
    return `${place}: overlaps ${rule ? 'a no-fill marker' : 'other metal'}`;
  return `${place}: ${FAULTS[rule ?? kind] ?? `${LENGTHS[rule ?? kind]} ${value} µm is ${side} of ${limit} µm`}`;
}

/** Rounded away from the limit, so that a near miss does not read as equal to it. */
function densityText(value: number, limit: number): string {
  return `${(value < limit ? Math.floor : Math.ceil)(Number((value * 1e4).toPrecision(14))) / 100}%`;
}

function limitText(limit: number): string {
  return `${tidy(100 * limit)}%`;
}
