import { InputError } from '../../design/input-error.ts';
import { NO_NET } from '../../design/layout.ts';
import { spacingOf } from '../lef/library.ts';
import type { Tokens } from '../lef/tokens.ts';
import type { Warnings } from '../warnings.ts';
import { NORTH, type Canvas } from './canvas.ts';
import type { Catalog } from './catalog.ts';
import { readScaledOutline, readScaledPoints, readSection, skipOption, type Span } from './syntax.ts';

/** The comments round our own items of `FILLS`. Files keep them for ever, so they never change. */
export const BEGIN_MARK = '# fillwright fill begin';
export const END_MARK = '# fillwright fill end';
const MARK = /^#\s*fillwright\s+fill\s+(begin|end)\s*$/i;

/** Reads a `FILLS` section, telling `item` whether each is ours. Returns where ours lie, and its `END`. */
export function walkFills(
  tokens: Tokens,
  warnings: Warnings,
  item: (ours: boolean) => void,
): { ours: Span[]; close: Span } {
  const spans: Span[] = [];
  let open: { start: number; line: number } | undefined;
  const unpaired = (line: number): Error =>
    new InputError(
      `${tokens.name}, line ${line}: "${BEGIN_MARK}" and "${END_MARK}" must come as a pair inside FILLS. ` +
        'Restore the missing comment, or remove this one to keep the fill as it is.',
    );
  tokens.onComment = (text, start, end) => {
    const which = MARK.exec(text)?.[1].toLowerCase();
    if (!which) return;
    if ((which === 'begin') === Boolean(open)) throw unpaired(open?.line ?? tokens.line);
    if (open) spans.push({ start: open.start, end });
    open = open ? undefined : { start, line: tokens.line };
  };
  const close = readSection(tokens, 'FILLS', warnings, () => item(Boolean(open)));
  tokens.onComment = undefined;
  if (open) throw unpaired(open.line);
  return { ours: spans, close };
}

/** An item of `FILLS`. */
export function readFillItem(tokens: Tokens, catalog: Catalog, canvas: Canvas): void {
  const isVia = tokens.accept('VIA');
  if (!isVia) tokens.expect('LAYER');
  const name = tokens.take(`the name of a ${isVia ? 'via' : 'layer'}`);
  const target = isVia ? catalog.via(name) : catalog.layer(name);
  while (tokens.accept('+')) if (tokens.takeKey() === 'MASK') tokens.skip();
  if (typeof target === 'number')
    return readOutlines(tokens, catalog, (points) => canvas.outline(target, points, NO_NET));
  const points = readScaledPoints(tokens, catalog.scale);
  for (let k = 0; k < points.length; k += 2) canvas.place(target.shapes, NORTH, points[k], points[k + 1], NO_NET);
}

/** An item of `BLOCKAGES`, drawn as the area that it closes to fill. Those for placement or for slots close none. */
export function readBlockage(tokens: Tokens, catalog: Catalog, canvas: Canvas): void {
  if (tokens.accept('PLACEMENT')) {
    do skipOption(tokens);
    while (tokens.accept('+'));
    return;
  }
  tokens.expect('LAYER');
  const layer = catalog.layer(tokens.take('the name of a layer'));
  const spacing = (width: number): number => Math.round(spacingOf(catalog.layers[layer], width) * catalog.units);
  let space = spacing(0);
  const kinds = new Set<string>();
  const drawn = catalog.canvas();
  do {
    while (tokens.accept('+')) {
      const key = tokens.takeKey();
      if (key === 'SPACING') space = tokens.number('the spacing', 0) * catalog.scale;
      else if (key === 'DESIGNRULEWIDTH')
        space = spacing((tokens.number('the width', 0) * catalog.scale) / catalog.units);
      else if (key === 'COMPONENT' || key === 'MASK') tokens.skip();
      kinds.add(key);
    }
    readOutlines(tokens, catalog, (points) => drawn.outline(layer, points, NO_NET));
  } while (tokens.is('+'));
  if (kinds.has('SLOTS') && !kinds.has('FILLS')) return;
  if (kinds.has('FILLS') && !kinds.has('SPACING')) space = 0;
  const { count, x0, y0, x1, y1 } = drawn.covering(layer);
  for (let i = 0; i < count; i++)
    canvas.rect(layer, x0[i] - space, y0[i] - space, x1[i] + space, y1[i] + space, NO_NET);
}

function readOutlines(tokens: Tokens, catalog: Catalog, draw: (points: number[]) => void): void {
  for (let key = tokens.key(); key === 'RECT' || key === 'POLYGON'; key = tokens.key()) {
    tokens.skip();
    draw(readScaledOutline(tokens, key, catalog.scale));
  }
}
