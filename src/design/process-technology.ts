import { OXIDE_SHRINK } from './active.ts';
import { InputError } from './input-error.ts';
import type { Active, GdsPair, Metal, Process } from './process.ts';
import type { ActiveRules, LayerRules, StackMetal, Technology } from './technology.ts';
import { tidy } from './tidy.ts';

/** Absorbs the error of dividing one decimal by another. */
const SLACK = 1e-6;

/**
 * The process in database units of `unit` µm, with each rule moved onto the grid in the safe direction. Metal i is
 * layer i, so the layout lists the metals first; a reader may append `plainLayer`s for the rest. `layerIndexOf` finds
 * a marker or another pair among the layout's layers, and gives undefined if the layout has none. The `active`
 * layer is given for a layout that lists it after the metals.
 */
export function technologyOf(
  source: Process,
  unit: number,
  layerIndexOf: (pair: GdsPair) => number | undefined = () => undefined,
  active?: Active,
): Technology {
  const grid = gridOf(source, unit);
  const up = (length: number): number => grid * Math.max(0, Math.ceil(length / unit / grid - SLACK));
  const down = (length: number): number => grid * Math.floor(length / unit / grid + SLACK);

  const area = (squareMicrons: number): number => Math.ceil(squareMicrons / unit / unit - SLACK);

  const layerOf = (metal: Metal): LayerRules => {
    const { name, rules, windowDensity, dieDensity } = metal;
    const limits = { minDensity: windowDensity?.min ?? 0, maxDensity: windowDensity?.max ?? 1, dieDensity };
    if (!rules) return { ...plainLayer(name), ...limits };
    const [minWidth, maxWidth] = [up(rules.minWidth), down(rules.maxWidth)];
    const keepClear = clearances(source, metal).flatMap(({ gds, space }) => {
      const layer = layerIndexOf(gds);
      return layer === undefined ? [] : [{ layer, space: up(space) }];
    });
    const minArea = rules.minArea && area(rules.minArea);
    const spaces = { fillSpace: up(rules.fillSpace), wireSpace: up(rules.wireSpace) };
    return { name, fillable: true, minWidth, maxWidth, ...spaces, ...limits, minArea, keepClear };
  };
  const activeRules = ({ rules, keepClear = [], oxideShrink = OXIDE_SHRINK }: Active): ActiveRules => ({
    layer: source.metals.length,
    perforated: rules.perforated ?? false,
    minEnclosedArea: area(rules.minEnclosedArea ?? 0),
    wells: keepClear.flatMap(({ gds, space, inside }) => {
      const layer = layerIndexOf(gds);
      return layer === undefined || inside === undefined ? [] : [{ layer, space: up(space), inside: up(inside) }];
    }),
    oxideShrink: Math.round(oxideShrink / unit),
  });

  const layers = source.metals.map(layerOf);
  const unfit = source.metals.find((_, k) => layers[k].minWidth > layers[k].maxWidth);
  if (unfit?.rules) {
    throw new InputError(
      `${source.name}, ${unfit.name}: no fill from ${unfit.rules.minWidth} to ${unfit.rules.maxWidth} µm wide lies on ` +
        `the grid of ${tidy(grid * unit)} µm that the process and this layout share.`,
    );
  }
  if (active) {
    const keepClear = active.keepClear?.filter(({ inside }) => inside === undefined);
    layers.push({ ...layerOf({ ...active, keepClear }), fillable: false });
  }
  return {
    window: { ...source.window, size: Math.round(source.window.size / unit) },
    layers,
    ...(active && { active: activeRules(active) }),
    capacitance: { kind: 'stack', unit, metals: stackOf(source) },
    grid,
    edgeSpace: up(source.edgeSpace),
    sealRing: source.sealRing.flatMap((pair) => layerIndexOf(pair) ?? []),
    surface: source.surface,
  };
}

/** A layer that is shown and measured, but has no rules and gets no fill. */
export function plainLayer(name: string): LayerRules {
  return { name, fillable: false, minWidth: 0, maxWidth: 0, fillSpace: 0, wireSpace: 0, minDensity: 0, maxDensity: 1 };
}

/** Empty unless the process places every metal. */
function stackOf({ metals }: Process): StackMetal[] {
  const placed = metals.flatMap(({ stack, rules, resistance }) =>
    stack ? [{ ...stack, narrowestFill: rules?.minWidth ?? 0, ...(resistance && { resistance }) }] : [],
  );
  return placed.length === metals.length ? placed : [];
}

function clearances({ sealRing, edgeSpace }: Process, metal: Metal): { gds: GdsPair; space: number }[] {
  return [
    ...(metal.gds?.noFill ?? []).map((gds) => ({ gds, space: 0 })),
    ...(metal.keepClear ?? []),
    ...sealRing.map((gds) => ({ gds, space: edgeSpace })),
  ];
}

/** The least whole number of database units that is also a whole number of the process's grid steps. */
function gridOf({ name, grid }: Process, unit: number): number {
  for (let steps = 1; steps <= 1000; steps++) {
    const units = (steps * grid) / unit;
    if (units > 0.5 && Math.abs(units - Math.round(units)) < SLACK) return Math.round(units);
  }
  throw new InputError(`${name}: its grid of ${grid} µm does not fit this layout's database unit of ${unit} µm.`);
}
