import type { Design, Settings } from '../../design/design.ts';
import type { Work } from '../../design/work.ts';
import { NO_RECTS } from '../../geometry/rects.ts';
import { folderOf, type InputFile } from '../input-file.ts';
import type { OpenOptions } from '../reading.ts';
import { readTechnology } from '../technology/read.ts';
import { quote } from '../text.ts';
import { damaged, readManifest, SHAPE_SETS, type Manifest, type NetName, type SavedWork } from './manifest.ts';
import { readRects } from './shapes.ts';
import type { Snapshot } from './write.ts';

/** The unpacked parts of one project file. */
export class ProjectReader {
  readonly name: string;
  private readonly folder: string;
  private readonly files: readonly InputFile[];
  private readonly manifest: Manifest;

  constructor(manifest: InputFile, files: readonly InputFile[]) {
    this.folder = folderOf(manifest.name);
    this.name = this.folder.slice(0, -1) || 'The project';
    this.files = files;
    this.manifest = readManifest(manifest, this.name);
  }

  /** The files that were opened beside the project. */
  others(): InputFile[] {
    return this.files.filter(({ name }) => !name.startsWith(this.folder));
  }

  inputs(): InputFile[] {
    return this.manifest.inputs.map(({ name, part }) => ({ name, bytes: this.part(part) }));
  }

  options(): OpenOptions {
    const { process: path, ...rest } = this.manifest.options;
    return {
      ...rest,
      process: path === undefined ? undefined : readTechnology({ name: this.folder + path, bytes: this.part(path) }),
    };
  }

  /** For the design that the inputs give. */
  contents(design: Design): { work: Work; snapshots: Snapshot[] } {
    const { unit, work, snapshots } = this.manifest;
    if (unit !== design.layout.unit) throw damaged(this.name, 'its database unit is not that of its layout');
    return {
      work: this.work(design, work),
      snapshots: snapshots.map(({ name, work }) => ({ name, work: this.work(design, work) })),
    };
  }

  private work(design: Design, stored: SavedWork): Work {
    const names = design.settings.technology.layers.map(({ name }) => name);
    const layerOf = (name: string): number => {
      if (!names.includes(name)) throw damaged(this.name, `its layout has no layer ${quote(name)}`);
      return names.indexOf(name);
    };
    const saved = new Map(stored.layers.map((layer) => [layerOf(layer.name), layer]));
    const [fill, handmade, erased] = SHAPE_SETS.map((set) =>
      names.map((_, layer) => {
        const shapes = saved.get(layer)?.[set];
        const rects = shapes ? readRects(this.part(shapes.part), shapes.count) : NO_RECTS;
        if (!rects) throw damaged(this.name, `${shapes?.part} does not hold ${shapes?.count} rectangles`);
        return rects;
      }),
    );
    const layers = design.settings.technology.layers.map((rules, layer) => {
      const entries = Object.entries(saved.get(layer) ?? {});
      return { ...rules, ...Object.fromEntries(entries.filter(([key]) => !SHAPE_SETS.some((set) => set === key))) };
    });
    const netOf = this.netFinder(design.netNames);
    const { surface = design.settings.technology.surface } = stored;
    const settings: Settings = {
      ...design.settings,
      technology: { ...design.settings.technology, window: stored.window, layers, ...(surface && { surface }) },
      critical: stored.critical?.map((entry) => ({ ...entry, net: netOf(entry.net) })) ?? design.settings.critical,
      ground: stored.ground?.map(netOf) ?? design.settings.ground,
      regions: stored.regions.map((region, k) => ({ ...region, id: k + 1, layers: region.layers.map(layerOf) })),
    };
    return { settings, fill, handmade, erased, recipe: stored.recipe };
  }

  private part(path: string): Uint8Array {
    const file = this.files.find(({ name }) => name === this.folder + path);
    if (!file) throw damaged(this.name, `${path} is missing from it`);
    return file.bytes;
  }

  private netFinder(netNames: readonly string[]): (net: NetName) => number {
    const nets = new Map<string, number[]>();
    netNames.forEach((name, net) => nets.get(name)?.push(net) ?? nets.set(name, [net]));
    return (given) => {
      const [name, earlier] = typeof given === 'string' ? [given, 0] : given;
      const net = nets.get(name)?.[earlier];
      if (net === undefined) throw damaged(this.name, `its layout has no net ${quote(name)}`);
      return net;
    };
  }
}
