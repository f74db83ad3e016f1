import { z } from 'zod';
import { InputError } from '../design/input-error.ts';
import { WEIGHT_COUNT, type SurrogateModel } from '../design/surrogate.ts';
import type { InputFile } from './input-file.ts';
import { plainText } from './text.ts';

const FORMAT = 'fillwright-surrogate';
const VERSION = 1;
/** Far beyond any trained weight, and small enough that no sum in the network overflows. */
const MAX_WEIGHT = 100;

/** A model, as its own file and a project hold it. The version stands for the network's layers and inputs too. */
export const storedSurrogate = z.object({
  window: z.number().positive(),
  scale: z.number().positive(),
  error: z.number().min(0),
  weights: z.array(z.number().min(-MAX_WEIGHT).max(MAX_WEIGHT)).length(WEIGHT_COUNT).readonly(),
});

export function writeSurrogate(model: SurrogateModel): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...model })}\n`;
}

export function readSurrogate(file: InputFile): SurrogateModel {
  const stored = parse(new TextDecoder().decode(plainText(file)));
  if (stored?.format !== FORMAT) throw new InputError(`${file.name} is not a whole surrogate model of Fillwright.`);
  if (stored.version !== VERSION) {
    throw new InputError(
      `${file.name} is a surrogate model of another version. This Fillwright reads version ${VERSION}.`,
    );
  }
  const { data, error } = storedSurrogate.safeParse(stored);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(`${file.name} is damaged, at ${path.join('.')}: ${message}.`);
}

function parse(text: string): Record<string, unknown> | null {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
