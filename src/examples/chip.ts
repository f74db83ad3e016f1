import { gdsNumbers, type GdsPair } from '../design/process.ts';
import { GdsWriter } from '../formats/gds/write.ts';
import type { InputFile } from '../formats/input-file.ts';
import { Cursor, Element } from '../formats/stream/element.ts';
import { CELL, COLUMNS, CRITICAL_NETS, PINS, PITCH, routeChip, ROWS } from './chip-routes.ts';

/** sky130's layers: li1 to met3, and the cut above each. */
const METALS = ['67/20', '68/20', '69/20', '70/20'];
const CUTS = ['67/44', '68/44', '69/44'];
const CUT_SIZE = 170;

const centreOf = (track: number): number => (track + 0.5) * PITCH;
const netName = (net: number): string => (net < CRITICAL_NETS ? `path${net + 1}` : `n${net}`);

/** A made-up block in sky130's layers, and a timing report that names its critical nets. */
export function chipFiles(): InputFile[] {
  return [
    { name: 'chip.gds', bytes: layout() },
    { name: 'paths.rpt', bytes: new TextEncoder().encode(timingReport()) },
  ];
}

function layout(): Uint8Array {
  const writer = new GdsWriter(new Cursor('chip.gds'), () => {});
  const add = (kind: Element['kind'], gds: GdsPair, points: number[], name = ''): void => {
    const [layer, datatype] = gdsNumbers(gds);
    const place = { points: Float64Array.from(points), length: points.length };
    writer.element(Object.assign(new Element(), { kind, layer, datatype, name }, place));
  };
  writer.start(0.001);

  writer.cell('buffer');
  add('rect', '65/20', [200, 750, 2300, 1400]);
  add('rect', '65/20', [200, 1900, 2300, 2700]);
  add('rect', '64/20', [0, 1700, CELL * PITCH, 2900]);
  for (const x of [800, 1300]) add('rect', '66/20', [x, 620, x + 150, 2830]);
  for (const name of ['A', 'X'] as const) {
    const x = centreOf(PINS[name]);
    add('rect', METALS[0], [x - 170, 900, x + 170, 2500]);
    add('text', '67/5', [x, centreOf(PINS.row)], name);
  }

  const { cells, wires, vias } = routeChip();
  writer.cell('chip');
  add('rect', '235/4', [0, 0, COLUMNS * PITCH, ROWS * PITCH]);
  for (const [column, row] of cells) add('placement', '0/0', [column * PITCH, row * PITCH], 'buffer');
  for (const [x0, y0, x1, y1, net, layer] of wires) {
    add('rect', METALS[layer], [x0, y0, x1, y1]);
    if (net >= cells.length) add('text', '68/5', [PITCH, (y0 + y1) / 2], net === cells.length ? 'VGND' : 'VPWR');
  }
  for (const [column, row, layer] of vias) {
    const [x, y] = [column, row].map((track) => centreOf(track) - CUT_SIZE / 2);
    add('rect', CUTS[layer], [x, y, x + CUT_SIZE, y + CUT_SIZE]);
  }
  for (const [net, [column, row]] of cells.slice(0, -1).entries()) {
    add('text', '69/5', [centreOf(column + PINS.X), centreOf(row + PINS.row)], netName(net));
  }
  return writer.finish();
}

/** Laid out as OpenSTA does. */
function timingReport(): string {
  const nets = Array.from({ length: CRITICAL_NETS }, (_, net) => `    1                       ${netName(net)} (net)`);
  return `Startpoint: in (input port clocked by clk)
Endpoint: out (output port clocked by clk)
Path Group: clk
Path Type: max

Fanout     Delay      Time   Description
------------------------------------------------------------------
         0.0000    0.0000   clock clk (rise edge)
${nets.join('\n')}
                   0.4800   data arrival time

                   0.5000   data required time
------------------------------------------------------------------
                   0.0200   slack (MET)
`;
}
