import type { InputFile } from '../input-file.ts';
import { plainText, quote } from '../text.ts';
import type { Warnings } from '../warnings.ts';
import { readFigures } from './figures.ts';
import { readLayer } from './layer.ts';
import type { Figure, LefLayer, Library, Macro, MacroPin, WireRule } from './library.ts';
import { Tokens } from './tokens.ts';
import { GeneratedVia } from './via-rule.ts';

/** Blocks that end with their own keyword, and statements, that say nothing about metal. */
const BLOCKS = new Set('PROPERTYDEFINITIONS SPACING IRDROP NOISETABLE CORRECTIONTABLE'.split(' '));
const STATEMENTS = new Set(
  `VERSION BUSBITCHARS DIVIDERCHAR NAMESCASESENSITIVE NOWIREEXTENSIONATPIN USEMINSPACING CLEARANCEMEASURE FIXEDMASK
  MAXVIASTACK MINFEATURE DIELECTRIC UNIVERSALNOISEMARGIN EDGERATETHRESHOLD1 EDGERATETHRESHOLD2 EDGERATESCALEFACTOR
  ANTENNAINPUTGATEAREA ANTENNAINOUTDIFFAREA ANTENNAOUTPUTDIFFAREA INPUTPINANTENNASIZE OUTPUTPINANTENNASIZE
  INOUTPINANTENNASIZE`.split(/\s+/),
);
const MAX_UNITS = 100_000;

/** Joins LEF files, which may come in any order. Where two define one macro or via, the first holds. */
export function readLibrary(files: readonly InputFile[], warnings: Warnings): Library {
  const parts = files.map((file) => readLef(new Tokens(file.name, plainText(file)), warnings));
  const library = emptyLibrary();
  // A cell library may repeat a few layers by name alone, so the fullest stack sets the order and the rules.
  const sized = ({ layers }: Library): number => [...layers.values()].filter(({ width }) => width).length;
  for (const part of parts.toSorted((a, b) => sized(b) - sized(a))) {
    if (part.units) library.units = Math.max(library.units ?? 0, part.units);
    library.grid ??= part.grid;
    addMissing<LefLayer>(library.layers, part.layers);
  }
  parts.forEach((part, k) => {
    addMissing(library.vias, part.vias);
    addMissing(library.rules, part.rules);
    for (const name of addMissing(library.macros, part.macros)) {
      warnings.add(`${files[k].name}: macro ${quote(name)} is also in an earlier LEF, which holds.`, 'macro twice');
    }
  });
  return library;
}

/** Returns the names that were there already. */
function addMissing<T>(all: Map<string, T>, more: ReadonlyMap<string, T>): string[] {
  const known = [...more.keys()].filter((name) => all.has(name));
  for (const [name, value] of more) if (!all.has(name)) all.set(name, value);
  return known;
}

function emptyLibrary(): Library {
  return { layers: new Map(), vias: new Map(), rules: new Map(), macros: new Map() };
}

function readLef(tokens: Tokens, warnings: Warnings): Library {
  const library = emptyLibrary();
  for (let started = false; !tokens.done;) {
    if (tokens.accept(';')) continue;
    const start = tokens.mark();
    const key = tokens.takeKey();
    if (key === 'END' && tokens.accept('LIBRARY')) break;
    if (readStatement(tokens, key, library)) started = true;
    else if (started) {
      warnings.add(`${tokens.place()}: ${quote(key)} is not a LEF statement, and is left out.`, 'LEF statement');
      tokens.skipPast(';');
    } else {
      tokens.reset(start);
      tokens.skipText('line');
    }
  }
  return library;
}

function readStatement(tokens: Tokens, key: string, library: Library): boolean {
  if (key === 'LAYER') named(tokens, library.layers, (name) => readLayer(tokens, name));
  else if (key === 'VIA') named(tokens, library.vias, () => readVia(tokens));
  else if (key === 'NONDEFAULTRULE') named(tokens, library.rules, () => readRule(tokens, library));
  else if (key === 'MACRO') named(tokens, library.macros, () => readMacro(tokens));
  else if (key === 'SITE' || key === 'VIARULE' || key === 'ARRAY') skipBlock(tokens, tokens.takeKey());
  else if (key === 'BEGINEXT') tokens.skipPast('ENDEXT');
  else if (key === 'MANUFACTURINGGRID') library.grid = tokens.number('the manufacturing grid', 0, 100);
  else if (key === 'UNITS') {
    for (; !tokens.accept('END'); tokens.skipPast(';')) {
      if (tokens.accept('DATABASE') && tokens.accept('MICRONS')) library.units = readUnits(tokens);
    }
    tokens.expect('UNITS');
  } else if (BLOCKS.has(key)) skipBlock(tokens, key);
  else if (STATEMENTS.has(key)) tokens.skipPast(';');
  else return false;
  return true;
}

export function readUnits(tokens: Tokens): number {
  const units = tokens.count('the database units', 1);
  if (units > MAX_UNITS) throw tokens.error(`${units} database units to a µm is beyond the limit of ${MAX_UNITS}.`);
  return units;
}

/** Passes everything up to `END key`. */
export function skipBlock(tokens: Tokens, key: string): void {
  const place = tokens.line;
  while (!tokens.done) {
    if (!tokens.accept('END')) tokens.skip();
    else if (tokens.key() === key) return tokens.skip();
  }
  throw tokens.unexpected(`${quote(`END ${key}`)} for the block near line ${place}`);
}

/** A definition between its name and `END name`. `read` takes the `END`. */
function named<T>(tokens: Tokens, all: Map<string, T>, read: (name: string) => T): void {
  const name = tokens.take('a name');
  all.set(name, read(name));
  if (tokens.key() !== name.toUpperCase()) throw tokens.unexpected(quote(`END ${name}`));
  tokens.skip();
}

function readVia(tokens: Tokens): Figure[] {
  while (['DEFAULT', 'GENERATED', 'TOPOFSTACKONLY'].includes(tokens.key())) tokens.skip();
  const figures: Figure[] = [];
  const generated = new GeneratedVia(tokens);
  readFigures(tokens, figures, (key) => generated.read(key));
  if (figures.some(({ kind }) => kind === 'VIA')) throw tokens.error('a via cannot hold another via.');
  return figures.concat(generated.figures());
}

function readRule(tokens: Tokens, library: Library): WireRule {
  const rule: WireRule = new Map();
  while (!tokens.accept('END')) {
    if (tokens.accept('VIA')) named(tokens, library.vias, () => readVia(tokens));
    else if (tokens.accept('SPACING')) skipBlock(tokens, 'SPACING');
    else if (tokens.accept('LAYER')) {
      named(tokens, rule, (name) => {
        const { width, extension } = readLayer(tokens, name);
        if (width === undefined) throw tokens.error(`this rule gives layer ${quote(name)} no WIDTH.`);
        return { width, extension };
      });
    } else tokens.skipPast(';');
  }
  return rule;
}

function readMacro(tokens: Tokens): Macro {
  const macro: Macro = { width: 0, height: 0, origin: [0, 0], pins: [], obstructions: [] };
  const pins = new Map<string, MacroPin>();
  while (!tokens.accept('END')) {
    if (tokens.accept('PIN')) named(tokens, pins, (name) => readPin(tokens, pins.get(name) ?? { name, figures: [] }));
    else if (tokens.accept('OBS')) readFigures(tokens, macro.obstructions);
    else if (tokens.accept('DENSITY')) tokens.skipPast('END');
    else if (tokens.accept('TIMING')) skipBlock(tokens, 'TIMING');
    else {
      if (tokens.accept('SIZE')) {
        macro.width = tokens.number('the width', 0);
        tokens.expect('BY');
        macro.height = tokens.number('the height', 0);
      } else if (tokens.accept('ORIGIN')) {
        tokens.accept('(');
        macro.origin = [tokens.number('x'), tokens.number('y')];
      }
      tokens.skipPast(';');
    }
  }
  return { ...macro, pins: [...pins.values()] };
}

function readPin(tokens: Tokens, pin: MacroPin): MacroPin {
  while (!tokens.accept('END')) {
    if (tokens.accept('PORT')) readFigures(tokens, pin.figures);
    else {
      if (tokens.accept('DIRECTION')) pin.direction = tokens.key();
      const use = tokens.accept('USE') && tokens.key();
      if (use === 'POWER' || use === 'GROUND') pin.supply = use;
      tokens.skipPast(';');
    }
  }
  return pin;
}
