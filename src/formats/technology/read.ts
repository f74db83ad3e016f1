import { InputError } from '../../design/input-error.ts';
import { findPreset, PRESETS } from '../../design/presets/index.ts';
import type { Process } from '../../design/process.ts';
import type { InputFile } from '../input-file.ts';
import { isObject, parseJson, type Json } from '../json.ts';
import { quote } from '../text.ts';
import { FORMAT, VERSION } from './file.ts';
import { importFillRules } from './openroad.ts';
import { parseProcess } from './schema.ts';

/** Deeper than any key of the format. */
const MAX_DEPTH = 8;

/** A technology file, or OpenROAD's fill rules. A file that extends no preset of its own choice is laid over `base`. */
export function readTechnology(file: InputFile, base?: Process): Process {
  const json = parseJson(file);
  if ('layers' in json && !('format' in json)) return importFillRules(json, file.name, base);
  const { format, version, extends: parent, ...own } = json;
  if (format !== FORMAT) throw new InputError(`${file.name}, format: expected "${FORMAT}".`);
  if (version !== VERSION) {
    const later = typeof version === 'number' && version > VERSION;
    const cause = later ? `${version} needs a newer Fillwright. This one reads ${VERSION}` : `expected ${VERSION}`;
    throw new InputError(`${file.name}, version: ${cause}.`);
  }
  const preset = parent === undefined ? base : findPreset(String(parent));
  if (parent !== undefined && !preset) {
    const names = PRESETS.map(({ name }) => name).join(', ');
    throw new InputError(`${file.name}, extends: there is no preset ${quote(String(parent))}. Choose from ${names}.`);
  }
  return parseProcess(preset ? extended(preset, own) : patched({}, own, 0), file.name);
}

/** Metals are matched by name, and new ones go on top. */
function extended(preset: Process, own: Json): unknown {
  const { metals: changes } = own;
  if (!Array.isArray(changes)) return patched(preset, own, 0);
  const metals: unknown[] = [...preset.metals];
  for (const change of changes) {
    const known = preset.metals.findIndex(({ name }) => name === change?.name);
    const k = known < 0 ? metals.length : known;
    metals[k] = patched(metals[k], change, 0);
  }
  return patched(preset, { ...own, metals }, 0);
}

/** As JSON Merge Patch has it: objects merge, null removes a key, and anything else replaces. */
function patched(target: unknown, patch: unknown, depth: number): unknown {
  if (!isObject(patch) || depth > MAX_DEPTH) return patch;
  const entries = new Map(Object.entries(isObject(target) ? target : {}));
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) entries.delete(key);
    else entries.set(key, patched(entries.get(key), value, depth + 1));
  }
  return Object.fromEntries(entries);
}
