import type { CriticalNet, Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import { shapesIn } from '../../design/layout.ts';
import type { Work } from '../../design/work.ts';
import { grow } from '../../geometry/box.ts';
import { filterRects } from '../../geometry/rects.ts';
import type { Edited } from '../edits.ts';
import { fillBounds, filledLayers, ripped, touching } from './fills.ts';
import { counted } from './labels.ts';
import { neighbourhood } from './refill.ts';

export type NetEdit =
  | { readonly kind: 'critical'; readonly nets: readonly number[]; readonly critical: boolean }
  /** Of a critical net. A value that is given as undefined is taken away. */
  | { readonly kind: 'net'; readonly net: number; readonly change: Partial<Omit<CriticalNet, 'net'>> };

const TITLES = { weight: 'weight', keepOff: 'keep-off', budget: 'budget' };

export function applyNetEdit(design: Design, work: Work, edit: NetEdit): Edited {
  const { settings } = work;
  const withCritical = (critical: readonly CriticalNet[]): Work => ({ ...work, settings: { ...settings, critical } });
  if (edit.kind === 'critical') {
    const known = new Set(settings.critical.map(({ net }) => net));
    const nets = new Set(edit.nets.filter((net) => known.has(net) !== edit.critical));
    for (const net of edit.critical ? nets : []) checkMarkable(design, work, net);
    const subject = nets.size === 1 ? `net ${design.netNames[[...nets][0]]}` : counted(nets.size, 'net');
    const label = `Mark ${subject} as ${edit.critical ? 'critical' : 'not critical'}`;
    if (nets.size === 0) return { label, work };
    const added = edit.critical ? [...nets].map((net) => ({ net, weight: 1 })) : [];
    return { label, work: withCritical([...settings.critical.filter(({ net }) => !nets.has(net)), ...added]) };
  }

  const { net, change } = edit;
  const name = design.netNames[net];
  if (!settings.critical.some((entry) => entry.net === net)) throw new InputError(`Net ${name} is not critical.`);
  const { weight = 1, keepOff = 0, budget } = change;
  if (![weight, keepOff, budget?.added ?? 0].every((value) => Number.isFinite(value) && value >= 0)) {
    throw new InputError(`The weight, keep-off and budget of net ${name} cannot be negative.`);
  }
  const titles = (Object.keys(change) as (keyof typeof TITLES)[]).map((key) => TITLES[key]);
  const label = `Change the ${titles.join(' and ')} of net ${name}`;
  const changed = withCritical(settings.critical.map((entry) => (entry.net === net ? { ...entry, ...change } : entry)));
  const meetsBudgets = budget !== undefined && filledLayers(work.fill).length > 0;
  if (keepOff === 0) return { label, work: changed, meetsBudgets };

  const wires = wiresOf(design, net);
  const cleared = ripped(changed, filledLayers(wires), (layer) => touching(wires[layer], keepOff));
  const layers = [...wires.keys()].filter((layer) => cleared.fill[layer] !== work.fill[layer]);
  const bounds = fillBounds(wires);
  const patches = bounds ? [{ layers, area: neighbourhood(settings, layers, grow(bounds, keepOff)) }] : [];
  return { label, work: cleared, patches, meetsBudgets };
}

/** A net's shapes on each layer. */
export function wiresOf({ layout, settings }: Design, net: number): Fill {
  return settings.technology.layers.map((_, layer) => {
    const shapes = shapesIn(layout, layer, layout.boundary);
    return filterRects(shapes, (i) => shapes.net[i] === net);
  });
}

function checkMarkable({ layout, netNames }: Design, { settings }: Work, net: number): void {
  if (!(Number.isInteger(net) && net >= 0 && net < layout.netCount)) throw new InputError('There is no such net.');
  if (settings.ground.includes(net)) {
    throw new InputError(`Net ${netNames[net]} is power or ground, so it cannot be critical.`);
  }
}
