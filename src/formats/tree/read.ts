import { z } from 'zod';
import { InputError } from '../../design/input-error.ts';
import type { InputFile } from '../input-file.ts';
import { parseJson } from '../json.ts';
import { parsed } from '../technology/schema.ts';
import { quote } from '../text.ts';

const FORMAT = 'fillwright-tree';
const VERSION = 1;

const name = z.string().min(1).max(200);
const amount = z.number().min(0).max(1e9);
const length = z.number().min(0.001).max(1e6);
const fraction = z.number().min(0).max(1, 'expected a fraction from 0 to 1, such as 0.35');
const bothSides = (one: z.ZodNumber): z.ZodType<number[]> =>
  z.preprocess((given) => (typeof given === 'number' ? [given, given] : given), z.array(one).length(2));

const node = z.strictObject({
  name,
  parent: name.optional(),
  resistance: amount.optional(),
  capacitance: amount.optional(),
  wire: z
    .strictObject({
      layer: name,
      length,
      width: length,
      space: bothSides(length),
      fill: bothSides(fraction).default([0, 0]),
    })
    .optional(),
  buffer: z.boolean().default(true),
  load: amount.optional(),
  required: z.number().min(-1e9).max(1e9).optional(),
});

const schema = z.strictObject({ nodes: z.array(node).min(2, 'expected a source and at least one sink') });

/** In Ω, fF, ps and µm. */
export interface TreeNode extends Omit<z.infer<typeof node>, 'parent'> {
  /** An earlier node, or -1 for the first, which is the source. */
  readonly parent: number;
  readonly isSink: boolean;
}

/** A routing tree in JSON. Its nodes may come in any order. */
export function readTree(file: InputFile): TreeNode[] {
  const { format, version, ...own } = parseJson(file);
  if (format !== FORMAT) {
    throw new InputError(`${file.name}, format: expected "${FORMAT}". For a net of a design, give --net.`);
  }
  if (version !== VERSION) {
    const later = typeof version === 'number' && version > VERSION;
    const cause = later ? `${version} needs a newer Fillwright. This one reads ${VERSION}` : `expected ${VERSION}`;
    throw new InputError(`${file.name}, version: ${cause}.`);
  }
  const { nodes } = parsed(schema, own, file.name);
  const fault = (at: string, cause: string): InputError => new InputError(`${file.name}, nodes[${at}]: ${cause}.`);

  const children = new Map<string | undefined, typeof nodes>([[undefined, []]]);
  for (const { name } of nodes) {
    if (children.has(name)) throw fault(name, 'two nodes have this name');
    children.set(name, []);
  }
  for (const one of nodes) {
    const { name, parent, wire, resistance, capacitance } = one;
    if (!children.get(parent)?.push(one)) throw fault(name, `there is no node ${quote(String(parent))} for its parent`);
    const values = Number(resistance !== undefined) + Number(capacitance !== undefined);
    if (parent === undefined ? wire || values > 0 : values !== (wire ? 0 : 2)) {
      const edge = 'give either "wire", or "resistance" and "capacitance"';
      throw fault(name, parent === undefined ? 'it has an edge but no parent' : edge);
    }
  }
  const sources = children.get(undefined) ?? [];
  if (sources.length === 0) throw new InputError(`${file.name}: every node has a parent, so there is no source.`);
  if (sources.length > 1) throw fault(sources[1].name, `it has no parent, but ${quote(sources[0].name)} is the source`);

  const ordered: TreeNode[] = [];
  const append = (one: (typeof nodes)[number], parent: number): void => {
    const isSink = children.get(one.name)?.length === 0 || one.load !== undefined || one.required !== undefined;
    ordered.push({ ...one, parent, isSink });
  };
  append(sources[0], -1);
  for (const [k, { name }] of ordered.entries()) for (const child of children.get(name) ?? []) append(child, k);
  const reached = new Set(ordered.map(({ name }) => name));
  const lost = nodes.find(({ name }) => !reached.has(name));
  if (lost) throw fault(lost.name, 'its parents form a loop, and never lead to the source');
  return ordered;
}
