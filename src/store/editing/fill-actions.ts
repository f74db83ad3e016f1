import type { Fill } from '../../design/fill.ts';
import { fillBounds, filledLayers } from '../../engine/editing/fills.ts';
import type { Placement } from '../../engine/editing/placement.ts';
import type { Box } from '../../geometry/box.ts';
import { NO_RECTS, RectList, rectsOf } from '../../geometry/rects.ts';
import { change, edit, fillPart } from '../actions.ts';
import { project, useEngine } from '../engine.ts';
import { reportError } from '../notices.ts';
import type { Pointer } from '../tools.ts';
import { useView } from '../view.ts';
import { allLayers, onStep, gridStep } from './options.ts';
import { selectFills, useSelection } from './selection.ts';
import { newGesture, oneAtATime } from './sending.ts';
import { setSketch, type Drag } from './sketch.ts';

type Verb = 'Draw' | 'Move' | 'Resize' | 'Duplicate';

export function oneFill(layer: number, box: Box): Fill {
  return allLayers().map((_, other) => (other === layer ? rectsOf([box]) : NO_RECTS));
}

export function moved(fills: Fill, dx: number, dy: number): Fill {
  return fills.map(({ count, x0, y0, x1, y1 }) => {
    const list = new RectList(count);
    for (let i = 0; i < count; i++) list.add(x0[i] + dx, y0[i] + dy, x1[i] + dx, y1[i] + dy);
    return list.finish();
  });
}

/** The new fills become the selection. */
export function place(verb: Verb, { added, removed }: Placement, gesture?: string): Promise<void> {
  const done = edit({ kind: 'shapes', verb, added, removed, gesture });
  selectFills(added);
  return done;
}

/** Shows, as the pointer moves, where fills would snap to and whether they would be legal, and then puts them there. */
export function placing(verb: Verb, placementAt: (pointer: Pointer) => Placement | null): Drag {
  let isOver = false;
  const snapping = (pointer: Pointer): Placement | null => {
    const placement = placementAt(pointer);
    return placement && pointer.alt ? { ...placement, snap: undefined } : placement;
  };
  const show = oneAtATime(async (placement: Placement | null) => {
    const fills = placement ? await project.judge(placement) : undefined;
    if (!isOver) setSketch({ fills });
  });
  return {
    move: (pointer) => show(snapping(pointer)),
    cancel: () => void (isOver = true),
    end(pointer) {
      isOver = true;
      const placement = snapping(pointer);
      if (!placement) return setSketch({});
      void change('Nothing was changed', async () => {
        const { added } = await project.judge(placement).finally(() => setSketch({}));
        await place(verb, { ...placement, added });
      });
    },
  };
}

/** Selects what the engine finds, as soon as it has. */
export async function selectFound(found: Promise<Fill>, merge = (fills: Fill): Fill => fills): Promise<void> {
  try {
    selectFills(merge(await found));
  } catch (error) {
    reportError('Nothing was selected', error);
  }
}

export function selectLayers(layers: readonly number[]): Promise<void> {
  useView.setState({ fill: true });
  return selectFound(project.fillsWithin(layers));
}

let nudges: { readonly fills: Fill; readonly gesture: string } | null = null;

/** Nudges of one selection in a row are one step of the history. */
export function nudgeFills(fills: Fill, right: number, up: number): Promise<void> {
  const added = moved(fills, right * gridStep(), up * gridStep());
  nudges = { fills: added, gesture: nudges?.fills === fills ? nudges.gesture : newGesture() };
  return place('Move', { removed: fills, added }, nudges.gesture);
}

/** Puts the copy on the first side of the selection where it is legal, or else on the right. */
export function duplicateSelection(): Promise<void> {
  return change('Nothing was duplicated', async () => {
    const { fills } = useSelection.getState();
    const box = fills && fillBounds(fills);
    if (!box) return;
    const grid = useEngine.getState().project?.settings.technology.grid ?? 1;
    const gap = Math.max(...filledLayers(fills).map((layer) => allLayers()[layer].fillSpace));
    const [dx, dy] = [box.x1 - box.x0, box.y1 - box.y0].map((side) => onStep(side + gap + (grid - 1) / 2, grid));
    const sides = [moved(fills, dx, 0), moved(fills, 0, dy), moved(fills, -dx, 0), moved(fills, 0, -dy)];
    const verdicts = await Promise.all(sides.map((added) => project.judge({ added })));
    await place('Duplicate', verdicts.find(({ objection }) => !objection) ?? verdicts[0]);
  });
}

export async function deleteSelection(): Promise<void> {
  const { fills } = useSelection.getState();
  selectFills(null);
  if (fills) await edit({ kind: 'shapes', verb: 'Delete', removed: fills });
}

export async function clearSelection(): Promise<void> {
  const { fills } = useSelection.getState();
  selectFills(null);
  if (fills) await edit({ kind: 'clear', fills });
}

export async function refillSelection(): Promise<void> {
  const { fills } = useSelection.getState();
  const area = fills && fillBounds(fills);
  if (area) await fillPart({ area, layers: filledLayers(fills) });
}
