import { tidy } from '../../design/tidy.ts';
import type { ProjectState } from '../../engine/project-state.ts';
import type { ProjectDelays } from '../../engine/timing/delays.ts';
import { describeViolation } from '../check/describe.ts';
import { netRows } from '../nets/net-rows.ts';
import type { Cell } from './csv.ts';

/** Each table starts with its headings. Lengths are µm, and densities fractions. */
export function netTable({ capacitance }: ProjectState, delays?: ProjectDelays): Cell[][] {
  const report = delays?.report;
  const rows = capacitance.value ? netRows(capacitance.value, undefined, report) : [];
  const unit = capacitance.value?.after.kind === 'score' ? 'score' : 'F';
  const titles = ['before', 'after', 'change', 'area', 'lateral', 'fringe'].map((title) => `${title} (${unit})`);
  return [
    ['net', ...titles, ...(report ? ['delay before (s)', 'delay after (s)', 'delay note'] : [])],
    ...rows.map(({ name, before, after, area, lateral, fringe, delayBefore, delayAfter, delayNote }) => {
      const seconds = [delayBefore, delayAfter].map((delay) => (Number.isNaN(delay) ? undefined : delay));
      return [name, before, after, after - before, area, lateral, fringe, ...(report ? [...seconds, delayNote] : [])];
    }),
  ];
}

export function violationTable({ check, design: { unit }, settings }: ProjectState): Cell[][] {
  return [
    ['kind', 'layer', 'x0 (µm)', 'y0 (µm)', 'x1 (µm)', 'y1 (µm)', 'value', 'limit', 'description'],
    ...(check.value?.violations ?? []).map((violation) => {
      const { kind, layer, box, value, limit } = violation;
      const corners = [box.x0, box.y0, box.x1, box.y1].map((at) => tidy(at * unit));
      const figures = [value, limit].map((figure) =>
        figure === undefined || kind === 'density' ? figure : tidy(figure * unit),
      );
      return [kind, settings.technology.layers[layer].name, ...corners, ...figures, describeViolation(violation, unit)];
    }),
  ];
}

export function densityTable({ density, settings, fillCounts }: ProjectState): Cell[][] {
  const { before = [], after = [] } = density.value ?? {};
  return [
    ['layer', 'fills', 'mean before', 'min', 'mean', 'max', 'sigma', 'windows', 'under', 'over'],
    ...after.map(({ min, mean, max, sigma, windows, under, over }, layer) => {
      const { name } = settings.technology.layers[layer];
      return [name, fillCounts[layer], before[layer].mean, min, mean, max, sigma, windows, under, over];
    }),
  ];
}
