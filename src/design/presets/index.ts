import type { Process } from '../process.ts';
import { GF180 } from './gf180.ts';
import { SG13G2 } from './sg13g2.ts';
import { SKY130, SKY130_28 } from './sky130.ts';

/** Defaults from each PDK's published rules and decks. They are not sign-off. */
export const PRESETS: readonly Process[] = [SKY130, SKY130_28, SG13G2, GF180];

export function findPreset(name: string): Process | undefined {
  return PRESETS.find((preset) => preset.name === name.toLowerCase());
}
