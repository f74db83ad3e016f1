import { InputError } from '../../design/input-error.ts';
import type { InputFile } from '../input-file.ts';
import { readPoints } from '../lef/figures.ts';
import type { Library } from '../lef/library.ts';
import { readUnits } from '../lef/read.ts';
import { Tokens } from '../lef/tokens.ts';
import { plainText } from '../text.ts';
import type { Warnings } from '../warnings.ts';
import type { Canvas } from './canvas.ts';
import { Catalog } from './catalog.ts';
import { readRule, readStyle, readVia } from './definitions.ts';
import { readBlockage, readFillItem, walkFills } from './fills.ts';
import { Netlist } from './netlist.ts';
import { NetReader } from './nets.ts';
import { readSection, walkDef } from './syntax.ts';
import { Wiring } from './wiring.ts';

/** What a DEF holds, on the layers of its catalog and in its database units. */
export interface Def {
  readonly name?: string;
  readonly catalog: Catalog;
  readonly netlist: Netlist;
  readonly metal: Canvas;
  readonly blockages: Canvas;
  readonly ourFill: Canvas;
  readonly otherFill: Canvas;
  /** Where vias that nothing defines may have metal. */
  readonly unknownVias: Canvas;
  /** Two corners, or a polygon. */
  readonly die?: { readonly points: readonly number[]; readonly place: string };
}

/** With `only`, all other sections are passed over. */
export function parseDef(file: InputFile, library: Library | undefined, warnings: Warnings, only?: string[]): Def {
  const tokens = new Tokens(file.name, plainText(file));
  let name: string | undefined;
  let die: Def['die'];
  let body: ReturnType<typeof startBody> | undefined;
  const noUnits =
    'the units are not known. Put a line such as "UNITS DISTANCE MICRONS 1000 ;" before the first section.';

  walkDef(tokens, warnings, (key) => {
    if (key === 'DESIGN') name = tokens.take('the name of the design');
    else if (key === 'DIEAREA') die = { place: tokens.place(), points: readPoints(tokens, 2) };
    else if (key === 'UNITS') {
      if (body) throw tokens.error('the units are given twice.');
      tokens.expect('DISTANCE');
      tokens.expect('MICRONS');
      body = startBody(tokens, new Catalog(tokens, library, readUnits(tokens)), warnings);
    } else if (isSection(key) && (only?.includes(key) ?? true)) {
      if (!body) throw tokens.error(noUnits);
      body.sections[key]();
      return true;
    }
    return false;
  });
  if (!body) throw new InputError(`${file.name}: ${noUnits}`);
  const { contents } = body;
  contents.netlist.drawComponents();
  const scaled = die && { ...die, points: die.points.map((value) => Math.round(value * contents.catalog.scale)) };
  return { ...contents, name, die: scaled };
}

const SECTIONS = [
  'VIAS',
  'STYLES',
  'NONDEFAULTRULES',
  'COMPONENTS',
  'PINS',
  'BLOCKAGES',
  'FILLS',
  'SPECIALNETS',
  'NETS',
] as const;
type Section = (typeof SECTIONS)[number];

function isSection(key: string): key is Section {
  return SECTIONS.includes(key as Section);
}

function startBody(
  tokens: Tokens,
  catalog: Catalog,
  warnings: Warnings,
): { contents: Def; sections: Record<Section, () => void> } {
  const [metal, blockages, ourFill, otherFill, unknownVias] = [0, 1, 2, 3, 4].map(() => catalog.canvas());
  const netlist = new Netlist(tokens, catalog, metal, warnings);
  const nets = new NetReader(
    tokens,
    catalog,
    metal,
    netlist,
    new Wiring(tokens, catalog, metal, unknownVias, warnings),
  );
  const list = (key: Section, item: () => void) => () => readSection(tokens, key, warnings, item);
  return {
    contents: { catalog, netlist, metal, blockages, ourFill, otherFill, unknownVias },
    sections: {
      VIAS: list('VIAS', () => readVia(tokens, catalog)),
      STYLES: list('STYLES', () => readStyle(tokens, catalog)),
      NONDEFAULTRULES: list('NONDEFAULTRULES', () => readRule(tokens, catalog)),
      COMPONENTS: list('COMPONENTS', () => netlist.readComponent()),
      PINS: list('PINS', () => nets.readPin()),
      BLOCKAGES: list('BLOCKAGES', () => readBlockage(tokens, catalog, blockages)),
      FILLS: () => walkFills(tokens, warnings, (ours) => readFillItem(tokens, catalog, ours ? ourFill : otherFill)),
      SPECIALNETS: list('SPECIALNETS', () => nets.readSpecialNet()),
      NETS: list('NETS', () => nets.readNet()),
    },
  };
}
