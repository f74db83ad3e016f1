import { z } from 'zod';
import { InputError } from '../../design/input-error.ts';
import { PRESETS } from '../../design/presets/index.ts';
import { unknownProcess } from '../../design/process-choice.ts';
import { gdsPair, type Metal, type Process } from '../../design/process.ts';
import { quote } from '../text.ts';
import { parsed, parseProcess } from './schema.ts';

/** What the three open processes share. The file gives no grid. */
const USUAL_GRID = 0.005;

const sides = z.array(z.number().positive()).min(1);
const number = z.int().min(0);
const entry = z.object({
  name: z.string().optional(),
  names: z.array(z.string()).optional(),
  layer: number.optional(),
  layers: z.array(number).optional(),
  'non-opc': z.object({
    datatype: z.union([number, z.array(number).min(1)]).optional(),
    width: sides,
    height: sides,
    space_to_fill: z.number().min(0),
    space_to_non_fill: z.number().min(0),
  }),
});
const schema = z.object({ layers: z.record(z.string(), entry) });

/** The rules file of OpenROAD's `density_fill`. It has no density limits, so those and the rest come from a preset. */
export function importFillRules(json: unknown, place: string, given?: Process): Process {
  const entries = Object.entries(parsed(schema, json, place).layers).flatMap(([key, group]) =>
    (group.names ?? [group.name ?? key]).map((name, k) => ({
      name,
      layer: group.layers?.[k] ?? group.layer,
      shapes: group['non-opc'],
    })),
  );
  const lacking = ({ metals }: Process): string | undefined =>
    entries.find(({ name }) => !metals.some((metal) => metal.name === name))?.name;
  const fitting = PRESETS.filter((preset) => lacking(preset) === undefined);
  if (!given && fitting.some(({ metals }) => metals[0].gds?.drawing !== fitting[0].metals[0].gds?.drawing)) {
    const names = fitting.map(({ name }) => name).join(' or ');
    throw new InputError(`${place}: these layers could be those of ${names}. Choose the process as well.`);
  }
  const bare = unknownProcess(
    entries.map(({ name }) => ({ name })),
    USUAL_GRID,
  );
  const base = given ?? fitting.at(0) ?? { ...bare, name: 'openroad' };
  const stray = lacking(base);
  if (stray !== undefined) throw new InputError(`${place}, layers: ${base.name} has no metal ${quote(stray)}.`);

  const metals = base.metals.map((metal): Metal => {
    const found = entries.find(({ name }) => name === metal.name);
    if (!found) return { ...metal, rules: undefined };
    const { width, height, datatype = 0, space_to_fill: fillSpace, space_to_non_fill: wireSpace } = found.shapes;
    const [minWidth, maxWidth] = [Math.min(...width, ...height), Math.max(...width, ...height)];
    const rules = { minWidth, maxWidth, fillSpace, wireSpace, minArea: metal.rules?.minArea };
    if (!metal.gds || found.layer === undefined) return { ...metal, rules };
    const fill = gdsPair(found.layer, [datatype].flat()[0]);
    const otherFill = [metal.gds.fill ?? [], metal.gds.otherFill ?? []].flat().filter((pair) => pair !== fill);
    return { ...metal, rules, gds: { ...metal.gds, fill, otherFill } };
  });
  return parseProcess({ ...base, metals }, place);
}
