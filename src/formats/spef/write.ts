import { version } from '../../../package.json';
import type { PinRole } from '../../design/design.ts';
import { quote } from '../text.ts';
import { NameTable, spefName } from './names.ts';

export interface Connection {
  /** A port has none. */
  readonly instance?: string;
  readonly pin: string;
  readonly role: PinRole;
  readonly node: number;
}

/** A net as a tree of resistors with capacitors on its nodes, in Ω and farads. */
export interface NetParasitics {
  readonly name: string;
  readonly total: number;
  readonly connections: readonly Connection[];
  /** By node. Node 0 has no parent. */
  readonly parent: ArrayLike<number>;
  readonly resistance: ArrayLike<number>;
  readonly ground: Float64Array;
  /** Four numbers each: its own node, the other net's place in the file, that net's node, and the farads. */
  readonly couplings: readonly number[];
}

/** Stands for no resistance, which not every reader can take. */
const SHORT = 0.001;
const PORT_DIRECTIONS = { drives: 'I', loads: 'O', either: 'B' };
const PIN_DIRECTIONS = { drives: 'O', loads: 'I', either: 'B' };

/** IEEE 1481. It has no date, so that one design always gives the same bytes. */
export function writeSpef(design: string, nets: readonly NetParasitics[], warn: (message: string) => void): Uint8Array {
  const [netNames, instanceNames, portNames] = [new NameTable(), new NameTable(), new NameTable()];
  const mapped = nets.map(({ name }) => netNames.spell(name));
  const instances = new Map<string, number>();
  const ports: string[] = [];
  const pins = nets.map(({ connections }) =>
    connections.map(({ instance, pin, role }) => {
      if (instance === undefined) {
        ports.push(`${portNames.spell(pin)} ${PORT_DIRECTIONS[role]}`);
        return portNames.spell(pin);
      }
      if (!instances.has(instance)) instances.set(instance, mapped.push(instanceNames.spell(instance)));
      return `*${instances.get(instance)}:${spefName(pin)}`;
    }),
  );
  const renamed = new Set([netNames, instanceNames, portNames].flatMap((table) => table.renamed));
  if (renamed.size > 0) {
    warn(`SPEF cannot spell some names (${renamed.size}), such as ${quote([...renamed][0])}. They got underscores.`);
  }

  // A node goes by the name of its first pin.
  const named = nets.map(
    ({ connections }, net) => new Map(connections.map(({ node }, k) => [node, pins[net][k]] as const).reverse()),
  );
  const nodeName = (net: number, node: number): string => named[net].get(node) ?? `*${net + 1}:${node + 1}`;
  const head = [
    ...header(design),
    ...section(
      '*NAME_MAP',
      mapped.map((name, k) => `*${k + 1} ${name}`),
    ),
    ...section('*PORTS', ports),
  ];
  const encoder = new TextEncoder();
  const encoded = (lines: readonly string[]): Uint8Array => encoder.encode(`${lines.join('\n')}\n\n`);
  return joined([encoded(head), ...nets.map((net, k) => encoded(netLines(net, k, pins[k], nodeName)))]);
}

function header(design: string): string[] {
  return [
    '*SPEF "IEEE 1481-1999"',
    `*DESIGN "${design.replace(/[^ -~]|["\\]/g, '_')}"`,
    '*DATE ""',
    '*VENDOR "Fillwright"',
    '*PROGRAM "Fillwright"',
    `*VERSION "${version}"`,
    '*DESIGN_FLOW "NAME_SCOPE LOCAL" "PIN_CAP NONE"',
    '*DIVIDER /',
    '*DELIMITER :',
    '*BUS_DELIMITER [ ]',
    '*T_UNIT 1 NS',
    '*C_UNIT 1 FF',
    '*R_UNIT 1 OHM',
    '*L_UNIT 1 HENRY',
  ];
}

function netLines(
  { total, connections, parent, resistance, ground, couplings }: NetParasitics,
  net: number,
  pins: readonly string[],
  nodeName: (net: number, node: number) => string,
): string[] {
  const own = (node: number): string => nodeName(net, node);
  const capacitors: string[] = [];
  const resistors: string[] = [];
  ground.forEach((farads, node) => {
    if (farads > 0) capacitors.push(`${own(node)} ${femtofarads(farads)}`);
    if (node > 0) resistors.push(`${own(parent[node])} ${own(node)} ${figure(Math.max(SHORT, resistance[node]))}`);
  });
  for (let at = 0; at < couplings.length; at += 4) {
    const [node, other, far, farads] = couplings.slice(at, at + 4);
    capacitors.push(`${own(node)} ${nodeName(other, far)} ${femtofarads(farads)}`);
  }
  const listed = connections.map(({ instance, role, node }, k) => {
    if (own(node) !== pins[k]) resistors.push(`${own(node)} ${pins[k]} ${SHORT}`);
    return instance === undefined ? `*P ${pins[k]} ${PORT_DIRECTIONS[role]}` : `*I ${pins[k]} ${PIN_DIRECTIONS[role]}`;
  });
  const numbered = (lines: readonly string[]): string[] => lines.map((line, k) => `${k + 1} ${line}`);
  return [
    `*D_NET *${net + 1} ${femtofarads(total)}`,
    ...section('*CONN', listed),
    ...section('*CAP', numbered(capacitors)),
    ...section('*RES', numbered(resistors)),
    '*END',
  ];
}

/** The standard allows no empty section. */
function section(key: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [key, ...lines] : [];
}

function femtofarads(farads: number): number {
  return figure(farads * 1e15);
}

function figure(value: number): number {
  return Number(value.toPrecision(7));
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}
