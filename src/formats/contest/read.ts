import type { LayerRules } from '../../design/technology.ts';
import { addRule, readBoundary } from '../fields.ts';
import { readFill, writeFill } from '../fill-file.ts';
import { stem, type InputFile } from '../input-file.ts';
import { LineReader } from '../line-reader.ts';
import { findCompanions, type Reading } from '../reading.ts';
import type { Warnings } from '../warnings.ts';
import { Wires } from '../wires.ts';
import { readConfig } from './config.ts';
import { readProcess } from './process.ts';

const RULE_ROW = 'layer conductor|via minWidth minSpace maxFillWidth minDensity maxDensity';

/** A case of the ICCAD 2018 contest's problem C, from its config. */
export function readContest(file: InputFile, others: readonly InputFile[], warnings: Warnings): Reading {
  const config = readConfig(file, warnings);
  const companions = findCompanions(file, [config.design, config.rule, config.process], others);
  const [layoutFile, ruleFile, processFile] = companions;
  const wires = readLayout(layoutFile, readRules(ruleFile), warnings);
  const { layout, netNames, layers, layerNumbers } = wires.finish();
  const { window, windowPlace, capacitance } = readProcess(processFile, layerNumbers, warnings);
  const ground = wires.groundNets(config.ground);
  const critical = wires.criticalNets(config.critical, ground);
  const settings = { technology: { window, layers, capacitance }, critical, ground };
  const design = { name: stem(file.name), format: 'contest' as const, layout, netNames, settings };
  return { design, companions, windowPlace, output: config.output, writers: { fill: writeFill }, readFill };
}

function readRules(file: InputFile): Map<number, LayerRules> {
  const reader = new LineReader(file);
  const rules = new Map<number, LayerRules>();
  reader.skipTitle();
  do {
    const via = reader.is(1, 'via');
    if (!via) reader.expectFields(7, RULE_ROW);
    if (!via && !reader.is(1, 'conductor')) throw reader.unexpected('"conductor" or "via"', reader.word(1));
    addRule(rules, reader, 2, !via);
  } while (reader.next());
  return rules;
}

function readLayout(file: InputFile, rules: Map<number, LayerRules>, warnings: Warnings): Wires {
  const reader = new LineReader(file);
  reader.skipTitle();
  reader.expectFields(4, 'x0 y0 x1 y1');
  const wires = new Wires(readBoundary(reader), rules, warnings);
  while (reader.next()) {
    reader.expectFields(8, 'id x0 y0 x1 y1 net layer type');
    const connected = reader.is(7, 'normal') || reader.is(7, 'drv_pin') || reader.is(7, 'load_pin');
    if (!connected) {
      if (!reader.is(7, 'fill')) throw reader.unexpected('Normal, Drv_Pin, Load_Pin or Fill', reader.word(7));
      const message = 'fill inside the layout file is kept as fixed metal of no net, and its rules are not checked.';
      warnings.add(`${reader.place()}: ${message}`, message);
    }
    wires.add(reader, connected);
  }
  return wires;
}
