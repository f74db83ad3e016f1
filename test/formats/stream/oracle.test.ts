import { expect } from 'vitest';
import { windowAreas } from '../../../src/density/measure.ts';
import { pairSummary } from '../../../src/density/pair-areas.ts';
import { windowBox, windowGrid } from '../../../src/density/windows.ts';
import { labelsIn } from '../../../src/design/cells.ts';
import { shapesIn } from '../../../src/design/layout.ts';
import { findPreset } from '../../../src/design/presets/index.ts';
import { grow } from '../../../src/geometry/box.ts';
import { seededRandom } from '../../../src/geometry/random.ts';
import { boxesOf, NO_RECTS, rectsOf } from '../../../src/geometry/rects.ts';
import { klayoutTest, runKlayout } from '../../klayout.ts';
import { converted, everyOasisRecord, fileOf, lattice, open, place, rareGdsRecords, rect } from './build.ts';

const LIBRARY = `
alive = [] # A region does not keep its layout from being freed.
def load(name):
    layout = pya.Layout()
    alive.append(layout)
    layout.read(name)
    return layout
def regions(layout):
    top = layout.cell('TOP')
    return {'%d/%d' % (layout.get_info(i).layer, layout.get_info(i).datatype): pya.Region(top.begin_shapes_rec(i)) for i in layout.layer_indexes()}
def describe(layout):
    labels, properties = [], set()
    for i in layout.layer_indexes():
        gds = '%d/%d' % (layout.get_info(i).layer, layout.get_info(i).datatype)
        for it in layout.cell('TOP').begin_shapes_rec(i).each():
            if it.shape().is_text():
                text = it.shape().text.transformed(it.trans())
                labels.append('%s %s %d %d' % (gds, text.string, text.x, text.y))
            if it.shape().prop_id: properties.update('%s %s' % (gds, p) for p in layout.properties(it.shape().prop_id))
    tree = []
    for cell in layout.each_cell():
        for inst in cell.each_inst():
            extra = layout.properties(inst.prop_id) if inst.prop_id else ''
            tree += ['%s %s %s %s' % (cell.name, inst.cell.name, t, extra) for t in inst.cell_inst.each_cplx_trans()]
    return {'unit': round(layout.dbu, 12), 'labels': sorted(labels), 'properties': sorted(properties), 'tree': sorted(tree)}
def differences(a, b):
    a, b = regions(a), regions(b)
    xor = {gds: (a.get(gds, pya.Region()) ^ b.get(gds, pya.Region())).area() for gds in set(a) | set(b)}
    return {gds: area for gds, area in xor.items() if area}
`;

/** Layers 1 to 4 have only right angles and whole coordinates when flattened, so their areas must be equal. */
const GENERATE = `
import math, random
random.seed(7)
R = random.randint
layout = pya.Layout()
layout.dbu = 0.00025
top, middle, leaf, turned = [layout.create_cell(name) for name in ['TOP', 'MIDDLE', 'LEAF', 'TURNED']]
def point(): return pya.Point(R(-20000, 20000), R(-20000, 20000))
def line(square):
    points = [point()]
    for k in range(R(1, 4)):
        step = R(900, 6000) * random.choice([-1, 1])
        points.append(points[-1] + (pya.Vector(step * (k % 2), step * (1 - k % 2)) if square else pya.Vector(step, R(-6000, 6000))))
    return points
def star():
    middle = point()
    return pya.Polygon([middle + pya.Vector(int(r * math.cos(k * 0.7)), int(r * math.sin(k * 0.7))) for k, r in enumerate(R(2000, 9000) for _ in range(9))])
for cell in [top, middle, leaf]:
    put = lambda layer, shape: cell.shapes(layout.layer(layer, 0)).insert(shape)
    for k in range(12):
        put(1, pya.Box(point(), point())).set_property(3, 'box %d' % (k % 2))
        width = 2 * R(50, 400)
        put(2, pya.Path(line(True), width, *[(0, 0), (width // 2, width // 2), (R(0, 900), R(0, 900)), (-50, 70)][k % 4]))
        corner = point()
        holed = pya.Polygon(pya.Box(-900, -900, 900, 900))
        holed.insert_hole(pya.Box(0, R(-500, 500), R(100, 800), 700))
        put(3, holed.moved(corner.x, corner.y))
        put(4, pya.Box(0, 0, 300, 200).moved(500 * (k % 4), 700 * (k // 4)))
        put(5, star())
        put(6, pya.Path(line(False), width, R(0, 500), R(0, 500)))
        put(7, pya.Path(line(k % 2), width, width // 2, width // 2, True))
        put(8, pya.Text('label %d' % k, pya.Trans(corner.x, corner.y)))
turned.shapes(layout.layer(9, 0)).insert(pya.Box(-3000, 1000, 9000, 7000))
turned.shapes(layout.layer(9, 0)).insert(pya.Box(0, -9000, 4000, 3000))
for k in range(8):
    middle.insert(pya.CellInstArray(leaf.cell_index(), pya.Trans(k % 4, k > 3, R(-90000, 90000), R(-90000, 90000))))
    top.insert(pya.CellInstArray(turned.cell_index(), pya.ICplxTrans(0.7 + k / 4, 17.5 * k, k > 3, R(-30000, 30000), R(-30000, 30000))))
top.insert(pya.CellInstArray(middle.cell_index(), pya.Trans(1, True, 5, 7), pya.Vector(150000, 9000), pya.Vector(-7000, 190000), 2, 2)).set_property(5, 'array')
top.insert(pya.CellInstArray(leaf.cell_index(), pya.ICplxTrans(3, 270, False, -200000, 0)))
dot = layout.create_cell('DOT')
dot.shapes(layout.layer(4, 0)).insert(pya.Box(0, 0, 500, 900))
top.insert(pya.CellInstArray(dot.cell_index(), pya.Trans(3, False, 0, 0), pya.Vector(800, 100), pya.Vector(-60, -1100), 40, 30))
comb = [pya.Point(10 * ((k + 1) // 2), 50 + 30 * (k // 2 % 2)) for k in range(8400)]
top.shapes(layout.layer(3, 0)).insert(pya.Polygon(comb + [pya.Point(42000, 0), pya.Point(0, 0)]))
layout.write('made.gds')
options = pya.SaveLayoutOptions()
options.format = 'OASIS'
for name, packed in [('plain.oas', False), ('strict.oas', True)]:
    options.oasis_compression_level = 10 * packed
    options.oasis_write_cblocks = options.oasis_strict_mode = packed
    layout.write(name, options)
`;

let made;
const generated = () => (made ??= runKlayout(GENERATE, {}, ['made.gds', 'plain.oas', 'strict.oas']).files);

const CASES = {
  'GDSII from KLayout': () => generated()['made.gds'],
  'OASIS from KLayout': () => generated()['plain.oas'],
  'compressed OASIS with its tables last': () => generated()['strict.oas'],
  'OASIS with every record': () => everyOasisRecord(),
  'OASIS with every record in a compressed block': () => everyOasisRecord({ compressed: true }),
  'GDSII with boxes, nodes and padding': rareGdsRecords,
};

for (const [name, bytesOf] of Object.entries(CASES)) {
  klayoutTest(`${name} has the areas and labels that KLayout finds, and keeps all through both writers`, () => {
    const bytes = bytesOf();
    const files = { given: bytes, gds: converted(bytes, 'gds'), oasis: converted(bytes, 'oasis') };
    const { result } = runKlayout(
      `${LIBRARY}
given = load('given')
result = {'given': describe(given), 'areas': {gds: region.area() for gds, region in regions(given).items()}}
for name in ['gds', 'oasis']: result[name] = [describe(load(name)), differences(given, load(name))]`,
      files,
    );
    const { layout } = open(bytes).design;
    expect(layout.unit).toBe(result.given.unit);
    const summaries = layout.hierarchy.pairs.map((_, pair) => pairSummary(layout, pair));
    const drawn = (entries) => entries.flatMap(([gds, area]) => (area > 0 ? [gds] : [])).sort();
    expect(drawn(summaries.map(({ gds, area }) => [gds, area]))).toEqual(drawn(Object.entries(result.areas)));
    for (const { gds, area } of summaries) {
      const exact = name.includes('every') ? /^[1-47]\//.test(gds) : /^[1-4]\/0/.test(gds);
      const expected = result.areas[gds] ?? 0;
      expect.soft(Math.abs(area - expected), gds).toBeLessThanOrEqual(exact ? 0.5 : 1e-4 * expected);
    }
    const labels = labelsIn(layout, grow(layout.boundary, 1)).map(({ gds, text, x, y }) => `${gds} ${text} ${x} ${y}`);
    expect(labels.sort()).toEqual(result.given.labels);

    const numbered = result.given.properties.filter((property) => !/'(numbers|reals)'/.test(property));
    expect(result.gds).toEqual([{ ...result.given, properties: numbered }, {}]);
    expect(result.oasis[0]).toEqual(result.given);
    // OASIS has no round ends. The circles that stand for them have their corners elsewhere on a slanted path.
    const { '7/0': roundEnds = 0, ...others } = result.oasis[1];
    expect(others).toEqual({});
    expect(roundEnds).toBeLessThanOrEqual(name === 'GDSII from KLayout' ? 1e-3 * result.areas['7/0'] : 0);
  });
}

klayoutTest('slanted shapes count exactly in each window, and the cover that fill sees encloses them', () => {
  const bytes = generated()['made.gds'];
  const { layout } = open(bytes).design;
  const windows = windowGrid(layout.boundary, { size: 200_000, steps: 2, flush: true });
  const boxes = Array.from({ length: windows.columns * windows.rows }, (_, k) => windowBox(windows, k));
  const pairs = ['5/0', '7/0', '9/0'];
  const layers = pairs.map((gds) => layout.hierarchy.layers.findIndex(({ name }) => name === gds));
  const near = { x0: -40_000, y0: -40_000, x1: 40_000, y1: 40_000 };
  const covers = layers.map((layer) => boxesOf(shapesIn(layout, layer, near)));
  const { result } = runKlayout(
    `${LIBRARY}
boxes, pairs, covers, near = json.load(open('input.json'))
box = lambda b: pya.Box(b['x0'], b['y0'], b['x1'], b['y1'])
layout = load('given')
result = []
for gds, cover in zip(pairs, covers):
    region = regions(layout)[gds]
    bare = pya.Region([p for p in region.each()]) - pya.Region([pya.Polygon(box(b)) for b in cover])
    result.append({'areas': [(region & pya.Region(box(b))).area() for b in boxes], 'bare': (bare & pya.Region(box(near))).sized(-1).area()})`,
    { given: bytes, 'input.json': JSON.stringify([boxes, pairs, covers, near]) },
  );
  layers.forEach((layer, k) => {
    expect(result[k].bare).toBe(0);
    const most = Math.max(...result[k].areas);
    windowAreas(layout, layer, NO_RECTS, windows).forEach((area, w) =>
      expect(Math.abs(area - result[k].areas[w])).toBeLessThan(1e-4 * most),
    );
  });
});

klayoutTest('random wires and vias make the nets that KLayout extracts', () => {
  const random = seededRandom(3);
  const upTo = (most) => 50 * Math.floor((random() * most) / 50);
  const box = (gds, width, height) => {
    const [x, y] = [upTo(20_000), upTo(20_000)];
    return rect(gds, x, y, x + width, y + height);
  };
  const scatter = () =>
    Array.from({ length: 120 }, () => [box('68/20', 150 + upTo(4000), 150), box('69/20', 150, 150 + upTo(4000))])
      .flat()
      .concat(Array.from({ length: 400 }, () => box('68/44', 150, 150)));
  const copies = [place('A', 15_000, 0, { angle: 90 }), place('A', 0, 9000, lattice(2, 1, 17_000, 0))];
  const { bytes } = fileOf({ A: scatter(), TOP: [...scatter(), ...copies] });
  const { layout } = open(bytes, { process: findPreset('sky130') }).design;
  const wires = shapesIn(layout, 1, layout.boundary);
  const { result } = runKlayout(
    `${LIBRARY}
layout = load('given')
layout.cell('TOP').flatten(True)
nets = pya.LayoutToNetlist(pya.RecursiveShapeIterator(layout, layout.cell('TOP'), []))
lower, via, upper = [nets.make_layer(layout.layer(*pair), str(pair)) for pair in [(68, 20), (68, 44), (69, 20)]]
for layer in [lower, via, upper]: nets.connect(layer)
for layer in [lower, upper]: nets.connect(layer, via)
nets.extract_netlist()
result = [nets.probe_net(lower, pya.Point(b['x0'] + 9, b['y0'] + 9)).cluster_id for b in json.load(open('wires.json'))]`,
    { given: bytes, 'wires.json': JSON.stringify(boxesOf(wires)) },
  );
  const groups = (nets) => nets.map((net) => nets.indexOf(net));
  expect(new Set(result).size).toBeLessThan(0.8 * wires.count);
  expect(new Set(result).size).toBeGreaterThan(50);
  expect(groups([...wires.net.subarray(0, wires.count)])).toEqual(groups(result));
});

klayoutTest('KLayout finds only one more cell in a filled file, with the fill on the fill layer', () => {
  const files = {};
  for (const given of ['made.gds', 'strict.oas']) {
    const { design, fill, writers } = open((files[given] = generated()[given]), { process: findPreset('sky130') });
    const filled = fill.with(1, rectsOf([{ x0: -900, y0: 0, x1: 100, y1: 700 }]));
    for (const format of ['gds', 'oasis']) files[`${given}.${format}`] = writers[format](design, filled, {});
  }
  const { result } = runKlayout(
    `${LIBRARY}
result = []
for given in ['made.gds', 'strict.oas']:
    for format in ['gds', 'oasis']:
        before, after = load(given), load(given + '.' + format)
        changed = differences(before, after)
        if (given, format) == ('made.gds', 'oasis'): changed.pop('7/0', None)
        result.append([changed, sorted(set(describe(before)['tree']) ^ set(describe(after)['tree'])), after.top_cell().name])`,
    files,
  );
  expect(result).toEqual(Array(4).fill([{ '68/99': 700_000 }, ['TOP FILLWRIGHT_FILL_TOP r0 *1 0,0 '], 'TOP']));
});
