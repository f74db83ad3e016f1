import { Option } from 'commander';
import { COMPRESSIONS, type Stored } from '../formats/output.ts';
import { counted, grouped } from './figures.ts';

export function compressOption(): Option {
  const description = 'how GDSII and OASIS output finds arrays in the fill (default: regularity)';
  return new Option('--compress <search>', description).choices(COMPRESSIONS);
}

/** Nothing unless the output is GDSII or OASIS. */
export function storedLines(stored: Stored | undefined): string[] {
  if (!stored) return [];
  const { shapes, bytes, flatBytes } = stored;
  const saving = bytes < flatBytes ? `, ${grouped(flatBytes - bytes)} fewer than flat` : '';
  return [`The fill is stored as ${counted(shapes, 'shape')} in ${grouped(bytes)} bytes${saving}`];
}
