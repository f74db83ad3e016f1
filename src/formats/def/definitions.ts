import { readOutline, readPoints } from '../lef/figures.ts';
import type { Figure, WireRule } from '../lef/library.ts';
import type { Tokens } from '../lef/tokens.ts';
import { GeneratedVia } from '../lef/via-rule.ts';
import type { Catalog } from './catalog.ts';
import { skipMask, skipOption } from './syntax.ts';

/** An item of `VIAS`. */
export function readVia(tokens: Tokens, catalog: Catalog): void {
  const name = tokens.take('the name of a via');
  const figures: Figure[] = [];
  const generated = new GeneratedVia(tokens);
  while (tokens.accept('+')) {
    const kind = tokens.takeKey();
    if (kind === 'RECT' || kind === 'POLYGON') {
      const layer = tokens.take('the name of a layer');
      skipMask(tokens);
      figures.push({ kind, name: layer, place: tokens.place(), points: readOutline(tokens, kind) });
    } else if (!generated.read(kind)) skipOption(tokens);
  }
  catalog.addVia(name, figures.concat(generated.figures()), catalog.scale);
}

/** An item of `NONDEFAULTRULES`. */
export function readRule(tokens: Tokens, catalog: Catalog): void {
  const rule: WireRule = new Map();
  catalog.rules.set(tokens.take('the name of a rule'), rule);
  const microns = (what: string): number => (tokens.number(what, 0) * catalog.scale) / catalog.units;
  for (; tokens.accept('+'); skipOption(tokens)) {
    if (!tokens.accept('LAYER')) continue;
    const { name } = catalog.layers[catalog.layer(tokens.take('the name of a layer'))];
    tokens.expect('WIDTH');
    const width = microns('the width');
    while (tokens.accept('DIAGWIDTH') || tokens.accept('SPACING')) tokens.skip();
    rule.set(name, { width, extension: tokens.accept('WIREEXT') ? microns('the extension') : undefined });
  }
}

/** An item of `STYLES`. */
export function readStyle(tokens: Tokens, catalog: Catalog): void {
  tokens.expect('STYLE');
  const style = tokens.count('the style');
  const points = readPoints(tokens, 3, 64).map((value) => value * catalog.scale);
  catalog.styles.set(style, points);
}
