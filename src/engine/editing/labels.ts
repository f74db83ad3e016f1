import type { Settings } from '../../design/design.ts';

/** Made once and early: the first takes longer than an edit does. */
const NUMBERS = new Intl.NumberFormat('en');

/** "1 fill", "1,200 fills". */
export function counted(value: number, noun: string): string {
  return `${NUMBERS.format(value)} ${noun}${value === 1 ? '' : 's'}`;
}

/** "layer M2", "3 layers". */
export function layersLabel({ technology }: Settings, layers: readonly number[]): string {
  return layers.length === 1 ? `layer ${technology.layers[layers[0]].name}` : counted(layers.length, 'layer');
}
