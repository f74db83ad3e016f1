import { readOutline, readPoints } from '../lef/figures.ts';
import { skipBlock } from '../lef/read.ts';
import type { Tokens } from '../lef/tokens.ts';
import { quote } from '../text.ts';
import type { Warnings } from '../warnings.ts';
import { ORIENTATIONS, type Orientation } from './canvas.ts';

const SECTIONS = new Set(
  `PROPERTYDEFINITIONS VIAS STYLES NONDEFAULTRULES REGIONS COMPONENTS PINS PINPROPERTIES BLOCKAGES SLOTS FILLS
  SPECIALNETS NETS SCANCHAINS GROUPS IOTIMINGS CONSTRAINTS ASSERTIONS TIMINGDISABLES PARTITIONS`.split(/\s+/),
);
const STATEMENTS = new Set(
  `VERSION NAMESCASESENSITIVE DIVIDERCHAR BUSBITCHARS DESIGN TECHNOLOGY UNITS HISTORY DIEAREA ROW TRACKS GCELLGRID
  COMPONENTMASKSHIFT BEGINEXT`.split(/\s+/),
);

export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * Goes through the statements and sections of a DEF. `read` gets each keyword with where it starts, and either takes
 * the rest or returns false to have it passed over. Returns where `END DESIGN` starts.
 */
export function walkDef(tokens: Tokens, warnings: Warnings, read: (key: string, start: number) => boolean): number {
  for (let started = false; ;) {
    if (tokens.done) throw tokens.unexpected('"END DESIGN"');
    if (tokens.accept(';')) continue;
    const { start } = tokens;
    if (started && tokens.accept('END')) return (tokens.expect('DESIGN'), start);
    const key = tokens.key();
    if (!SECTIONS.has(key) && !STATEMENTS.has(key)) {
      if (started)
        warnings.add(`${tokens.name}, line ${tokens.line}: ${quote(key)} is not part of DEF, and is left out.`, 'DEF');
      if (started) tokens.skipPast(';');
      else tokens.skipText('line');
      continue;
    }
    started = true;
    if (key === 'HISTORY') {
      tokens.skipText('semicolon');
      continue;
    }
    tokens.skip();
    if (read(key, start)) continue;
    if (SECTIONS.has(key)) skipBlock(tokens, key);
    else tokens.skipPast(key === 'BEGINEXT' ? 'ENDEXT' : ';');
  }
}

/** A counted list of `- … ;`. `item` reads what lies between the two. Returns where its `END` line lies. */
export function readSection(tokens: Tokens, key: string, warnings: Warnings, item: () => void): Span {
  const stated = tokens.count(`the number of ${key}`);
  const place = tokens.place();
  tokens.expect(';');
  let count = 0;
  for (; tokens.accept('-'); count++) {
    item();
    tokens.expect(';');
  }
  const { start } = tokens;
  if (!tokens.accept('END')) throw tokens.unexpected(`"-" or "END ${key}"`);
  const { end } = tokens;
  tokens.expect(key);
  if (count !== stated) warnings.add(`${place}: the header gives ${stated} ${key}, but there are ${count}.`);
  return { start, end };
}

/** Passes the rest of a `+` option. A dash at the start of a line is the next item, after a lost semicolon. */
export function skipOption(tokens: Tokens): void {
  while (!tokens.is('+') && !tokens.is(';') && !tokens.is('-')) tokens.skip();
}

/** Passes `MASK n` and `+ MASK n`. */
export function skipMask(tokens: Tokens): void {
  if (tokens.accept('+')) tokens.expect('MASK');
  else if (!tokens.accept('MASK')) return;
  tokens.take('the number of a mask');
}

export function readScaledOutline(tokens: Tokens, kind: 'RECT' | 'POLYGON', scale: number): number[] {
  return readOutline(tokens, kind).map((value) => value * scale);
}

export function readScaledPoints(tokens: Tokens, scale: number, most?: number): number[] {
  return readPoints(tokens, 1, most).map((value) => value * scale);
}

export function acceptOrientation(tokens: Tokens): Orientation | undefined {
  const turn = tokens.end - tokens.start <= 2 ? ORIENTATIONS.get(tokens.key()) : undefined;
  if (turn) tokens.skip();
  return turn;
}

export interface Placement {
  readonly x: number;
  readonly y: number;
  readonly turn: Orientation;
}

export function isPlacement(key: string): boolean {
  return key === 'PLACED' || key === 'FIXED' || key === 'COVER';
}

export function readPlacement(tokens: Tokens, scale: number): Placement {
  const [x, y] = readScaledPoints(tokens, scale, 1);
  const turn = acceptOrientation(tokens);
  if (!turn) throw tokens.unexpected('an orientation, such as N or FS');
  return { x, y, turn };
}
