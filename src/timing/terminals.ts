import { EVERYWHERE } from '../capacitance/conductors.ts';
import { labelsIn, type Label } from '../design/cells.ts';
import type { Design, PinRole } from '../design/design.ts';
import type { Layout } from '../design/layout.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { rectAt, RectList } from '../geometry/rects.ts';
import type { WireGraph } from './wire-graph.ts';
import type { WiringLayer } from './wiring.ts';

/** What standard-cell libraries call their outputs. */
const OUTPUT = /^([XYZQ](_?[NB])?|CO|COUT(_N)?|SUM|GCLK|(L_)?(HI|LO))$/;
/** Labels of one text that are this near, in µm, are on one pin. */
const PIN_SIZE = 3;

/** A pin of a net. */
export interface Terminal {
  readonly name: string;
  readonly role: PinRole;
  /** Places on its metal, as layer, x and y. */
  readonly points: [number, number, number][];
}

/** For each net, the pins that a DEF gives it. */
export function listedTerminals({ pins }: Design, nets: readonly number[]): Terminal[][] {
  const byNet = new Map(nets.map((net) => [net, new Map<number, Terminal>()]));
  for (let at = 0; pins && at < pins.points.length; at += 4) {
    const pin = pins.points[at];
    const known = byNet.get(pins.nets[pin]);
    if (!known) continue;
    if (!known.has(pin)) known.set(pin, { name: pins.names[pin], role: pins.roles[pin], points: [] });
    known.get(pin)?.points.push([pins.points[at + 1], pins.points[at + 2], pins.points[at + 3]]);
  }
  return nets.map((net) => [...(byNet.get(net)?.values() ?? [])]);
}

/** The pins of a GDSII or OASIS layout: a cell's label is an output or an input by its name, and the top's is a port. */
export class LabelledTerminals {
  private readonly metals: { labels: (Label & { role: PinRole })[]; index: RectIndex }[];
  private readonly pinSize: number;

  constructor(layout: Layout, wiring: readonly WiringLayer[]) {
    const ports = labelsIn(layout, EVERYWHERE, { depth: 0 }).length;
    const roleOf = (text: string, k: number): PinRole =>
      k < ports ? 'either' : OUTPUT.test(text) ? 'drives' : 'loads';
    const all = labelsIn(layout, EVERYWHERE);
    const layers = all.map(({ gds }) => parseInt(gds));
    this.pinSize = PIN_SIZE / layout.unit;
    this.metals = wiring.map((metal) => {
      const labels = all.flatMap((label, k) =>
        metal.labels.includes(layers[k]) ? { ...label, role: roleOf(label.text, k) } : [],
      );
      const spots = new RectList(labels.length);
      for (const { x, y } of labels) spots.add(x - 1, y - 1, x + 1, y + 1);
      return { labels, index: new RectIndex(spots) };
    });
  }

  on({ wires }: WireGraph): Terminal[] {
    const terminals: Terminal[] = [];
    wires.forEach(({ rects }, layer) => {
      const { labels, index } = this.metals[layer];
      const found = new Set<number>();
      for (let i = 0; i < rects.count; i++) for (const k of index.within(rectAt(rects, i))) found.add(k);
      for (const k of [...found].sort((a, b) => a - b)) {
        const { text, role, x, y } = labels[k];
        const last = terminals.at(-1);
        const isNear = ([, u, v]: readonly number[]): boolean => Math.hypot(u - x, v - y) <= this.pinSize;
        if (last?.name === text && last.points.some(isNear)) last.points.push([layer, x, y]);
        else terminals.push({ name: text, role, points: [[layer, x, y]] });
      }
    });
    return terminals;
  }
}
