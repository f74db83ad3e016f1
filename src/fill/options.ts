import { z } from 'zod';
import { InputError } from '../design/input-error.ts';
import { suggestion } from '../design/suggest.ts';
import type { FillMethod } from './method.ts';

const BOOLEANS = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

/** Checks a method's options and adds the defaults. A value may be text, as typed on the command line. */
export function parseOptions(method: FillMethod, given: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const names = Object.keys(method.options.shape);
  const options = method.options.parse({});
  for (const [name, raw] of Object.entries(given)) {
    if (!names.includes(name)) {
      throw new InputError(
        `The method ${method.name} has no option "${name}".${suggestion(name, names)} Its options are ${names.join(', ')}.`,
      );
    }
    const schema: z.ZodType = method.options.shape[name];
    const parsed = schema.safeParse(typeof raw === 'string' ? fromText(raw.trim(), options[name]) : raw);
    if (!parsed.success) throw new InputError(`The option ${name} is "${raw}", but must be ${describeRange(schema)}.`);
    options[name] = parsed.data;
  }
  return options;
}

function fromText(text: string, like: unknown): unknown {
  if (typeof like === 'boolean') return BOOLEANS.get(text.toLowerCase()) ?? text;
  return typeof like === 'number' && text !== '' ? Number(text.replace(/\s*%$/, 'e-2')) : text;
}

function describeRange(schema: z.ZodType): string {
  const { type, minimum, maximum, enum: choices } = z.toJSONSchema(schema);
  if (choices) return `one of ${choices.join(', ')}`;
  if (type === 'boolean') return 'true or false';
  return `a ${type === 'integer' ? 'whole ' : ''}number from ${minimum} to ${maximum}`;
}
