import { labelsIn, type Label } from '../../design/cells.ts';
import type { Design } from '../../design/design.ts';
import type { Hierarchy } from '../../design/hierarchy.ts';
import { NO_NET } from '../../design/layout.ts';
import { plainName } from '../../design/net-names.ts';
import type { Process } from '../../design/process.ts';
import { trace, type PieceAt } from '../../design/trace.ts';
import { grow } from '../../geometry/box.ts';
import { sharedBuffer } from '../../geometry/memory.ts';
import { rectAt } from '../../geometry/rects.ts';
import type { DefNets } from '../def/read.ts';
import { MAX_COORDINATE } from '../fields.ts';
import { quote } from '../text.ts';
import type { Warnings } from '../warnings.ts';

/** The usual names of supplies, which may go on with a domain's number or letters: VDD, VSSA1, vccd_1v8. */
const SUPPLY = /^(([ad]|io)?(vdd|vss|vcc|gnd)|v[ad]?(pwr|gnd)|vpb|vnb|vnw|vpw)(io|a|d|c|q|o)?(_?\d\w*|_core|_q)?!?$/i;

const EVERYWHERE = grow({ x0: 0, y0: 0, x1: 0, y1: 0 }, MAX_COORDINATE);

/** The same design from another file, which knows the names of its nets. */
export interface NameSource extends DefNets {
  readonly file: string;
}

/**
 * The design with its nets traced. A conductor takes its name from a label of the top cell, or else from the net of
 * `source` that lies on it, or else is numbered: $1, $2… Conductors of one name are one net.
 */
export function withTracedNets(design: Design, source: NameSource | null, warnings: Warnings): Design {
  const { layout, settings } = design;
  const hierarchy = layout.hierarchy as Hierarchy;
  const { metals } = design.process as Process;
  const labels = namingLabels(design);
  const labelled: { piece: number; text: string }[] = [];
  const votes: number[] = [];
  const { roots, pairs } = trace(layout, design.process as Process, (metal, pieceAt) => {
    const { name, gds: layers } = metals[metal];
    for (const { text, x, y, gds } of labels) {
      const piece = [layers?.label, layers?.pin, layers?.drawing].includes(gds) ? pieceAt(x, y) : -1;
      if (piece >= 0) labelled.push({ piece, text });
    }
    if (source) vote(source, name, layout.unit, pieceAt, votes);
  });

  const sourceNets = winners(votes, roots);
  const sourceName = (root: number): string => source?.netNames[sourceNets.get(root) ?? -1] ?? '';
  const names = new Map<number, string>();
  for (const { piece, text } of labelled) {
    const root = roots[piece];
    // Of several labels, such as those of outputs that are tied to ground, the supply's or the net's own is meant.
    const rank = (name?: string): number =>
      name === undefined ? 0 : SUPPLY.test(name) ? 3 : plainName(name) === plainName(sourceName(root)) ? 2 : 1;
    if (rank(text) > rank(names.get(root))) names.set(root, text);
  }
  // The rest of a net whose pin has a label takes the label too.
  const renamed = new Map(Array.from(names, ([root, text]) => [sourceName(root), text]));
  for (const root of sourceNets.keys()) {
    if (!names.has(root)) names.set(root, renamed.get(sourceName(root)) ?? sourceName(root));
  }
  if (source) reportUnmatched(source, votes, new Set(sourceNets.values()), warnings);

  const netNames = [...new Set(names.values())].sort();
  const named = new Map(netNames.map((name, net) => [name, net]));
  const netOfPiece = new Int32Array(sharedBuffer(4 * roots.length));
  for (let piece = 0, unnamed = 0; piece < roots.length; piece++) {
    if (roots[piece] < piece) netOfPiece[piece] = netOfPiece[roots[piece]];
    else netOfPiece[piece] = named.get(names.get(piece) ?? '') ?? netNames.push(`$${++unnamed}`) - 1;
  }
  const nets: Int32Array[] = [];
  for (const { pair, from, to } of pairs) nets[pair] = netOfPiece.subarray(from, to);

  const ground = new Set(Array.from(named).flatMap(([name, net]) => (SUPPLY.test(name) ? [net] : [])));
  const special = new Set(source?.ground);
  for (const [root, net] of sourceNets) if (special.has(net)) ground.add(netOfPiece[root]);
  const netPins = source && netNames.map(() => '');
  if (netPins) for (const [root, net] of sourceNets) netPins[netOfPiece[root]] = source.netPins[net];
  return {
    ...design,
    ...(netPins && { netPins }),
    layout: { ...layout, netCount: netNames.length, hierarchy: { ...hierarchy, nets } },
    netNames,
    settings: { ...settings, ground: [...ground] },
  };
}

/** The top cell's. If none of them is a supply's, the supply labels of the cells below stand in. */
function namingLabels({ layout }: Design): Label[] {
  const own = labelsIn(layout, EVERYWHERE, { depth: 0 }).filter(({ text }) => text !== '');
  const { labels, bounds, top } = layout.hierarchy as Hierarchy;
  const supplies = new Set(labels.texts.filter((text) => SUPPLY.test(text)));
  if (supplies.size === 0 || own.some(({ text }) => supplies.has(text))) return own;
  const deeper = labelsIn(layout, rectAt(bounds, top), { limit: 1_000_000 });
  return [...own, ...deeper.filter(({ text }) => supplies.has(text))];
}

/** Adds, for each shape of a net on the layer, the piece under its middle (or -1) and the net. */
function vote(source: DefNets, layerName: string, unit: number, pieceAt: PieceAt, votes: number[]): void {
  const shapes = source.layers.get(layerName);
  if (!shapes) return;
  const { count, x0, y0, x1, y1, net } = shapes;
  const middle = (low: number, high: number): number => Math.round((((low + high) / 2) * source.unit) / unit);
  for (let i = 0; i < count; i++) {
    if (net[i] !== NO_NET) votes.push(pieceAt(middle(x0[i], x1[i]), middle(y0[i], y1[i])), net[i]);
  }
}

/**
 * By conductor, the net with the most shapes on it. A net with most of its shapes on no metal at all has only met
 * others by chance, and names nothing.
 */
function winners(votes: readonly number[], roots: Int32Array): Map<number, number> {
  const balances = new Map<number, number>();
  const tallies = new Map<number, Map<number, number>>();
  for (let k = 0; k < votes.length; k += 2) {
    const [piece, net] = [votes[k], votes[k + 1]];
    balances.set(net, (balances.get(net) ?? 0) + (piece < 0 ? -1 : 1));
    if (piece < 0) continue;
    const tally = tallies.get(roots[piece]) ?? new Map<number, number>();
    tallies.set(roots[piece], tally.set(net, (tally.get(net) ?? 0) + 1));
  }
  const nets = new Map<number, number>();
  for (const [root, tally] of tallies) {
    const [best] = [...tally].filter(([net]) => (balances.get(net) as number) > 0).sort((a, b) => b[1] - a[1]);
    if (best) nets.set(root, best[0]);
  }
  return nets;
}

function reportUnmatched(
  { file, netNames }: NameSource,
  votes: number[],
  matched: Set<number>,
  warnings: Warnings,
): void {
  const names = netNames.filter((_, net) => !matched.has(net));
  if (names.length === 0) return;
  const hint = votes.length > 0 && matched.size === 0 ? ' Is it the same design?' : '';
  const shown = names.slice(0, 20).map(quote).join(', ') + (names.length > 20 ? ` and ${names.length - 20} more` : '');
  warnings.add(`${file}: ${names.length} of its ${netNames.length} nets match no wire: ${shown}.${hint}`);
}
