import { z } from 'zod';
import { InputError } from '../../design/input-error.ts';
import type { Process } from '../../design/process.ts';
import { quote } from '../text.ts';
import { surfaceSchema } from './surface-schema.ts';

const name = z.string().min(1).max(100);
const pair = z.string().regex(/^(0|[1-9]\d{0,9})\/(0|[1-9]\d{0,9})$/, 'expected a layer and datatype such as "68/20"');
const length = z.number().positive().max(100_000);
const space = z.number().min(0).max(1000);
const positive = z.number().positive();
const fraction = z.number().min(0).max(1, 'expected a fraction from 0 to 1, such as 0.35');

const range = z
  .strictObject({ min: fraction.default(0), max: fraction.default(1) })
  .refine(({ min, max }) => min <= max, { path: ['min'], message: 'it is above max' });

const layers = z.strictObject({
  drawing: pair,
  pin: pair.optional(),
  label: pair.optional(),
  fill: pair.optional(),
  otherFill: z.array(pair).optional(),
  noFill: z.array(pair).optional(),
  slit: pair.optional(),
});

const rules = z
  .strictObject({
    minWidth: length,
    maxWidth: length,
    fillSpace: space,
    wireSpace: space,
    minArea: positive.optional(),
  })
  .refine(({ minWidth, maxWidth }) => minWidth <= maxWidth, { path: ['minWidth'], message: 'it is above maxWidth' })
  .refine(({ minArea = 0, maxWidth }) => minArea <= maxWidth ** 2 + 1e-9, {
    path: ['minArea'],
    message: 'it is above the area of the largest fill',
  });

const stack = z
  .strictObject({
    bottom: length,
    thickness: length,
    permittivity: z.number().min(1),
    inCells: z.boolean().optional(),
    area: positive.optional(),
    edge: positive.optional(),
    plate: positive.optional(),
    fringeDown: positive.optional(),
    sidewall: z.strictObject({ k: positive, d: z.number() }).optional(),
  })
  .refine(({ sidewall, thickness }) => !sidewall || sidewall.d > -thickness, {
    path: ['sidewall', 'd'],
    message: 'it must be above minus the thickness',
  });

const metal = z.strictObject({
  name,
  gds: layers.optional(),
  via: z.strictObject({ name, gds: pair.optional(), plate: pair.optional() }).optional(),
  resistance: z.strictObject({ sheet: positive, via: z.number().min(0).optional() }).optional(),
  rules: rules.optional(),
  windowDensity: range.optional(),
  dieDensity: range.optional(),
  keepClear: z.array(z.strictObject({ gds: pair, space })).optional(),
  stack: stack.optional(),
});

const metals = z
  .array(metal)
  .min(1)
  .max(64)
  .superRefine((all, context) => {
    const fault = (path: PropertyKey[], message: string): void => context.addIssue({ code: 'custom', path, message });
    all.forEach(({ name, gds, rules, stack }, k) => {
      const below = all[k - 1]?.stack;
      const earlier = all.slice(0, k);
      if (earlier.some((other) => other.name === name)) fault([k, 'name'], 'two metals have this name');
      if (rules && gds && !gds.fill) fault([k, 'gds', 'fill'], 'a metal with rules needs a layer for its fill');
      for (const key of ['drawing', 'fill'] as const) {
        const taken = earlier.find((other) => gds?.[key] && [other.gds?.drawing, other.gds?.fill].includes(gds[key]));
        if (taken) fault([k, 'gds', key], `${taken.name} has this layer too`);
      }
      if (!stack && all.some((other) => other.stack)) fault([k, 'stack'], 'give it for every metal or for none');
      if (stack && below && stack.bottom <= below.bottom + below.thickness) {
        fault([k, 'stack', 'bottom'], 'it must lie above the top of the metal before it');
      }
    });
  });

const active = z.strictObject({
  name,
  gds: layers.pick({ drawing: true, otherFill: true, noFill: true }).extend({ tap: pair.optional(), fill: pair }),
  rules: rules.safeExtend({
    fillSpace: space.positive(),
    perforated: z.boolean().optional(),
    minEnclosedArea: positive.max(1e6).optional(),
  }),
  windowDensity: range.optional(),
  dieDensity: range.optional(),
  keepClear: z.array(z.strictObject({ gds: pair, space, inside: space.optional() })).optional(),
  oxideShrink: space.max(10).optional(),
});

const schema: z.ZodType<Process> = z.strictObject({
  name,
  grid: length,
  edgeSpace: space.default(0),
  boundary: z.array(pair).default([]),
  sealRing: z.array(pair).default([]),
  window: z.strictObject({ size: length, steps: z.int().min(1).max(1000), flush: z.boolean().default(true) }),
  metals,
  active: active.optional(),
  surface: surfaceSchema.optional(),
});

/** The value as a process, or an error that names `place` and the first key at fault. */
export function parseProcess(value: unknown, place: string): Process {
  return parsed(schema, value, place);
}

export function parsed<Value>(type: z.ZodType<Value>, value: unknown, place: string): Value {
  const result = type.safeParse(value);
  if (result.success) return result.data;
  // A misspelt key also leaves the right one missing, and is the more useful of the two to hear about.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  let found = value;
  let key = '';
  for (const step of issue.path) {
    found = (found as Record<PropertyKey, unknown> | undefined)?.[step];
    const label = (found as { name?: unknown } | undefined)?.name;
    key += typeof step === 'number' ? `[${typeof label === 'string' ? label : step}]` : `${key && '.'}${String(step)}`;
  }
  const cause =
    issue.code === 'unrecognized_keys'
      ? `there is no key ${quote(issue.keys[0])}`
      : found === undefined && issue.code === 'invalid_type'
        ? 'it is missing'
        : issue.message.replace(/^(Invalid input|Too small|Too big): /, '');
  throw new InputError(`${place}${key && `, ${key}`}: ${cause}.`);
}
