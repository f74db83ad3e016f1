import { windowBox } from '../../density/windows.ts';
import type { Layout } from '../../design/layout.ts';
import type { CompleteConstants } from '../../design/surface-constants.ts';
import { byName, CONSTANTS, type ConstantInfo } from '../../design/surface-limits.ts';
import type { SurfaceGrid } from '../../surface/features.ts';
import type { Finding, Fit } from '../../surface/fit.ts';
import type { NetResistance } from '../../surface/resistance.ts';
import type { Crossing } from '../../surface/section.ts';
import type { ModelChoice, SurfaceMaps } from '../../surface/simulate.ts';
import { fromMean, hotspots, surfaceFigures } from '../../surface/summary.ts';
import { boxInMicrons, percent } from '../figures.ts';
import { table } from '../terminal.ts';

/** A piece of the report, in both its forms. */
export interface Part {
  readonly json: object;
  readonly lines: readonly string[];
}

export interface LayerSurface {
  readonly name: string;
  readonly maps: SurfaceMaps;
  readonly unfilled: SurfaceMaps;
}

const LISTED_NETS = 10;

const nm = (length: number): string => (1000 * length).toFixed(1);
const short = (value: number): number => Number(value.toPrecision(4));

export function calibration(isCalibrated: boolean): string {
  return isCalibrated ? 'calibrated' : 'uncalibrated';
}

export function layersPart(
  layout: Layout,
  grid: SurfaceGrid,
  { model, plated, label, hasFill }: ModelChoice & { label: string; hasFill: boolean },
  surfaces: readonly LayerSurface[],
  section?: readonly Crossing[],
): Part {
  const layers = surfaces.map(({ name, maps, unfilled }) => {
    const at = (k: number): Record<keyof SurfaceMaps, number> => ({
      height: maps.height[k],
      dishing: maps.dishing[k],
      erosion: maps.erosion[k],
    });
    const boxOf = (k: number): number[] => boxInMicrons(layout, windowBox(grid, k));
    return {
      name,
      ...surfaceFigures(maps),
      unfilled: surfaceFigures(unfilled),
      hotspots: hotspots(fromMean(maps.height), grid.columns).map((k) => ({ box: boxOf(k), ...at(k) })),
      section: section?.map(({ window: k, from, to }) => ({
        from: from * layout.unit,
        to: to * layout.unit,
        ...at(k),
      })),
    };
  });
  const wear = model === 'plating' ? ['Dishing'] : ['Dishing', 'Erosion'];
  const headings = ['Layer', 'Range', 'Sigma', ...(hasFill ? ['Unfilled range', 'Unfilled sigma'] : []), ...wear];
  const rows = layers.map(({ name, range, sigma, unfilled, dishing, erosion, mean, hotspots: [worst] }) => [
    name,
    ...[range, sigma, ...(hasFill ? [unfilled.range, unfilled.sigma] : [])].map(nm),
    ...[dishing, erosion].slice(0, wear.length).map(nm),
    worst ? `${worst.height > mean ? 'high' : 'low'} at ${worst.box.slice(0, 2).map(short).join(', ')} µm` : 'none',
  ]);
  const { columns, pitchX, pitchY } = grid;
  const lines = [
    `Model ${model}${plated ? ' after plating' : ''}, ${label}. In nm, over ${columns} × ${grid.rows} windows of ` +
      `${short(pitchX)} × ${short(pitchY)} µm:`,
    ...table([[...headings, 'Hotspot'], ...rows]),
  ];
  if (section) {
    const along = section.map(({ window: k, from, to }) => [
      `${short(from * layout.unit)} to ${short(to * layout.unit)}`,
      ...surfaces.map(({ maps }) => nm(maps.height[k])),
    ]);
    lines.push('', `Height along the line in nm, ${label}:`);
    lines.push(...table([['Distance, µm', ...surfaces.map(({ name }) => name)], ...along]));
  }
  return { json: { model, calibration: label, columns, rows: grid.rows, layers }, lines };
}

export function resistancePart(nets: readonly NetResistance[], constants: CompleteConstants, hasFill: boolean): Part {
  const label = calibration(constants.calibrated.includes('threeStep'));
  const hasOhms = nets[0].drawn !== null;
  const rows = nets
    .slice(0, LISTED_NETS)
    .map(({ name, drawn, unfilled, filled }) => [
      name,
      ...(drawn === null ? [] : [`${short(drawn)} Ω`]),
      ...[filled, ...(hasFill ? [unfilled] : [])].map(percent),
    ]);
  const which = nets.length > LISTED_NETS ? `the worst ${LISTED_NETS} of ${nets.length}` : 'the';
  const listed = nets.map(({ name, drawn, filled, unfilled }) => ({ name, drawn, added: filled, unfilled }));
  return {
    json: { resistance: { calibration: label, nets: listed } },
    lines: [
      `Resistance that polishing adds to ${which} critical nets, ${label}:`,
      ...table([
        ['Net', ...(hasOhms ? ['As drawn'] : []), 'Added', ...(hasFill ? ['Added without fill'] : [])],
        ...rows,
      ]),
    ],
  };
}

const FINDINGS: Record<Exclude<Finding, 'determined' | 'rough'>, string> = {
  inseparable: 'could not be separated',
  insensitive: 'hardly matters here',
  held: 'not fitted',
};

export function fitPart({ model, constants, before, after }: Fit): Part {
  const infos = byName<ConstantInfo>(CONSTANTS[model]);
  const rows = constants.map(({ name, value, finding, uncertainty = 0 }) => [
    `${model}.${name}`,
    `${short(value)} ${infos[name].unit}`.trim(),
    finding === 'determined' || finding === 'rough' ? `± ${percent(uncertainty)}` : FINDINGS[finding],
  ]);
  return {
    json: { fit: { residual: after, residualBefore: before, constants } },
    lines: [
      `The fit leaves a residual of ${nm(after)} nm (root mean square), from ${nm(before)} nm before:`,
      ...table([['Constant', 'Value', 'Standard error'], ...rows]),
    ],
  };
}
