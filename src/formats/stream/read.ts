import { activeAmong } from '../../design/active.ts';
import type { Design } from '../../design/design.ts';
import { everywhere, type Hierarchy, type HierarchyLayer } from '../../design/hierarchy.ts';
import { pieceCount } from '../../design/hierarchy-shapes.ts';
import { InputError } from '../../design/input-error.ts';
import { pairPiecesIn } from '../../design/layout.ts';
import { suggestProcess, UNKNOWN_PROCESS, unknownProcess } from '../../design/process-choice.ts';
import { technologyOf } from '../../design/process-technology.ts';
import { activePairs, gdsNumbers, type Active, type GdsPair, type Process } from '../../design/process.ts';
import { isEmpty, type Box } from '../../geometry/box.ts';
import { quadBounds } from '../../geometry/quads.ts';
import { boundsOf, rectAt } from '../../geometry/rects.ts';
import { readDefNets } from '../def/read.ts';
import { detect } from '../detect.ts';
import { stem, type InputFile } from '../input-file.ts';
import type { OpenOptions, Reading } from '../reading.ts';
import { quote } from '../text.ts';
import type { Warnings } from '../warnings.ts';
import { ownFill, readStreamFill } from './fill.ts';
import { readLibrary } from './library.ts';
import { withTracedNets } from './nets.ts';
import { streamWriter } from './write.ts';

/** A chip from GDSII or OASIS. A DEF among the other files names its nets. */
export function readChip(
  file: InputFile,
  others: readonly InputFile[],
  warnings: Warnings,
  options: OpenOptions,
): Reading {
  const library = readLibrary(file, warnings, options.top);
  const { unit } = library;
  const present = library.hierarchy.pairs.map(({ gds }) => gds).sort(byNumbers);
  const plainMetals = present.map((drawing) => ({ name: drawing, gds: { drawing } }));
  const source = options.process ?? suggestProcess({ gds: present }) ?? unknownProcess(plainMetals, unit);
  const active = activeAmong(source, present);
  const hierarchy = { ...library.hierarchy, layers: layersOf(library.hierarchy, source, active) };
  const layerIndexOf = (pair: GdsPair): number | undefined => {
    const layer = hierarchy.layers.findIndex(
      ({ pairs }, k) =>
        !(active && k === source.metals.length) && pairs.some((own) => hierarchy.pairs[own].gds === pair),
    );
    return layer < 0 ? undefined : layer;
  };
  const design: Design = {
    name: stem(file.name),
    format: library.gds ? 'gds' : 'oasis',
    layout: { unit, boundary: dieOf(hierarchy, source, file), netCount: 0, layers: [], hierarchy },
    netNames: [],
    settings: { technology: technologyOf(source, unit, layerIndexOf, active), critical: [], ground: [] },
    process: source,
  };
  const [gds, oasis] = [streamWriter(library, 'gds'), streamWriter(library, 'oasis')];
  const kinds = others.map(detect);
  const def = others[kinds.indexOf('def')] as InputFile | undefined;
  const traced = options.nets !== false || kinds.some((kind) => kind === 'def' || kind === 'spef' || kind === 'paths');
  const names = def ? { ...readDefNets(def, warnings), file: def.name } : null;
  return {
    design: traced && source.name !== UNKNOWN_PROCESS ? withTracedNets(design, names, warnings) : design,
    companions: others.filter((other, k) => other === def || (def && kinds[k] === 'lef')),
    writers: library.gds ? { gds, oasis } : { oasis, gds },
    readFill: readStreamFill,
    fill: ownFill(design, library, warnings),
  };
}

function byNumbers(a: GdsPair, b: GdsPair): number {
  const [first, second] = [gdsNumbers(a), gdsNumbers(b)];
  return first[0] - second[0] || first[1] - second[1];
}

/**
 * The metals, the active layer, and then each pair that is part of no metal. The active layer's pairs are among those
 * too, since a metal may keep clear of one and not of another.
 */
function layersOf({ pairs }: Hierarchy, { metals }: Process, active?: Active): HierarchyLayer[] {
  const indices = new Map(pairs.map(({ gds }, pair) => [gds, pair]));
  const find = (wanted: (GdsPair | undefined)[]): number[] => [
    ...new Set(wanted.flatMap((gds) => indices.get(gds ?? '') ?? [])),
  ];
  const layers = metals.map(({ name, gds }) => ({
    name,
    pairs: find([gds?.drawing, gds?.fill, ...(gds?.otherFill ?? [])]),
    slits: find([gds?.slit]),
  }));
  const taken = new Set(layers.flatMap((layer) => layer.pairs));
  if (active) layers.push({ name: active.name, pairs: find(activePairs(active)), slits: [] });
  const rest = pairs.flatMap(({ gds }, pair) => (taken.has(pair) ? [] : [gds])).sort(byNumbers);
  const nameOf = (gds: GdsPair): string => metals.find(({ via }) => via?.gds === gds)?.via?.name ?? gds;
  return [...layers, ...rest.map((gds) => ({ name: nameOf(gds), pairs: find([gds]), slits: [] }))];
}

function dieOf(hierarchy: Hierarchy, source: Process, file: InputFile): Box {
  const extent = rectAt(hierarchy.bounds, hierarchy.top);
  if (isEmpty(extent)) {
    throw new InputError(`${file.name}: the cell ${quote(hierarchy.cellNames[hierarchy.top])} has no shapes.`);
  }
  for (const wanted of source.boundary) {
    const pair = hierarchy.pairs.findIndex(({ gds }) => gds === wanted);
    if (pair < 0 || pieceCount(hierarchy, pair) === 0) continue;
    const { rects, quads } = pairPiecesIn(hierarchy, [pair], everywhere(hierarchy));
    rects.addAll(quadBounds(quads));
    if (rects.count > 0) return boundsOf(rects);
  }
  return extent;
}
