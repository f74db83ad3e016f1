import './chip.css';
import type { ReactElement } from 'react';
import { useChipDialog } from '../../store/chip/actions.ts';
import { useEngine } from '../../store/engine.ts';
import { BoundaryDialog } from './boundary-dialog.tsx';
import { ExportDialog } from './export-dialog.tsx';
import { ProcessDialog } from './process-dialog.tsx';

const DIALOGS = { process: ProcessDialog, boundary: BoundaryDialog, export: ExportDialog };

export function ChipDialogs(): ReactElement | null {
  const dialog = useChipDialog((state) => state.dialog);
  const chip = useEngine((state) => state.project?.design.chip);
  if (!dialog || !chip) return null;
  const Shown = DIALOGS[dialog];
  return <Shown chip={chip} />;
}
