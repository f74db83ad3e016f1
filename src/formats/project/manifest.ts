import { z } from 'zod';
import type { CriticalNet, Settings } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import type { Region } from '../../design/region.ts';
import type { LayerRules, WindowRule } from '../../design/technology.ts';
import type { Recipe, Work } from '../../design/work.ts';
import { MAX_COORDINATE } from '../fields.ts';
import type { InputFile } from '../input-file.ts';
import type { OpenOptions } from '../reading.ts';
import { storedSurrogate } from '../surrogate-file.ts';
import { surfaceSchema } from '../technology/surface-schema.ts';
import { FORMAT, VERSION } from './identity.ts';

// Version 1 of docs/project-file.md. It is written out here, apart from the program's own types, because files that
// were saved must open for ever: add only optional keys, and raise the version for anything else.

const coordinate = z.int().min(-MAX_COORDINATE).max(MAX_COORDINATE);
const length = z.int().min(0);
const fraction = z.number().min(0).max(1);
const ordered = { error: 'the minimum is above the maximum' };

/** A name, or for the later ones of several nets that share a name, the name and how many come before. */
const net = z.union([z.string(), z.tuple([z.string(), z.int().min(1)])]);

const shapes = z.object({ part: z.string(), count: length });

const layer = z
  .object({
    name: z.string(),
    fillable: z.boolean(),
    minWidth: length,
    maxWidth: length,
    fillSpace: length,
    wireSpace: length,
    minDensity: fraction,
    maxDensity: fraction,
    dieDensity: z.object({ min: fraction, max: fraction }).optional(),
    minArea: z.number().min(0).optional(),
    fill: shapes.optional(),
    handmade: shapes.optional(),
    erased: shapes.optional(),
  })
  .refine(
    (rules) => rules.minDensity <= rules.maxDensity && (!rules.fillable || rules.minWidth <= rules.maxWidth),
    ordered,
  );

const isRectilinear = (xy: number[]): boolean =>
  xy.length % 2 === 0 &&
  xy.every((x, k) => k % 2 === 1 || x === xy[(k + 2) % xy.length] || xy[k + 1] === xy[(k + 3) % xy.length]);

const region = z.object({
  name: z.string(),
  kind: z.enum(['keep-out', 'target', 'locked']),
  enabled: z.boolean(),
  layers: z.array(z.string()),
  outline: z.array(coordinate).min(8).refine(isRectilinear, { error: 'it is not a rectilinear polygon' }),
  minDensity: fraction.optional(),
  maxDensity: fraction.optional(),
  maxWidth: length.optional(),
});

const work = z.object({
  window: z
    .object({ size: z.int().positive(), steps: z.int().positive(), flush: z.boolean().optional() })
    .refine(({ size, steps }) => steps <= size, { error: 'it has more steps than units' }),
  layers: z.array(layer),
  critical: z
    .array(
      z.object({
        net,
        weight: z.number().min(0),
        keepOff: length.optional(),
        budget: z.object({ added: z.number(), relative: z.boolean() }).optional(),
      }),
    )
    .optional(),
  ground: z.array(net).optional(),
  regions: z.array(region),
  surface: surfaceSchema.optional(),
  recipe: z.object({
    method: z.string().optional(),
    options: z.record(z.string(), z.unknown()).optional(),
    effort: z.enum(['fast', 'normal', 'best']).optional(),
    sti: z.record(z.string(), z.unknown()).optional(),
    surrogate: storedSurrogate.optional(),
  }),
});

const manifest = z.object({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  inputs: z.array(z.object({ name: z.string(), part: z.string() })).min(1),
  options: z.object({
    top: z.string().optional(),
    boundary: z.array(z.number()).length(4).optional(),
    process: z.string().optional(),
  }),
  unit: z.number().positive(),
  work,
  snapshots: z.array(z.object({ name: z.string(), work })),
});

export type SavedWork = z.output<typeof work>;
export type Manifest = z.output<typeof manifest>;
export type NetName = z.output<typeof net>;

export const SHAPE_SETS = ['fill', 'handmade', 'erased'] as const;

export function damaged(project: string, cause: string): InputError {
  return new InputError(`${project}: the project file is damaged: ${cause}.`);
}

export function readManifest({ bytes }: InputFile, project: string): Manifest {
  let json: { version?: unknown };
  try {
    json = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw damaged(project, 'its project.json is not valid JSON');
  }
  if (typeof json.version === 'number' && json.version > VERSION) {
    throw new InputError(
      `${project} was saved by a newer Fillwright, in format version ${json.version}. This one reads up to version ` +
        `${VERSION}. Update Fillwright to open it.`,
    );
  }
  const { data, error } = manifest.safeParse(json);
  if (error) throw damaged(project, `in project.json, ${faultOf(error)}`);
  return data;
}

/** Keeps only the keys of the format, and refuses what could not be read back. */
export function writeManifest(given: z.input<typeof manifest>): Uint8Array {
  const { data, error } = manifest.safeParse(given);
  if (error) throw new Error(`A project file cannot hold this work, ${faultOf(error)}.`);
  return new TextEncoder().encode(JSON.stringify(data, null, 1));
}

function faultOf({ issues: [{ path, message }] }: z.ZodError): string {
  return `at ${path.join('.')}: ${message}`;
}

type None<Keys extends never> = Keys;

/** Fails to compile when the program gains a setting that the format would silently drop. */
export type Unsaved = None<
  | Exclude<keyof Work, keyof SavedWork | (typeof SHAPE_SETS)[number] | 'settings'>
  | Exclude<keyof Settings, keyof SavedWork | 'technology'>
  | Exclude<keyof WindowRule, keyof SavedWork['window']>
  | Exclude<keyof LayerRules, keyof SavedWork['layers'][number] | 'keepClear'>
  | Exclude<keyof CriticalNet, keyof NonNullable<SavedWork['critical']>[number]>
  | Exclude<keyof Region, keyof SavedWork['regions'][number] | 'id'>
  | Exclude<keyof Recipe, keyof SavedWork['recipe']>
  | Exclude<keyof OpenOptions, keyof Manifest['options'] | 'nets'>
>;
