import type { InputFile } from '../formats/input-file.ts';
import { blockSketch } from './block.ts';
import { contrastsSketch } from './contrasts.ts';
import { contestFiles, courseFile, type Sketch } from './sketch.ts';
import { smallSketch } from './small.ts';

export interface Example {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** As a contest case: config, layout, rule and process file. */
  files(): InputFile[];
  /** The same wires and rules as a course case. */
  courseFile(): InputFile;
}

function example(name: string, title: string, description: string, sketch: () => Sketch): Example {
  return {
    name,
    title,
    description,
    files: () => contestFiles(name, sketch()),
    courseFile: () => courseFile(name, sketch()),
  };
}

export const EXAMPLES: readonly Example[] = [
  example('small', 'Two critical nets', 'Three layers, with a dense corner and an empty one.', smallSketch),
  example('block', 'Routed block', 'Six layers and 50,000 wires, with a power grid and 24 critical nets.', blockSketch),
  example('contrasts', 'Polishing test die', 'Three layers of fine and wide lines, dense and sparse.', contrastsSketch),
];
