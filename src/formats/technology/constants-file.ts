import { InputError } from '../../design/input-error.ts';
import type { SurfaceConstants } from '../../design/surface-constants.ts';
import { checkConstants, laidOver } from '../../design/surface-limits.ts';
import type { InputFile } from '../input-file.ts';
import { parseJson } from '../json.ts';
import { FORMAT, isTechnologyFile, VERSION } from './file.ts';

/** A technology file that states `surface` and nothing else. It suits any design, and leaves its process alone. */
export function isConstantsFile(file: InputFile): boolean {
  return surfaceAlone(file) !== undefined;
}

/** The `surface` of a technology file, whether or not it states more, laid over the constants that are in force. */
export async function readConstants(file: InputFile, base?: SurfaceConstants): Promise<SurfaceConstants> {
  const surface = laidOver(base, await statedConstants(file));
  checkConstants(surface);
  return surface;
}

async function statedConstants(file: InputFile): Promise<SurfaceConstants> {
  const alone = surfaceAlone(file);
  if (alone) {
    const [{ parsed }, { surfaceAloneSchema }] = await Promise.all([
      import('./schema.ts'),
      import('./surface-schema.ts'),
    ]);
    return parsed(surfaceAloneSchema, alone, file.name).surface;
  }
  const surface = isTechnologyFile(file) && (await import('./read.ts')).readTechnology(file).surface;
  if (!surface) throw new InputError(`${file.name} is not a technology file with "surface" constants.`);
  return surface;
}

export function writeConstants(surface: SurfaceConstants): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify({ format: FORMAT, version: VERSION, surface }, null, 2)}\n`);
}

function surfaceAlone(file: InputFile): object | undefined {
  if (!isTechnologyFile(file)) return undefined;
  try {
    const { format, version, ...own } = parseJson(file);
    return format === FORMAT && version === VERSION && Object.keys(own).join() === 'surface' ? own : undefined;
  } catch {
    // The reader of whole technology files says what is wrong with it.
    return undefined;
  }
}
