import type { Figure, Repeat } from './library.ts';
import type { Tokens } from './tokens.ts';

/** The most shapes that one via, one macro or one array may stand for. */
export const MAX_REPEATED = 4_000_000;

/** Points with or without brackets, in which `*` repeats the coordinate before. */
export function readPoints(tokens: Tokens, least: number, most = Infinity): number[] {
  const points: number[] = [];
  while (points.length < 2 * least || (points.length < 2 * most && (tokens.is('(') || tokens.isNumber()))) {
    const bracket = tokens.accept('(');
    for (const axis of ['x', 'y']) {
      points.push(points.length >= 2 && tokens.accept('*') ? points[points.length - 2] : tokens.number(axis));
    }
    if (bracket) tokens.expect(')');
  }
  return points;
}

export function readOutline(tokens: Tokens, kind: 'RECT' | 'POLYGON'): number[] {
  return kind === 'RECT' ? readPoints(tokens, 2, 2) : readPoints(tokens, 3);
}

/** `DO columns BY rows STEP dx dy`, if that comes next. */
export function readRepeat(tokens: Tokens): Repeat | undefined {
  if (!tokens.accept('DO')) return undefined;
  const columns = tokens.count('the columns', 1);
  tokens.expect('BY');
  const rows = tokens.count('the rows', 1);
  tokens.expect('STEP');
  checkArray(tokens, columns, rows);
  return { columns, rows, dx: tokens.number('the step in x'), dy: tokens.number('the step in y') };
}

export function checkArray(tokens: Tokens, columns: number, rows: number): void {
  if (columns * rows <= MAX_REPEATED) return;
  const limit = MAX_REPEATED.toLocaleString('en');
  throw tokens.error(`an array of ${columns} by ${rows} is beyond the limit of ${limit} shapes. Split it.`);
}

/** The statements of a port, an obstruction or a via, up to `END`. `other` may take a statement that draws nothing. */
export function readFigures(tokens: Tokens, figures: Figure[], other?: (key: string) => void): void {
  let layer: string | undefined;
  let width: number | undefined;
  while (!tokens.accept('END')) {
    if (tokens.accept(';')) continue;
    const key = tokens.takeKey();
    if (key === 'RECT' || key === 'POLYGON' || key === 'PATH' || key === 'VIA') {
      const place = tokens.place();
      while (tokens.is('MASK') || tokens.is('ITERATE')) if (tokens.takeKey() === 'MASK') tokens.skip();
      const line = key === 'PATH' || key === 'VIA';
      const points = line ? readPoints(tokens, 1, key === 'VIA' ? 1 : Infinity) : readOutline(tokens, key);
      const name = key === 'VIA' ? tokens.take('the name of a via') : layer;
      if (name === undefined) throw tokens.error(`this ${key} has no LAYER before it.`);
      figures.push({ kind: key, name, points, place, width, repeat: readRepeat(tokens) });
      tokens.expect(';');
      continue;
    }
    if (key === 'LAYER') [layer, width] = [tokens.take('the name of a layer'), undefined];
    else if (key === 'WIDTH') width = tokens.number('the width', 0);
    else other?.(key);
    tokens.skipPast(';');
  }
}
