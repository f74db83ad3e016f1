import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { shapesIn } from '../src/design/layout.ts';
import { MAX_COORDINATE } from '../src/formats/fields.ts';
import { openDesign, type InputFile } from '../src/formats/open.ts';
import { grow } from '../src/geometry/box.ts';
import { boxesOf, concatRects, NO_RECTS } from '../src/geometry/rects.ts';
import { unionArea } from '../src/geometry/union.ts';
import { runKlayout } from '../test/klayout.ts';

/** Areas are µm². */
export interface LayerComparison {
  readonly layer: string;
  readonly ours: number;
  readonly klayout: number;
  readonly xor: number;
}

/** Each DEF of the open-PDK data folder, and the folder of its cell library. */
const DEFS = [
  ['sky130-gcd-rcx', 'gcd.def.gz', 'lef-sky130hs'],
  ['sky130-gcd-fill', 'gcd_prefill.def.gz', 'lef-sky130hd'],
  ['sky130-gcd-fill', 'gcd_fill.def.gz', 'lef-sky130hd'],
  ['sky130-mgmt-protect', 'mgmt_protect.def.gz', 'lef-sky130hd'],
  ['gf180-mgmt-protect', 'mgmt_protect.def.gz', 'lef-gf180'],
];

const SCRIPT = `
job = json.load(open('job.json'))
options = pya.LoadLayoutOptions()
config = options.lefdef_config
config.lef_files = job['lefs']
config.read_lef_with_def = False
config.dbu = job['unit']
config.macro_resolution_mode = 1
config.produce_blockages = config.produce_cell_outlines = config.produce_placement_blockages = False
config.produce_labels = config.produce_lef_labels = config.produce_regions = False
layout = pya.Layout()
layout.read(job['def'], options)
top = max(layout.top_cells(), key=lambda cell: cell.bbox().area())
theirs = {}
for index in layout.layer_indexes():
    region = pya.Region(top.begin_shapes_rec(index))
    if not region.is_empty():
        theirs.setdefault(layout.get_info(index).name.split('.')[0], pya.Region()).insert(region)
result = {}
for name in set(theirs) | set(job['layers']):
    ours = pya.Region()
    for box in job['layers'].get(name, []):
        ours.insert(pya.Box(*box))
    merged = theirs.get(name, pya.Region()).merged()
    result[name] = [merged.area(), (merged ^ ours).area()]
`;

/** Our reading of a DEF against KLayout's, on each layer that either has: wires, vias, pins, obstructions and fill. */
export function compareDef(def: InputFile, lefs: readonly InputFile[]): LayerComparison[] {
  const { design, fill } = openDesign([def, ...lefs]);
  const { layout } = design;
  const everywhere = grow({ x0: 0, y0: 0, x1: 0, y1: 0 }, MAX_COORDINATE);
  const ours = new Map(
    design.settings.technology.layers
      .map(({ name }, layer) => [name, concatRects([shapesIn(layout, layer, everywhere), fill[layer]])] as const)
      // No LEF layer has a space in its name: those that have are areas closed to fill.
      .filter(([name]) => !name.includes(' ')),
  );
  const layers = Object.fromEntries([...ours].map(([name, rects]) => [name, boxesOf(rects).map(Object.values)]));
  const job = { def: def.name, lefs: lefs.map(({ name }) => name), unit: layout.unit, layers };
  const files = Object.fromEntries([def, ...lefs].map(({ name, bytes }) => [name, bytes]));
  const { result } = runKlayout(SCRIPT, { ...files, 'job.json': JSON.stringify(job) });
  const square = layout.unit ** 2;
  return Object.entries<number[]>(result)
    .map(([layer, [area, xor]]) => ({
      layer,
      ours: unionArea(ours.get(layer) ?? NO_RECTS) * square,
      klayout: area * square,
      xor: xor * square,
    }))
    .sort((a, b) => a.layer.localeCompare(b.layer));
}

/** `compareDef` for each DEF of the open-PDK data folder. */
export function compareDefs(folder: string): { def: string; layers: LayerComparison[] }[] {
  const read = (within: string, name: string): InputFile => ({ name, bytes: readFileSync(join(folder, within, name)) });
  const matching = (within: string, pattern: RegExp): InputFile[] =>
    readdirSync(join(folder, within)).flatMap((name) => (pattern.test(name) ? read(within, name) : []));
  return DEFS.map(([within, name, library]) => {
    // KLayout needs the technology first.
    const lefs = [matching(library, /\.tlef$/), ...[library, within].map((at) => matching(at, /\.lef(\.gz)?$/))].flat();
    return { def: `${within}/${name}`, layers: compareDef(read(within, name), lefs) };
  });
}
