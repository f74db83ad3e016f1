import type { Region } from '../../design/region.ts';
import { outlineOf, type Outline } from '../../geometry/outline.ts';
import { visibleBox } from '../../render/camera.ts';
import { change, edit } from '../actions.ts';
import { useNavigation } from '../navigation.ts';
import { notify } from '../notices.ts';
import { pickTool } from '../tools.ts';
import { useView } from '../view.ts';
import { coarseStep, layersInScope, onStep } from './options.ts';
import { allRegions, selectRegion } from './selection.ts';

export const REGION_TITLES: Readonly<Record<Region['kind'], string>> = {
  'keep-out': 'Keep-out',
  target: 'Target',
  locked: 'Lock',
};

/** Above those of regions that the engine has not answered for yet, too. */
let lastId = 0;

/** Adds a region on the layers in scope, and selects it so that it can be adjusted at once. */
export async function addRegion(kind: Region['kind'], outline: Outline): Promise<void> {
  const layers = layersInScope(true).sort((a, b) => a - b);
  if (layers.length === 0) {
    return notify({ kind: 'error', title: 'No region was added', lines: ['Show a layer that takes fill first.'] });
  }
  const id = (lastId = Math.max(lastId, ...allRegions().map((region) => region.id)) + 1);
  const names = new Set(allRegions().map(({ name }) => name));
  let number = 1;
  while (names.has(`${REGION_TITLES[kind]} ${number}`)) number++;
  pickTool('select');
  selectRegion(id);
  useView.setState({ tab: 'regions' });
  await edit({
    kind: 'region',
    region: { id, name: `${REGION_TITLES[kind]} ${number}`, kind, enabled: true, layers, outline },
  });
}

/** A square in the middle of the view, for those who would rather type its place. */
export function addRegionInView(kind: Region['kind']): Promise<void> {
  const { camera } = useNavigation.getState();
  const view = visibleBox(camera);
  const half = Math.min(view.x1 - view.x0, view.y1 - view.y0) / 10;
  const round = (at: number): number => onStep(at, coarseStep(1 / camera.scale));
  const [x0, y0, x1, y1] = [camera.x - half, camera.y - half, camera.x + half, camera.y + half].map(round);
  return addRegion(kind, outlineOf({ x0, y0, x1, y1 }));
}

/** Regions as they were last sent, until the engine has caught up, so that quick changes build on each other. */
const sent = new Map<number, Region>();

export function latest(region: Region): Region {
  return sent.get(region.id) ?? region;
}

let sending: Promise<unknown> = Promise.resolve();

/** Each change waits for the refill of the one before. Within a gesture, such as a held key, only the last is sent. */
export function changeRegion(region: Region, changes: Partial<Region>, gesture?: string): Promise<void> {
  const { id } = region;
  const changed = { ...latest(region), ...changes };
  sent.set(id, changed);
  const send = async (): Promise<void> => {
    if (!sent.has(id) || (gesture && sent.get(id) !== changed)) return;
    await edit({ kind: 'region', region: changed, gesture });
    if (sent.get(id) === changed) sent.delete(id);
  };
  return change('Nothing was changed', () => (sending = sending.then(send)));
}

export function deleteRegion({ id }: Region): Promise<void> {
  sent.delete(id);
  selectRegion(null);
  return edit({ kind: 'delete-region', id });
}

export function movedOutline(outline: Outline, dx: number, dy: number): Outline {
  return outline.map((at, k) => at + (k % 2 ? dy : dx));
}
