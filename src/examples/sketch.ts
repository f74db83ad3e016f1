import type { InputFile } from '../formats/input-file.ts';
import { processText } from './process-text.ts';

/** One metal layer. Lengths are nm, and `bottom` is its height above the substrate. */
export interface Metal {
  readonly minWidth: number;
  readonly minSpace: number;
  readonly maxWidth: number;
  readonly minDensity: number;
  readonly maxDensity: number;
  readonly bottom: number;
  readonly thickness: number;
}

/** Layers are numbered from 1, as in the files. */
export type Wire = readonly [x0: number, y0: number, x1: number, y1: number, net: number, layer: number];

export const GROUND = 0;
export const POWER = 1;

/** A generated design, before it is written as files. The die starts at the origin. */
export interface Sketch {
  readonly width: number;
  readonly height: number;
  readonly window: number;
  readonly metals: readonly Metal[];
  readonly wires: readonly Wire[];
  readonly critical: readonly number[];
}

export function contestFiles(name: string, sketch: Sketch): InputFile[] {
  return [
    textFile(`${name}.config`, [
      `design: ${name}.cut`,
      `output: ${name}.fill`,
      'rule_file: rule.dat',
      'process_file: process.dat',
      `critical_nets: ${sketch.critical.join(' ')}`,
      `power_nets: ${POWER}`,
      `ground_nets: ${GROUND}`,
    ]),
    textFile(`${name}.cut`, [
      `0 0 ${sketch.width} ${sketch.height} ; die`,
      ...sketch.wires.map((wire, k) => `${k + 1} ${wire.join(' ')} Normal`),
    ]),
    textFile(
      'rule.dat',
      sketch.metals.map((metal, k) => `${k + 1} conductor ${limits(metal)}`),
    ),
    textFile('process.dat', processText(sketch.window, sketch.metals)),
  ];
}

/** Lower layers weigh more, as they do in the course's own cases. */
export function courseFile(name: string, { width, height, window, metals, wires, critical }: Sketch): InputFile {
  return textFile(`${name}.txt`, [
    `0 0 ${width} ${height} ${window}`,
    `${critical.length} ${metals.length} ${wires.length}`,
    ...critical.map(String),
    ...metals.map((metal, k) => `${k + 1} ${limits(metal)} ${(metals.length - k + 1) / 2}`),
    ...wires.map((wire, k) => `${k + 1} ${wire.join(' ')}`),
  ]);
}

function limits({ minWidth, minSpace, maxWidth, minDensity, maxDensity }: Metal): string {
  return `${minWidth} ${minSpace} ${maxWidth} ${minDensity} ${maxDensity}`;
}

function textFile(name: string, lines: readonly string[]): InputFile {
  return { name, bytes: new TextEncoder().encode(`${lines.join('\n')}\n`) };
}
