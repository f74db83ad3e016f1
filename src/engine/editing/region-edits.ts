import type { Design } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { regionRects, type Region } from '../../design/region.ts';
import type { Work } from '../../design/work.ts';
import { isRectilinear, outlineBounds } from '../../geometry/outline.ts';
import { summedArea } from '../../geometry/union.ts';
import type { Edited } from '../edits.ts';
import { methodFilledLayers, ripped, touching } from './fills.ts';
import { inside, neighbourhood, type Patch } from './refill.ts';
import { checkDensityLimits } from './rule-edits.ts';

export type RegionEdit =
  /** Adds the region, or replaces the one with its id. */
  { readonly kind: 'region'; readonly region: Region } | { readonly kind: 'delete-region'; readonly id: number };

export function applyRegionEdit(_: Design, given: Work, edit: RegionEdit): Edited {
  const { regions: all = [] } = given.settings;
  const next = edit.kind === 'region' ? checked(given, edit.region) : undefined;
  const old = all.find(({ id }) => id === (edit.kind === 'region' ? edit.region.id : edit.id));
  if (!old && !next) throw new InputError('That region is no longer there.');
  const regions = old ? all.flatMap((region) => (region === old ? (next ?? []) : region)) : all.concat(next ?? []);
  let work: Work = { ...given, settings: { ...given.settings, regions } };
  const label = labelOf(old, next);
  if (old && next && differ(old, next).every((key) => key === 'name')) return { label, work };

  const patches: Patch[] = [];
  const filled = methodFilledLayers(given);
  for (const region of [old, next]) {
    if (!region?.enabled || (region === next && region.kind === 'locked')) continue;
    const layers = region.layers.filter((layer) => filled.includes(layer));
    const area = neighbourhood(work.settings, layers, outlineBounds(region.outline));
    const isWithin = touching(regionRects(region));
    // Round a target, or a keep-out that has gone, the fill is no longer the least that would do.
    if (region.kind === 'target' || (region.kind === 'keep-out' && region === old)) {
      work = ripped(work, layers, () => inside(area));
    }
    if (region.kind === 'keep-out' && region === next) work = ripped(work, layers, () => isWithin);
    patches.push({ layers, area });
  }
  return { label, work, patches };
}

function differ(a: Region, b: Region): (keyof Region)[] {
  const keys = new Set([...Object.keys(a), ...Object.keys(b)] as (keyof Region)[]);
  return [...keys].filter((key) => JSON.stringify(a[key]) !== JSON.stringify(b[key]));
}

function labelOf(old: Region | undefined, next: Region | undefined): string {
  if (!old || !next) return `${old ? 'Delete' : 'Add'} “${(old ?? next)?.name}”`;
  if (old.name !== next.name) return `Rename “${old.name}” to “${next.name}”`;
  if (old.enabled !== next.enabled) return `Switch ${next.enabled ? 'on' : 'off'} “${next.name}”`;
  if (!differ(old, next).includes('outline')) return `Change “${next.name}”`;
  const shifts = new Set(next.outline.map((at, k) => `${k % 2} ${at - old.outline[k]}`));
  return `${shifts.size === 2 ? 'Move' : 'Resize'} “${next.name}”`;
}

/** Far enough inside 32 bits that margins can be added. */
const FARTHEST = 2 ** 30;

function checked({ settings }: Work, region: Region): Region {
  const { name, outline, layers, minDensity, maxDensity, maxWidth = 1 } = region;
  const subject = `The region “${name}”`;
  if (!isRectilinear(outline) || !outline.every((at) => Number.isInteger(at) && Math.abs(at) < FARTHEST)) {
    throw new InputError(`${subject} needs level and upright sides, with corners on database units near the die.`);
  }
  if (summedArea(regionRects(region)) === 0) throw new InputError(`${subject} would have no area.`);
  if (!(maxWidth > 0)) throw new InputError(`${subject} needs a fill size above zero.`);
  for (const layer of layers) {
    const rules = settings.technology.layers[layer];
    if (!rules) throw new InputError(`${subject} is on a layer that this design does not have.`);
    checkDensityLimits(subject, minDensity ?? rules.minDensity, maxDensity ?? rules.maxDensity);
  }
  return region;
}
