import type { LefLayer } from './library.ts';
import type { Tokens } from './tokens.ts';

type NumberField = Exclude<keyof LefLayer, 'name' | 'place' | 'type' | 'spacings'>;

const FIELDS = new Map<string, NumberField>([
  ['WIDTH', 'width'],
  ['MINWIDTH', 'minWidth'],
  ['MAXWIDTH', 'maxWidth'],
  ['WIREEXTENSION', 'extension'],
  ['FILLACTIVESPACING', 'fillSpacing'],
  ['AREA', 'minArea'],
  ['THICKNESS', 'thickness'],
  ['HEIGHT', 'height'],
  ['EDGECAPACITANCE', 'edgeCapacitance'],
  ['DENSITYCHECKSTEP', 'step'],
]);
/** Far above any rule, and low enough that no length overflows in database units. */
const MAX_VALUE = 100_000;

/** The statements of a layer, up to its `END`. */
export function readLayer(tokens: Tokens, name: string): LefLayer {
  const layer: LefLayer = { name, place: tokens.place(), type: '', spacings: [] };
  const value = (what: string): number => tokens.number(what, 0, MAX_VALUE);
  while (!tokens.accept('END')) {
    if (tokens.accept(';')) continue;
    const key = tokens.takeKey();
    const field = FIELDS.get(key);
    if (field) layer[field] = value(key);
    else if (key === 'TYPE') layer.type = tokens.takeKey();
    else if (key === 'MINIMUMDENSITY') layer.minDensity = readPercentage(tokens, key);
    else if (key === 'MAXIMUMDENSITY') layer.maxDensity = readPercentage(tokens, key);
    else if (key === 'DENSITYCHECKWINDOW') layer.window = Math.min(value(key), value(key));
    else if (key === 'CAPACITANCE' && tokens.accept('CPERSQDIST') && tokens.isNumber())
      layer.areaCapacitance = value(key);
    else if (key === 'RESISTANCE') {
      tokens.accept('RPERSQ');
      // Older files may give a table by width, which is passed over.
      if (tokens.isNumber()) layer.resistance = tokens.number(key);
    } else if (key === 'SPACING') {
      const space = value(key);
      // The other forms hold only at line ends, in notches or within one net.
      if (tokens.is(';')) layer.spacings.push({ width: 0, space });
      else if (tokens.accept('RANGE')) layer.spacings.push({ width: value('the range'), space });
    } else if (key === 'SPACINGTABLE' && (tokens.is('PARALLELRUNLENGTH') || tokens.is('TWOWIDTHS'))) {
      const pairs = tokens.takeKey() === 'TWOWIDTHS';
      while (tokens.isNumber()) tokens.skip();
      while (tokens.accept('WIDTH')) {
        const width = tokens.number('the width');
        if (tokens.accept('PRL')) tokens.skip();
        const spaces = [value('the spacing')];
        while (tokens.isNumber()) spaces.push(value('the spacing'));
        // Fill may run beside a wire for any length, and beside metal as wide as itself.
        const column = pairs ? Math.min(layer.spacings.length, spaces.length - 1) : spaces.length - 1;
        layer.spacings.push({ width, space: spaces[column] });
      }
    } else if (key === 'ACCURRENTDENSITY' || key === 'DCCURRENTDENSITY') {
      // A table runs over several statements, one of which is a WIDTH that is not the layer's.
      tokens.skip();
      if (!tokens.isNumber()) tokens.skipPast('TABLEENTRIES');
    }
    tokens.skipPast(';');
  }
  if ((layer.minDensity ?? 0) > (layer.maxDensity ?? 1)) {
    throw tokens.error(`the MINIMUMDENSITY of layer ${name} is above its MAXIMUMDENSITY.`);
  }
  return layer;
}

function readPercentage(tokens: Tokens, what: string): number {
  const written = /^(\d+\.?\d*)%$/.exec(tokens.word());
  if (!written || Number(written[1]) > 100) return tokens.number(what, 0, 100) / 100;
  tokens.skip();
  return Number(written[1]) / 100;
}
