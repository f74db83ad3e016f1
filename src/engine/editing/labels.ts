import type { Settings } from '../../design/design.ts';

/** "1 fill", "1,200 fills". */
export function counted(value: number, noun: string): string {
  return `${value.toLocaleString('en')} ${noun}${value === 1 ? '' : 's'}`;
}

/** "layer M2", "3 layers". */
export function layersLabel({ technology }: Settings, layers: readonly number[]): string {
  return layers.length === 1 ? `layer ${technology.layers[layers[0]].name}` : counted(layers.length, 'layer');
}
