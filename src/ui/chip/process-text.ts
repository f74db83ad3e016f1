import { findPreset } from '../../design/presets/index.ts';
import { UNKNOWN_PROCESS } from '../../design/process-choice.ts';
import type { Process } from '../../design/process.ts';
import { writeTechnology } from '../../formats/technology/file.ts';

/** The technology file, with each innermost list or object on one line, which makes it a third as long. */
export function textOf(process: Process): string {
  // A line break never lies inside a JSON string, so a name is never taken for structure.
  const innermost = /[[{]\n(?:.*[^[{\n]\n)+? *[\]}]/g;
  return new TextDecoder().decode(writeTechnology(process)).replace(innermost, (part) => part.replace(/\n */g, ' '));
}

/** An unknown process has no rules to edit, so it starts from one metal that shows every key which fill needs. */
export function startingText(process: Process): string {
  if (process.name !== UNKNOWN_PROCESS || process.metals.some(({ rules }) => rules)) return textOf(process);
  const drawing = process.metals[0]?.gds?.drawing ?? '1/0';
  const metal = {
    name: 'metal1',
    gds: { drawing, fill: drawing.replace(/\/.*/, drawing.endsWith('/99') ? '/98' : '/99') },
    rules: { minWidth: 1, maxWidth: 5, fillSpace: 1, wireSpace: 1 },
    windowDensity: { min: 0.3, max: 0.7 },
  };
  return textOf({ ...process, name: 'my-process', metals: [metal] });
}

/** The preset that this is in every figure, whatever the order of its keys. */
export function presetOf(process: Process): Process | undefined {
  const sorted = (_: string, value: unknown): unknown =>
    value instanceof Object && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  const preset = findPreset(process.name);
  return JSON.stringify(preset, sorted) === JSON.stringify(process, sorted) ? preset : undefined;
}

/** A changed preset must not pass for the preset. */
export function processTitle(process: Process): string {
  return findPreset(process.name) && !presetOf(process) ? `${process.name}, changed` : process.name;
}
