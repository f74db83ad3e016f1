import { InputError } from '../design/input-error.ts';
import type { InputFile } from '../formats/input-file.ts';
import { blockSketch } from './block.ts';
import { chipFiles } from './chip.ts';
import { contrastsSketch } from './contrasts.ts';
import { contestFiles, courseFile, type Sketch } from './sketch.ts';
import { smallSketch } from './small.ts';

export interface Example {
  readonly name: string;
  /** As a contest case: config, layout, rule and process file. */
  files(): InputFile[];
  /** The same wires and rules as a course case. */
  courseFile(): InputFile;
}

function example(name: string, sketch: () => Sketch): Example {
  return { name, files: () => contestFiles(name, sketch()), courseFile: () => courseFile(name, sketch()) };
}

/** Those that are benchmark cases. */
export const EXAMPLES: readonly Example[] = [
  example('small', smallSketch),
  example('block', blockSketch),
  example('contrasts', contrastsSketch),
];

/** Of any entry of the catalogue. */
export function exampleFiles(name: string): InputFile[] {
  const files = name === 'chip' ? chipFiles() : EXAMPLES.find((candidate) => candidate.name === name)?.files();
  if (!files) throw new InputError(`There is no example named "${name}".`);
  return files;
}
