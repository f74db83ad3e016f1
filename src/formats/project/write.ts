import { zipSync } from 'fflate';
import type { Design } from '../../design/design.ts';
import type { Process } from '../../design/process.ts';
import type { Work } from '../../design/work.ts';
import type { Rects } from '../../geometry/rects.ts';
import { baseName, folderOf, resolvePath } from '../input-file.ts';
import type { Opened } from '../open.ts';
import { writeTechnology } from '../technology/file.ts';
import { parseProcess } from '../technology/schema.ts';
import { FORMAT, MANIFEST, VERSION } from './identity.ts';
import { SHAPE_SETS, writeManifest, type NetName, type SavedWork } from './manifest.ts';
import { writeRects } from './shapes.ts';

/** A result that the user has kept, to compare others with or to go back to. */
export interface Snapshot {
  readonly name: string;
  readonly work: Work;
}

/** What a project file holds, by path. What has not changed between two calls is the same object. */
export type Parts = ReadonlyMap<string, Uint8Array>;

const written = new WeakMap<Rects | Process, Uint8Array>();

/** By way of the schema, which fixes the order of the keys and refuses what could not be read back. */
function processFile(source: Process): Uint8Array {
  if (!written.has(source)) written.set(source, writeTechnology(parseProcess(source, 'The process')));
  return written.get(source) as Uint8Array;
}

export function projectParts({ design, origin }: Opened, work: Work, snapshots: readonly Snapshot[] = []): Parts {
  const { files, options } = origin;
  const parts = new Map<string, Uint8Array>();
  const add = (part: string, bytes: Uint8Array): string => (parts.set(part, bytes), part);
  // A snapshot shares with the work the layers that have not changed since.
  const paths = new Map<Rects, string>();
  const addRects = (path: string, rects: Rects): string => {
    if (!written.has(rects)) written.set(rects, writeRects(rects));
    if (!paths.has(rects)) paths.set(rects, add(path, written.get(rects) as Uint8Array));
    return paths.get(rects) as string;
  };
  const names = withoutCommonFolder(files.map(({ name }) => name));
  const manifest = writeManifest({
    format: FORMAT,
    version: VERSION,
    inputs: files.map(({ bytes }, k) => ({
      name: names[k],
      part: add(`inputs/${k}-${baseName(names[k]).replace(/[^\w.-]/g, '_')}`, bytes),
    })),
    options: {
      top: options.top,
      boundary: options.boundary && [...options.boundary],
      // Also where it was a preset, since a later version's may differ.
      process: design.process && add('process.json', processFile(design.process)),
    },
    unit: design.layout.unit,
    work: savedWork(design, work, addRects),
    snapshots: snapshots.map(({ name, work }, k) => ({
      name,
      work: savedWork(design, work, (path, rects) => addRects(`snapshots/${k}/${path}`, rects)),
    })),
  });
  return new Map([[MANIFEST, manifest], ...parts]);
}

function savedWork({ netNames }: Design, work: Work, addRects: (path: string, rects: Rects) => string): SavedWork {
  const { technology, critical, ground, regions = [] } = work.settings;
  const nameOf = netNamer(netNames);
  return {
    window: technology.window,
    layers: technology.layers.map((rules, layer) => {
      const [fill, handmade, erased] = SHAPE_SETS.map((set) => {
        const rects = work[set][layer];
        return rects.count > 0 ? { part: addRects(`${set}/${layer}.rects`, rects), count: rects.count } : undefined;
      });
      return { ...rules, fill, handmade, erased };
    }),
    // A design whose nets were not traced must not say that none of them is ground.
    ...(netNames.length > 0 && {
      critical: critical.map((entry) => ({ ...entry, net: nameOf(entry.net) })),
      ground: ground.map(nameOf),
    }),
    regions: regions.map((region) => ({
      ...region,
      layers: region.layers.map((layer) => technology.layers[layer].name),
      outline: [...region.outline],
    })),
    surface: technology.surface,
    recipe: work.recipe,
  };
}

/** Archives that grow by more than this are close to what `unpack` refuses. */
const SAFE_RATIO = 50;

/** The same parts always give the same bytes. */
export function packProject(parts: Parts): Uint8Array {
  const pack = (level: 0 | 3): Uint8Array => zipSync(Object.fromEntries(parts), { level, mtime: '1980-01-02T00:00' });
  const packed = pack(3);
  return [...parts.values()].reduce((sum, { length }) => sum + length, 0) > SAFE_RATIO * packed.length
    ? pack(0)
    : packed;
}

const namers = new WeakMap<readonly string[], (net: number) => NetName>();

function netNamer(netNames: readonly string[]): (net: number) => NetName {
  let namer = namers.get(netNames);
  if (namer) return namer;
  const seen = new Map<string, number>();
  const earlier = Int32Array.from(netNames, (name) => {
    const count = seen.get(name) ?? 0;
    seen.set(name, count + 1);
    return count;
  });
  namer = (net) => (earlier[net] > 0 ? [netNames[net], earlier[net]] : netNames[net]);
  namers.set(netNames, namer);
  return namer;
}

/** A project that is passed on should not tell where its author keeps things. */
function withoutCommonFolder(names: readonly string[]): string[] {
  const paths = names.map((name) => resolvePath('', name));
  let common = folderOf(paths[0]);
  while (!paths.every((path) => path.startsWith(common))) common = folderOf(common.slice(0, -1));
  return paths.map((path) => path.slice(common.length));
}
