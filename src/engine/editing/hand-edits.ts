import type { Pattern } from '../../capacitance/patterns/pattern.ts';
import type { Design } from '../../design/design.ts';
import { fillCount, noFill, type Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import { regionRects } from '../../design/region.ts';
import { withWork, type Work } from '../../design/work.ts';
import { isEmpty } from '../../geometry/box.ts';
import { boxesOf, NO_RECTS, type Rects } from '../../geometry/rects.ts';
import type { Edited } from '../edits.ts';
import { layPattern } from '../explore/lay-pattern.ts';
import { paint } from './brush.ts';
import { among, appended, dropped, mapLayers, picked, touching } from './fills.ts';
import { counted, layersLabel } from './labels.ts';

export type HandEdit =
  /** `removed` names fills by their corners. The verb only words the step in the history. */
  | {
      readonly kind: 'shapes';
      readonly verb: 'Draw' | 'Move' | 'Resize' | 'Duplicate' | 'Delete';
      readonly removed?: Fill;
      readonly added?: Fill;
    }
  /** A stroke of the brush, as the squares that it covered. */
  | { readonly kind: 'paint' | 'erase'; readonly layers: readonly number[]; readonly dabs: Rects }
  /** Puts a pattern in place of a layer's fill in the region with this id. A refill adds nothing between its fills. */
  | { readonly kind: 'pattern'; readonly region: number; readonly layer: number; readonly pattern: Pattern }
  /** Takes all fill and hand edits off the layers, or only these fills. Unlike deleted fill, a refill may bring it back. */
  | { readonly kind: 'clear'; readonly layers?: readonly number[]; readonly fills?: Fill }
  /** Lets refills change what was done by hand. */
  | { readonly kind: 'release' };

export function applyHandEdit(design: Design, work: Work, edit: HandEdit): Edited {
  const none = noFill(work.settings.technology);
  switch (edit.kind) {
    case 'shapes': {
      const { verb, added = none, removed: named = none } = edit;
      checkShapes(work, added);
      const removed = work.fill.map((rects, layer) =>
        named[layer].count ? picked(rects, among(named[layer])) : NO_RECTS,
      );
      if (fillCount(removed) < fillCount(named)) throw new InputError('Some of those fills are no longer there.');
      const label = `${verb} ${counted(Math.max(fillCount(added), fillCount(removed)), 'fill')}`;
      // A fill that is moved a second time leaves no further gap: the place where it was first is the one to keep free.
      const gaps =
        verb === 'Delete' ? removed : mapLayers(removed, (rects, k) => dropped(rects, among(work.handmade[k])));
      return { label, work: replaced(work, removed, added, gaps) };
    }
    case 'paint': {
      const paints = (layer: number): boolean => isChosen(work, edit.layers, layer) && edit.dabs.count > 0;
      const current = withWork(design, work);
      const added = work.fill.map((rects, layer) =>
        paints(layer) ? paint(current, layer, rects, edit.dabs) : NO_RECTS,
      );
      return { label: `Paint ${counted(fillCount(added), 'fill')}`, work: replaced(work, none, added, none) };
    }
    case 'erase': {
      const isUnder = touching(edit.dabs);
      const removed = work.fill.map((rects, k) => (isChosen(work, edit.layers, k) ? picked(rects, isUnder) : NO_RECTS));
      return { label: `Erase ${counted(fillCount(removed), 'fill')}`, work: replaced(work, removed, none, removed) };
    }
    case 'pattern': {
      const { layer, pattern } = edit;
      const region = work.settings.regions?.find(({ id }) => id === edit.region);
      if (!region) throw new InputError('That region is no longer there.');
      const area = regionRects(region);
      const [old, isWithin] = [work.fill[layer], touching(area)];
      const laid = layPattern(withWork(design, work), layer, area, dropped(old, isWithin), pattern);
      if (laid.count === 0) {
        throw new InputError(`The pattern fits nowhere in “${region.name}” on ${layersLabel(work.settings, [layer])}.`);
      }
      const [removed, added, gaps] = [picked(old, isWithin), laid, dropped(area, among(work.erased[layer]))].map(
        (rects) => none.with(layer, rects),
      );
      return { label: `Apply a pattern to “${region.name}”`, work: replaced(work, removed, added, gaps) };
    }
    case 'clear': {
      const { layers, fills } = edit;
      if (fills)
        return { label: `Clear ${counted(fillCount(fills), 'fill')}`, work: replaced(work, fills, none, none) };
      const [fill, handmade, erased] = [work.fill, work.handmade, work.erased].map((shapes) =>
        mapLayers(shapes, (rects, layer) => (rects.count > 0 && (layers?.includes(layer) ?? true) ? NO_RECTS : rects)),
      );
      const label = layers ? `Clear ${layersLabel(work.settings, layers)}` : 'Clear the fill';
      return { label, work: { ...work, fill, handmade, erased } };
    }
    case 'release':
      return { label: 'Release the hand edits', work: { ...work, handmade: none, erased: none } };
  }
}

/** The added fills count as hand edits, and the gaps as erased. */
export function replaced(work: Work, removed: Fill, added: Fill, gaps: Fill): Work {
  const change = (rects: Rects, layer: number): Rects =>
    appended(removed[layer].count > 0 ? dropped(rects, among(removed[layer])) : rects, added[layer]);
  const erased = mapLayers(work.erased, (rects, layer) => appended(rects, gaps[layer]));
  return { ...work, fill: mapLayers(work.fill, change), handmade: mapLayers(work.handmade, change), erased };
}

function isChosen({ settings }: Work, layers: readonly number[], layer: number): boolean {
  return layers.includes(layer) && settings.technology.layers[layer].fillable;
}

function checkShapes({ settings }: Work, added: Fill): void {
  added.forEach((rects, layer) => {
    const { name, fillable } = settings.technology.layers[layer];
    if (rects.count > 0 && !fillable) throw new InputError(`Layer ${name} takes no fill.`);
    if (boxesOf(rects).some(isEmpty)) throw new InputError('A fill needs a width and a height.');
  });
}
