import { RUN } from '../../design/hierarchy.ts';
import { InputError } from '../../design/input-error.ts';
import { quote } from '../text.ts';
import type { Collector } from './collect.ts';

/** Our fill is known by this name. It has the top cell's in it, so a filled block keeps its fill inside a chip. */
export const FILL_PREFIX = 'FILLWRIGHT_FILL_';

/** Where KLayout notes which library a cell came from. It places cells, but is no part of a design. */
export const CONTEXT_CELL = '$$$CONTEXT_INFO$$$';

export function fillCellName(top: string): string {
  return FILL_PREFIX + top;
}

/** A cell of fill that instances of a master share. */
export function partName(number: number, top: string): string {
  return `FILLWRIGHT_PART_${number}_${top}`;
}

export function isPartName(name: string, top: string): boolean {
  return /^FILLWRIGHT_PART_\d+_(.*)$/s.exec(name)?.[1] === top;
}

/** Short, as every array spells it out, and a hash (FNV-1a), so that the cells of blocks filled apart rarely clash. */
export function shapeCellName(content: string): string {
  let hash = 0x811c9dc5;
  for (let k = 0; k < content.length; k++) hash = Math.imul(hash ^ content.charCodeAt(k), 0x01000193);
  return `FW${(hash >>> 1).toString(36).toUpperCase().padStart(6, '0')}`;
}

export function isShapeCellName(name: string): boolean {
  return /^FW[0-9A-Z]{6}$/.test(name);
}

/** Open again with one of `tops` as the option `top`. */
export class SeveralTopsError extends InputError {
  readonly file: string;
  readonly tops: string[];

  constructor(file: string, tops: string[]) {
    super(`${file} has ${tops.length} top cells: ${someOf(tops)}. Pick one with --top.`);
    this.file = file;
    this.tops = tops;
  }
}

/** Any cell may be asked for. Otherwise it is the one that nothing places, leaving aside those that are empty. */
export function chooseTop({ cells, placements, pairs }: Collector, file: string, wanted?: string): number {
  const placed = new Set<number>();
  for (const { name, placements: rows } of cells) {
    if (name !== CONTEXT_CELL) for (let k = rows[0]; k < rows[1]; k++) placed.add(placements.cell[k]);
  }
  const roots = [...cells.keys()].filter((cell) => !placed.has(cell) && cells[cell].name !== CONTEXT_CELL);
  const drawn = new Set(pairs.flatMap(({ runs }) => runs.filter((_, k) => k % RUN === 0)));
  const used = roots.filter((cell) => drawn.has(cell) || cells[cell].placements[0] < cells[cell].placements[1]);
  const tops = used.length > 0 ? used : roots;
  const names = tops.map((cell) => cells[cell].name).sort();
  if (tops.length === 0) throw new InputError(`${file} has no cells.`);
  if (!wanted) {
    if (tops.length > 1) throw new SeveralTopsError(file, names);
    return tops[0];
  }
  const top = cells.findIndex(({ name }) => name === wanted);
  if (top < 0) throw new InputError(`${file} has no cell ${quote(wanted)}. At the top it has ${someOf(names)}.`);
  return top;
}

function someOf(names: readonly string[]): string {
  const shown = names.slice(0, 12).map(quote);
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
}
