import { deflateSync } from 'fflate';
import { noFill } from '../../../src/design/fill.ts';
import { GdsWriter } from '../../../src/formats/gds/write.ts';
import { OasisWriter } from '../../../src/formats/oasis/write.ts';
import { openDesign } from '../../../src/formats/open.ts';
import { Cursor, Element } from '../../../src/formats/stream/element.ts';

const on = (gds) => ({ layer: Number(gds.split('/')[0]), datatype: Number(gds.split('/')[1]) });
export const rect = (gds, ...points) => ({ kind: 'rect', ...on(gds), points });
export const polygon = (gds, ...points) => ({ kind: 'polygon', ...on(gds), points });
export const text = (gds, name, ...points) => ({ kind: 'text', ...on(gds), name, points });
export const place = (name, x, y, more = {}) => ({ kind: 'placement', name, points: [x, y], ...more });
export const lattice = (columns, rows, ax, by, ay = 0, bx = 0) => ({ repetition: { columns, rows, ax, ay, bx, by } });

/** A file of these cells, each a list of elements, by our own writers. */
export function fileOf(cells, format = 'gds', unit = 0.001) {
  const writer = format === 'gds' ? new GdsWriter(new Cursor('test'), () => {}) : new OasisWriter();
  writer.start(unit);
  for (const [name, elements] of Object.entries(cells)) {
    writer.cell(name);
    for (const { points, ...rest } of elements) {
      writer.element(Object.assign(new Element(), rest, { points: Float64Array.from(points), length: points.length }));
    }
  }
  return { name: format === 'gds' ? 'chip.gds' : 'chip.oas', bytes: writer.finish() };
}

export const open = (bytes, options = {}) => openDesign([{ name: 'chip', bytes }], options);

export function converted(bytes, format, options = {}) {
  const { design, writers } = open(bytes);
  return writers[format](design, noFill(design.settings.technology), options);
}

// OASIS values, encoded here and not by the writer, so that the two cannot share a fault.
const u = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...u(Math.floor(value / 128))]);
const s = (value) => u(2 * Math.abs(value) + (value < 0 ? 1 : 0));
const ascii = (string) => [...string].map((character) => character.charCodeAt(0));
const str = (string) => [...u(string.length), ...ascii(string)];
const g = (x, y) => [...u(4 * Math.abs(x) + (x < 0 ? 3 : 1)), ...s(y)];
const octant = (direction, length) => u(16 * length + 2 * direction);
const bytesOf = (array) => [...new Uint8Array(array.buffer)];
const flat = (...parts) => parts.flat(Infinity);

export function oasisOf(records, { compressed = false } = {}) {
  const start = flat(ascii('%SEMI-OASIS\r\n'), 1, str('1.0'), 0, u(1000), 1);
  return Uint8Array.from(
    flat(start, compressed ? block(records) : records, 2, Array(12).fill(0), str('\0'.repeat(240)), 0),
  );
}

function block(records) {
  const bytes = Uint8Array.from(flat(records));
  const packed = deflateSync(bytes);
  return [34, 0, u(bytes.length), u(packed.length), [...packed]];
}

const REPETITIONS = [
  [1, 1, 2, u(300), u(400)],
  [0],
  [2, 3, u(250)],
  [3, 2, u(350)],
  [4, 1, u(200), u(500)],
  [5, 1, 10, 20, 50],
  [6, 1, u(200), u(500)],
  [7, 1, 10, 20, 50],
  [8, 1, 1, g(300, 40), g(-30, 400)],
  [9, 2, octant(5, 220)],
  [10, 1, g(-300, 70), octant(3, 500)],
  [11, 1, 10, g(30, -7), octant(6, 50)],
  [1, 38, 38, u(150), u(170)],
];

const POINT_LISTS = [
  [0, 4, s(500), s(200), s(-200), s(300)],
  [1, 4, s(500), s(200), s(-200), s(300)],
  [2, 5, u(4 * 500), u(4 * 200 + 1), u(4 * 200 + 2), u(4 * 300 + 1), u(4 * 300 + 2)],
  [3, 4, u(8 * 500), u(8 * 200 + 4), u(8 * 300 + 5), u(8 * 400 + 2)],
  [4, 3, g(500, 70), octant(1, 300), g(-410, 130)],
  [5, 3, g(500, 70), g(-500, 230), g(-410, -170)],
];

/** Every kind of OASIS record and every form of its fields, each form of shape on a layer of its own. */
export function everyOasisRecord({ compressed = false, large = true } = {}) {
  const at = [s(1000), s(-2000)];
  const compact = Array.from({ length: 26 }, (_, type) => {
    const sides = type < 16 || type === 24 ? 0x60 : type === 20 || type === 21 ? 0x20 : 0x40;
    const sizes = sides !== 0x60 ? u(300) : type < 8 ? [u(900), u(200)] : [u(200), u(900)];
    return [26, 0x9b | sides, 1, type, type, sizes, at];
  });
  const trapezoids = [0, 0x80].flatMap((vertical) => [
    ...[[70, 110], [70, -110], [-70, 110], [-70, -110]].map(([a, b], k) => [23, 0x7b | vertical, 2, k + vertical / 8, u(500), u(400), s(a), s(b), at]),
    [24, 0x03 | vertical, 2, 5 + vertical / 8, s(-90)],
    [25, 0x03 | vertical, 2, 6 + vertical / 8, s(90)],
  ]); // prettier-ignore
  const top = [
    compact,
    trapezoids,
    REPETITIONS.slice(0, large ? undefined : -1).map((repetition, k) => [20, 0x7f, 3, k, 100, 60, at, repetition]),
    POINT_LISTS.map((points, k) => [21, 0x3b, 4, k, points, at]),
    [21, 0x1a, 9, s(5000), s(0)],
    POINT_LISTS.map((points, k) => [22, 0xfb, 5, k, 20, [5, 10, [15, s(35), s(-10)], 0, 6, 9][k], points, at]),
    [22, 0x1a, 9, s(5000), s(0)],
    [27, 0x3b, 6, 0, u(700), at],
    [27, 0x14, s(9000), 2, 1, u(1000)],
    [20, 0xdb, 7, 0, 90, at],
    [28, 0x26, 0, 8, 5, 10, str('five')],
    16,
    [20, 0x18, s(200), s(-100)],
    29,
    0,
    [20, 0x10, s(200)],
    [28, 0x25, str('S_GDS_PROPERTY'), 8, 7, 14, 0],
    [28, 0xf4, str('reals'), 9, 0, 1, 1, 2, 2, 4, 3, 8, 4, 1, 2, 5, 3, 4, 6, bytesOf(Float32Array.of(1.5)), 7, bytesOf(Float64Array.of(2.25)), 9, s(-7)],
    15,
    [19, 0x5b, str('plain'), 8, 0, at],
    [19, 0x74, 0, s(40), 2, 1, u(100)],
    [19, 0x08, s(77)],
    [0, 1, 2, 3, 4, 5, 6, 7].map((turn) => [17, 0xf0 | turn, 1, s(3000 * turn), s(9000)]),
    [17, 0x38, s(0), s(20_000), 1, 1, 0, u(2000), u(3000)],
    [18, 0xb7, str('LEAF'), 4, 5, 2, 0, 30, s(-9000), s(0)],
    [18, 0x34, 2, 2, s(-19_000), s(0)],
    [32, 1, str('x')],
    [33, 0x1b, 1, 9, 0, str('y'), at],
  ]; // prettier-ignore
  return oasisOf([
    [28, 0x14, str('about'), 10, str('file')],
    [11, str('first'), 3, 1, 0],
    [12, str('texts'), 4, 8, 9, 2, 0],
    [13, 0],
    compressed ? block(top) : top,
    [14, str('LEAF')],
    [21, 0x3b, 10, 0, POINT_LISTS[0], s(100), s(200)],
    [19, 0x5b, str('inner'), 8, 1, s(20), s(40)],
    [4, str('LEAF'), 1, 4, str('TOP'), 0],
    [28, 0x14, str('kind'), 10, str('chip')],
    [5, str('from table'), 7, str('numbers'), 9, str('seven')],
    [30, 1, str('z')],
  ]); // prettier-ignore
}

/** A GDSII record of 16-bit values, of 32-bit values or of a string. */
export function record(type, dataType = 0, data = []) {
  const bytes = typeof data === 'string' ? ascii(data.length % 2 ? `${data}\0` : data) : [];
  if (typeof data !== 'string') {
    for (const value of data)
      for (const shift of dataType === 3 ? [24, 16, 8, 0] : [8, 0]) bytes.push((value >> shift) & 255);
  }
  return [(bytes.length + 4) >> 8, (bytes.length + 4) & 255, type, dataType, ...bytes];
}

/** With the records that KLayout does not write, and padding to a whole tape block. */
export function rareGdsRecords() {
  const dates = Array(12).fill(1);
  const shape = (opening, typeRecord, layer, ...rest) => [record(opening), record(0x26, 1, [0]), record(0x2f, 3, [1]), record(0x0d, 2, [layer]), record(typeRecord, 2, [3]), rest, record(0x11)]; // prettier-ignore
  const xy = (...points) => record(0x10, 3, points);
  const bytes = flat(
    [record(0, 2, [600]), record(1, 2, dates), record(2, 6, 'LIB'), record(0x22, 2, [3])],
    record(3, 5, [0x3e41, 0x8937, 0x4bc6, 0xa7f0, 0x3944, 0xb82f, 0xa09b, 0x5a54]),
    [record(5, 2, dates), record(6, 6, 'TOP')],
    shape(0x2d, 0x2e, 1, xy(0, 0, 0, 500, 700, 500, 700, 0, 0, 0)),
    shape(0x15, 0x2a, 2, xy(5, 5)),
    shape(0x09, 0x0e, 40_000, record(0x0f, 3, [-100]), xy(0, 0, 900, 0)),
    shape(0x08, 0x0e, 4, xy(0, 0, 400, 0, 400, 400, 100, 700, 0, 0)),
    shape(0x08, 0x0e, 5, xy(0, 0, 900, 900, 900, 0, 0, 900, 0, 0)),
    shape(0x0c, 0x16, 6, record(0x17, 1, [5]), record(0x1a, 1, [0x8000]), xy(9, 9), record(0x19, 6, 'odd')),
    [record(7), record(4)],
  );
  return Uint8Array.from([...bytes, ...Array(2048 - bytes.length).fill(0)]);
}
