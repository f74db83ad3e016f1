import type { Remote } from 'comlink';
import { create } from 'zustand';
import type { Chip } from '../../engine/chip/chip.ts';
import type { OpenOptions } from '../../formats/open.ts';
import type { Stored } from '../../formats/output.ts';
import { workspace } from '../engine.ts';
import { saveFile } from '../files.ts';
import { notify, reportError } from '../notices.ts';
import { whileBusy } from '../opening.ts';

export const chip = workspace.chip as unknown as Remote<Chip>;

export const useChipDialog = create<{ readonly dialog: 'process' | 'boundary' | 'export' | null }>(() => ({
  dialog: null,
}));

export function showChipDialog(dialog: 'process' | 'boundary' | 'export' | null): void {
  useChipDialog.setState({ dialog });
}

/** Another process, top cell or boundary under the same work, as one step of the history. */
export function reopen(label: string, options: OpenOptions): Promise<void> {
  showChipDialog(null);
  return whileBusy(async () => {
    const lines = await workspace.reopen(label, options);
    if (lines.length > 0) notify({ kind: 'warning', title: label, lines });
  }, 'Nothing was changed');
}

function savingOf(stored: Stored | undefined): string[] {
  if (!stored || stored.bytes >= stored.flatBytes) return [];
  const [taken, saved] = [stored.bytes, stored.flatBytes - stored.bytes].map((size) => size.toLocaleString('en'));
  return [`The fill takes ${taken} bytes, ${saved} fewer than as single rectangles.`];
}

export async function exportLayout(name: string, fillOnly: boolean): Promise<void> {
  try {
    const { bytes, warnings, stored } = await chip.write(name, fillOnly);
    saveFile(name, bytes);
    const lines = [...warnings, ...savingOf(stored)];
    if (warnings.length > 0) notify({ kind: 'warning', title: `${name} leaves something out`, lines });
    else if (lines.length > 0) notify({ kind: 'news', title: `Exported ${name}`, lines });
  } catch (error) {
    reportError(`${name} could not be written`, error);
  }
}
