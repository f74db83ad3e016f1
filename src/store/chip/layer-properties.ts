import { InputError } from '../../design/input-error.ts';
import type { GdsPair } from '../../design/process.ts';
import type { InputFile } from '../../formats/input-file.ts';
import { useEngine } from '../engine.ts';
import { readFile } from '../files.ts';
import { notify, reportError } from '../notices.ts';
import { useView } from '../view.ts';
import { chooseLayers, pairOf, setStyles, type LayerStyle } from './layers.ts';

interface Entry extends LayerStyle {
  readonly isVisible: boolean;
}

/** The layers of a KLayout `.lyp` file that name one pair each. Where two name the same, the first counts. */
function readLayerProperties({ name, bytes }: InputFile): Map<GdsPair, Entry> {
  const text = new TextDecoder().decode(bytes);
  const root = text.includes('<layer-properties') ? new DOMParser().parseFromString(text, 'application/xml') : null;
  if (!root || root.querySelector('parsererror')) {
    throw new InputError(`${name} is not a KLayout layer properties file, or it is damaged.`);
  }
  const own = (node: Element, tag: string): string => node.querySelector(`:scope > ${tag}`)?.textContent?.trim() ?? '';
  const isVisible = (node: Element | null): boolean =>
    !node || (own(node, 'visible') !== 'false' && isVisible(node.parentElement));
  const entries = new Map<GdsPair, Entry>();
  for (const node of root.querySelectorAll('properties, group-members')) {
    // "68/20@1", or with a name before it. What follows the @ says which of several layouts.
    const [, layer, datatype] = /(?:^|[\s(])(\d+)\/(\d+)(?![\d-])/.exec(own(node, 'source')) ?? [];
    const pair = `${Number(layer)}/${Number(datatype)}`;
    if (!layer || entries.has(pair)) continue;
    const colour = [own(node, 'fill-color'), own(node, 'frame-color')].find((hex) => /^#[\da-f]{6}$/i.test(hex));
    const title = own(node, 'name').replace(/[\s-]{0,3}\d{1,10}\/\d{1,10}$/, '');
    entries.set(pair, { colour: colour?.toLowerCase(), name: title || undefined, isVisible: isVisible(node) });
  }
  return entries;
}

/** Takes the colours and names, and hides what the file hides. It turns no layer on, since most such files show all. */
function applyLayerProperties(file: InputFile): void {
  const design = useEngine.getState().project?.design;
  if (!design) throw new InputError(`${file.name} holds only layer colours. Open a design first, or with it.`);
  const entries = readLayerProperties(file);
  const layerCount = design.layers.length + (design.chip?.others.length ?? 0);
  const found = Array.from({ length: layerCount }, (_, layer) => layer).flatMap((layer) => {
    const entry = entries.get(pairOf(design, layer) ?? '');
    return entry ? [[layer, entry] as const] : [];
  });
  if (found.length === 0) throw new InputError(`${file.name} names none of the layers of ${design.name}.`);
  setStyles(design, found);
  const unseen = found.filter(([, { isVisible }]) => !isVisible).map(([layer]) => layer);
  const isMetal = (layer: number): boolean => layer < design.layers.length;
  chooseLayers(
    unseen.filter((layer) => !isMetal(layer)),
    false,
  );
  useView.setState(({ hidden }) => ({ hidden: new Set([...hidden, ...unseen.filter(isMetal)]) }));
  if (found.length < layerCount) {
    const lines = [`It has ${found.length} of the ${layerCount} layers. The others keep their colours.`];
    notify({ kind: 'news', title: `${file.name} is loaded`, lines });
  }
}

export async function loadLayerProperties(file: File | InputFile): Promise<void> {
  try {
    applyLayerProperties(file instanceof File ? await readFile(file) : file);
  } catch (error) {
    reportError('No colour was changed', error);
  }
}
