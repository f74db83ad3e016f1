import { useState, type ReactElement } from 'react';
import { tidy } from '../../design/tidy.ts';
import type { ChipSummary } from '../../engine/chip/summary.ts';
import { reopen, showChipDialog } from '../../store/chip/actions.ts';
import { useProject } from '../../store/engine.ts';
import { BoxFields } from '../controls/box-fields.tsx';
import { Dialog } from '../controls/dialog.tsx';

export function BoundaryDialog({ chip }: { chip: ChipSummary }): ReactElement {
  const { boundary, unit } = useProject((state) => state.design);
  const [box, setBox] = useState(boundary);
  const corners = [box.x0, box.y0, box.x1, box.y1].map((value) => tidy(value * unit));
  return (
    <Dialog title="Boundary" onClose={() => showChipDialog(null)}>
      <p className="muted">Density is measured within this box, and fill stays inside it.</p>
      <div className="pair">
        <BoxFields box={box} step={Math.round(1 / unit)} onChange={setBox} />
      </div>
      <div className="buttons">
        <button className="button primary" onClick={() => reopen('Set the boundary', { boundary: corners })}>
          Apply
        </button>
        {chip.hasOwnBoundary && (
          <button className="button" onClick={() => reopen('Reset the boundary', { boundary: undefined })}>
            Use the design’s own
          </button>
        )}
      </div>
    </Dialog>
  );
}
