import { tidy } from '../../design/tidy.ts';
import type { ProjectState } from '../../engine/project-state.ts';
import type { ProjectDelays } from '../../engine/timing/delays.ts';
import { DELAY_BASIS } from '../../timing/tree.ts';
import { describeViolation } from '../check/describe.ts';
import {
  capacitance,
  capacitanceUnit,
  corner,
  count,
  counted,
  layerTitle,
  microns,
  percent,
  picoseconds,
  relativeChange,
} from '../format.ts';
import { netRows } from '../nets/net-rows.ts';
import { markup, type Markup } from './html.ts';

/** A picture as a `data:` address. */
export interface Figure {
  readonly source: string;
  readonly caption: string;
}

const STYLE = markup`
body { max-width: 1000px; margin: 32px auto; padding: 0 16px; color: #1a2029; font: 14px/1.5 system-ui, sans-serif; }
h1 { margin: 0; overflow-wrap: anywhere; }
h2 { margin: 32px 0 8px; font-size: 17px; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 8px; border-bottom: 1px solid #dce0e7; text-align: right; overflow-wrap: anywhere; }
tr > :first-child { padding-left: 0; text-align: left; }
th, figcaption, .muted { color: #556072; font-weight: 500; }
.maps { display: grid; grid-template-columns: repeat(auto-fill, minmax(230px, 1fr)); gap: 16px; }
figure { margin: 0; break-inside: avoid; }
img { width: 100%; }
.good { color: #0e7040; } .bad { color: #b3261c; }`;

function table(headings: readonly string[], rows: readonly (readonly string[])[]): Markup {
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<table><tr>${headings.map((title) => markup`<th scope="col">${title}</th>`)}</tr>\n${body}</table>`;
}

/** One page that needs no other file and runs no script. */
export function writeReport(state: ProjectState, maps: readonly Figure[], time: Date, delays?: ProjectDelays): string {
  const { name, boundary, unit, netCount, warnings } = state.design;
  const fills = state.fillCounts.reduce((sum, fills) => sum + fills, 0);
  const figures = maps.map(
    ({ source, caption }) =>
      markup`<figure><img src="${source}" alt="Map of ${caption}"><figcaption>${caption}</figcaption></figure>\n`,
  );
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>Fill report: ${name}</title>
<style>${STYLE}</style>
<main>
<h1>Fill report: ${name}</h1>
<p class="muted">${tidy((boundary.x1 - boundary.x0) * unit)} × ${microns(boundary.y1 - boundary.y0, unit)}, ${counted(netCount, 'net')},
${counted(fills, 'fill')}. Made by Fillwright on ${time.toISOString().slice(0, 16).replace('T', ' at ')} UTC.</p>
${verdict(state)}
${warnings.map((warning) => markup`<p>Warning: ${warning}</p>`)}
<h2>Density</h2>${densitySection(state)}
<h2>Maps</h2>
<p class="muted">Window density. Windows under the minimum are striped, and those over the maximum cross-hatched.</p>
<div class="maps">${figures}</div>
<h2>Violations</h2>${violationSection(state)}
<h2>Critical nets</h2>${netSection(state)}
${delays !== undefined && delaySection(state, delays)}
</main>
</html>
`.text;
}

function verdict({ check, capacitance: { value } }: ProjectState): Markup {
  const total = check.value?.total;
  const legal = total === undefined ? 'Not checked' : counted(total, 'violation');
  const cost =
    value && value.names.length > 0
      ? ` ${value.after.kind === 'score' ? 'Score' : 'Critical capacitance'} ${capacitance(value.after.kind, value.after.total)}, ` +
        `${relativeChange(value.before.total, value.after.total)} with the fill.`
      : '';
  return markup`<p><strong class="${total === 0 ? 'good' : 'bad'}">${legal}.</strong>${cost}</p>`;
}

function densitySection({ density: { value, error }, settings, design, fillCounts }: ProjectState): Markup {
  if (!value) return markup`<p class="bad">${error ?? ''}</p>`;
  const { window, layers } = settings.technology;
  const rows = value.after.map(({ min, mean, max, under, over }, layer) => {
    const { name, fillable, minDensity, maxDensity, dieDensity } = layers[layer];
    const range = (low: number, high: number): string => `${tidy(100 * low)} to ${tidy(100 * high)}%`;
    const ofDie = dieDensity ? `, die ${range(dieDensity.min, dieDensity.max)}` : '';
    const limits = fillable || fillCounts[layer] > 0 ? range(minDensity, maxDensity) + ofDie : 'none';
    const figures = [value.before[layer].mean, min, mean, max].map((fraction) => percent(fraction));
    return [layerTitle(name), limits, count(fillCounts[layer]), ...figures, count(under + over)];
  });
  const [size, step] = [window.size, Math.floor(window.size / window.steps)].map((length) =>
    microns(length, design.unit),
  );
  const headings = ['Layer', 'Limits', 'Fills', 'Mean before fill', 'Lowest', 'Mean', 'Highest', 'Windows outside'];
  return markup`<p class="muted">Windows of ${size} that step by ${step}.</p>${table(headings, rows)}`;
}

function violationSection({ check: { value, error }, settings, design: { unit } }: ProjectState): Markup {
  if (!value) return markup`<p class="bad">${error ?? ''}</p>`;
  const { total, violations } = value;
  if (total === 0) return markup`<p>Every rule and density limit is met.</p>`;
  const rows = violations.map((violation) => [
    describeViolation(violation, unit),
    layerTitle(settings.technology.layers[violation.layer].name),
    corner(violation.box, unit),
  ]);
  const cut =
    violations.length < total && markup`<p>${count(violations.length)} of the ${count(total)} are listed.</p>`;
  return markup`${cut}${table(['Violation', 'Layer', 'Lower left corner'], rows)}`;
}

function netSection({ capacitance: { value, error } }: ProjectState): Markup {
  if (!value) return markup`<p class="bad">${error ?? ''}</p>`;
  const nets = netRows(value).sort((a, b) => b.after - a.after);
  if (nets.length === 0) return markup`<p>No net is marked as critical.</p>`;
  const { symbol, format } = capacitanceUnit(value.after.kind, nets[0].after);
  const rows = nets.map(({ name, before, after, area, lateral, fringe }) => [
    name,
    ...[before, after, area, lateral, fringe].map(format),
    relativeChange(before, after),
  ]);
  const headings = ['Before', 'After', 'Area', 'Lateral', 'Fringe'].map((title) => `${title} ${symbol}`);
  return table(['Net', ...headings, 'Change'], rows);
}

function delaySection({ capacitance: { value } }: ProjectState, { report, reason }: ProjectDelays): Markup {
  if (!value?.names.length) return markup``;
  if (!report) return markup`<h2>Delay</h2><p>${reason}</p>`;
  const nets = netRows(value, undefined, report).sort((a, b) => (b.delayAfter || 0) - (a.delayAfter || 0));
  const rows = nets.map(({ name, delayBefore, delayAfter, delayAdded, delayNote }) => [
    name,
    ...[delayBefore, delayAfter, delayAdded].map((delay) => (Number.isNaN(delay) ? '–' : picoseconds(delay))),
    delayNote,
  ]);
  const { worstSlack } = report;
  const slack =
    worstSlack !== null &&
    markup`<p>Worst slack ${picoseconds(worstSlack.after)} ps, from ${picoseconds(worstSlack.before)} ps before fill.</p>`;
  const headings = ['Net', 'Before ps', 'After ps', 'Added ps', 'Note'];
  return markup`<h2>Delay</h2>${slack}<p class="muted">${DELAY_BASIS}</p>${table(headings, rows)}`;
}
