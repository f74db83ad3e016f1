import { Save, Share } from 'lucide-react';
import type { ReactElement } from 'react';
import { showChipDialog } from '../../store/chip/actions.ts';
import { isCurrent, useEngine } from '../../store/engine.ts';
import { saveProject } from '../../store/saving.ts';
import { useCanvas } from '../../store/scene.ts';
import { keyTitle } from '../../store/shortcuts.ts';
import { Menu } from '../controls/menu.tsx';
import { exportDensity, exportNets, exportReport, exportSpef, exportView, exportViolations } from './exports.ts';

/** Figures that are out of date cannot be exported, since a file could not look out of date. */
export function SaveAndExport(): ReactElement {
  const engine = useEngine();
  const hasCanvas = useCanvas((state) => state.status !== 'no-webgl');
  const lacks = (figure: 'density' | 'check' | 'capacitance'): boolean =>
    !isCurrent(engine, figure) || !engine.project?.[figure].value;
  return (
    <>
      <button className="button quiet" title={`Save the project (${keyTitle('Mod+S')})`} onClick={saveProject}>
        <Save /> Save
      </button>
      <Menu
        icon={Share}
        label="Export"
        items={[
          ...(engine.project?.design.chip
            ? [
                {
                  title: 'Layout or fill alone…',
                  disabled: engine.project.filling !== null,
                  onSelect: () => showChipDialog('export'),
                },
                { title: 'Parasitics as SPEF', disabled: engine.project.filling !== null, onSelect: exportSpef },
              ]
            : []),
          {
            title: 'Report as HTML',
            disabled: lacks('density') || lacks('check') || !isCurrent(engine, 'capacitance'),
            onSelect: exportReport,
          },
          { title: 'View as PNG', disabled: !hasCanvas, onSelect: exportView },
          { title: 'Nets as CSV', disabled: lacks('capacitance'), onSelect: exportNets },
          { title: 'Violations as CSV', disabled: lacks('check'), onSelect: exportViolations },
          { title: 'Density as CSV', disabled: lacks('density'), onSelect: exportDensity },
        ]}
      />
    </>
  );
}
