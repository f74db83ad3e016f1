import type { ReactElement } from 'react';
import { tidy } from '../../design/tidy.ts';
import { showChipDialog } from '../../store/chip/actions.ts';
import { useProject } from '../../store/engine.ts';
import { microns } from '../format.ts';
import { processTitle } from './process-text.ts';

/** The process and the boundary, each a way to change it. */
export function ChipSetup(): ReactElement | null {
  const { chip, boundary, unit, layers } = useProject((state) => state.design);
  if (!chip) return null;
  return (
    <section className="chip-setup">
      <p className="spread">
        <span className="muted">Process</span>
        <button className="link" title="Change or edit the process" onClick={() => showChipDialog('process')}>
          {processTitle(chip.process)}
        </button>
      </p>
      <p className="spread">
        <span className="muted">Boundary</span>
        <button className="link" title="Set the boundary" onClick={() => showChipDialog('boundary')}>
          {tidy((boundary.x1 - boundary.x0) * unit)} × {microns(boundary.y1 - boundary.y0, unit)}
        </button>
      </p>
      {!layers.some(({ fillable }) => fillable) && (
        <p className="hint warning">
          For viewing and density only. Fill needs a process that names the metals, with their fill layers, fill sizes,
          spacings and density limits.
        </p>
      )}
    </section>
  );
}
