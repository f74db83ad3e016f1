import type { LayerRules } from '../../design/technology.ts';
import { addRule, readBoundary, readNetId, readWindowSize } from '../fields.ts';
import { readFill, writeFill } from '../fill-file.ts';
import { stem, type InputFile } from '../input-file.ts';
import { LineReader } from '../line-reader.ts';
import type { Reading } from '../reading.ts';
import type { Warnings } from '../warnings.ts';
import { Wires, type NetMention } from '../wires.ts';

const STEPS = 4;
/** Edges further apart than this, in nm, do not count towards the score. */
const REACH = 1600;

/** A case of the CS 5122 course project. */
export function readCourse(file: InputFile, _others: readonly InputFile[], warnings: Warnings): Reading {
  const reader = new LineReader(file);
  reader.skipTitle();
  reader.expectFields(5, 'x0 y0 x1 y1 window');
  const boundary = readBoundary(reader);
  const window = { size: readWindowSize(reader, 4, STEPS), steps: STEPS };
  const windowPlace = reader.place();

  reader.next();
  reader.expectFields(3, 'criticalCount layerCount conductorCount');
  const headerPlace = reader.place();
  const criticalCount = reader.integer(0, 'the number of critical nets', 0, Infinity);
  const layerCount = reader.integer(1, 'the number of layers', 1, Infinity);
  const wireCount = reader.integer(2, 'the number of conductors', 0, Infinity);
  const compare = (what: string, stated: number, found: number): void => {
    if (stated !== found) warnings.add(`${headerPlace}: the header gives ${stated} ${what}, but there are ${found}.`);
  };

  const mentions: NetMention[] = [];
  while (reader.next() && (reader.count === 1 || mentions.length + reader.count <= criticalCount)) {
    if (reader.count === 7 && reader.word(4).includes('.')) break;
    for (let k = 0; k < reader.count; k++) mentions.push({ id: readNetId(reader, k), place: reader.place() });
  }
  compare('critical nets', criticalCount, mentions.length);

  // Rules and conductors both have seven fields, so only the header's count tells them apart.
  const rules = new Map<number, LayerRules>();
  const weights = new Map<number, number>();
  for (; rules.size < layerCount; reader.next()) {
    reader.expectFields(7, 'layer minWidth minSpace maxWidth minDensity maxDensity weight');
    if (rules.has(Number(reader.word(0)))) {
      throw reader.unexpected(`the rule of a new layer, as the header gives ${layerCount} layers`, reader.text());
    }
    const weight = reader.number(6, 'the weight');
    if (weight < 0) throw reader.unexpected('a weight of 0 or more', reader.word(6));
    weights.set(addRule(rules, reader, 1, true), weight);
  }

  const wires = new Wires(boundary, rules, warnings);
  let rows = 0;
  for (; reader.count > 0; reader.next(), rows++) {
    reader.expectFields(7, 'id x0 y0 x1 y1 net layer');
    wires.add(reader, true);
  }
  compare('conductors', wireCount, rows);

  const { layout, netNames, layers, layerNumbers } = wires.finish();
  const capacitance = { kind: 'course' as const, reach: REACH, weights: layerNumbers.map((n) => weights.get(n) ?? 0) };
  const critical = wires.criticalNets(mentions, []);
  const settings = { technology: { window, layers, capacitance }, critical, ground: [] };
  const design = { name: stem(file.name), format: 'course' as const, layout, netNames, settings };
  return { design, companions: [], windowPlace, writers: { fill: writeFill }, readFill };
}
