import { InputError } from '../../design/input-error.ts';
import type { DensityRange, FillRules, Metal, Process } from '../../design/process.ts';
import { unknownProcess } from '../../design/process-choice.ts';
import { spacingOf, type LefLayer, type Library } from './library.ts';

/** LEF has no size for fill. This many wire widths is about what the open processes use. */
const FILL_WIDTHS = 12;
const OXIDE = 3.9;
const ATTO_PER_PICO = 1e6;

/** The process that a technology LEF describes. `widest` is the width of a layer's widest wire, in µm. */
export function processOfLibrary(library: Library, unit: number, widest: (name: string) => number): Process {
  const layers = [...library.layers.values()];
  const grid = library.grid || unit;
  let top = 0;
  const metals = layers.flatMap((layer, k): Metal[] => {
    const { name, type, width } = layer;
    if (type !== 'ROUTING' || !width) return [];
    const thickness = layer.thickness || 2 * width;
    const bottom = layer.height && layer.height > top ? layer.height : top + thickness;
    top = bottom + thickness;
    const [area, edge] = [layer.areaCapacitance, layer.edgeCapacitance].map((pf) =>
      pf ? pf * ATTO_PER_PICO : undefined,
    );
    const next = layers.slice(k + 1).find((above) => above.type === 'CUT' || above.type === 'ROUTING');
    const via = next?.type === 'CUT' ? { name: next.name } : undefined;
    const stack = { bottom, thickness, permittivity: OXIDE, area, edge };
    const resistance = resistanceOf(layer, via && next);
    return [{ name, via, resistance, rules: rulesOf(layer, width, grid, widest(name)), stack }];
  });
  if (metals.length === 0) {
    throw new InputError('None of the LEF files has a routing layer with a width. Open the technology LEF too.');
  }
  const edgeSpace = Math.max(...metals.map(({ rules }) => rules?.fillSpace ?? 0)) / 2;
  return withLibraryLimits({ ...unknownProcess(metals, unit), name: 'LEF', grid, edgeSpace }, library);
}

/** Gives the LEF's density limits to the metals that have none, and its window to a process that checks none. */
export function withLibraryLimits(source: Process, library: Library): Process {
  const taken: LefLayer[] = [];
  const metals = source.metals.map((metal) => {
    const layer = library.layers.get(metal.name);
    const limits = layer && limitsOf(layer);
    if (!limits || metal.windowDensity || metal.dieDensity) return metal;
    taken.push(layer);
    return { ...metal, windowDensity: limits };
  });
  if (taken.length === 0) return source;
  const [finest] = taken.filter((layer) => layer.window).sort((a, b) => (a.window ?? 0) - (b.window ?? 0));
  if (!finest?.window || source.metals.some(({ windowDensity }) => windowDensity)) return { ...source, metals };
  const steps = finest.step ? Math.max(1, Math.round(finest.window / finest.step)) : 2;
  return { ...source, metals, window: { size: finest.window, steps, flush: true } };
}

function resistanceOf({ resistance: sheet = 0 }: LefLayer, cut?: LefLayer): Metal['resistance'] {
  const via = cut?.resistance ?? 0;
  return sheet > 0 ? { sheet, via: via > 0 ? via : undefined } : undefined;
}

function limitsOf({ minDensity, maxDensity }: LefLayer): DensityRange | undefined {
  return minDensity === undefined && maxDensity === undefined
    ? undefined
    : { min: minDensity ?? 0, max: maxDensity ?? 1 };
}

function rulesOf(layer: LefLayer, width: number, grid: number, widest: number): FillRules {
  const minWidth = Math.max(width, layer.minWidth ?? 0);
  const wanted = Math.max(FILL_WIDTHS * minWidth, 2 * Math.sqrt(layer.minArea ?? 0));
  const maxWidth = Math.max(minWidth + grid, Math.min(wanted, layer.maxWidth || Infinity));
  const fillSpace = spacingOf(layer, maxWidth) || width;
  // Shapes that overlap make metal wider than any one of them.
  const wireSpace = Math.max(fillSpace, spacingOf(layer, 2 * widest), layer.fillSpacing ?? 0);
  return { minWidth, maxWidth, fillSpace, wireSpace, minArea: layer.minArea || undefined };
}
