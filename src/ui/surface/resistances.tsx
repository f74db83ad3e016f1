import type { ReactElement } from 'react';
import { useProject } from '../../store/engine.ts';
import { chooseSurface, useSurface } from '../../store/surface.ts';
import { selectNet, useView } from '../../store/view.ts';
import { LongList } from '../controls/long-list.tsx';
import { Placeholder } from '../controls/placeholder.tsx';
import { relativeChange } from '../format.ts';
import { Calibration } from './calibration.tsx';

const ROW_HEIGHT = 24;
const ROWS_IN_VIEW = 8;

export function Resistances(): ReactElement {
  const isOpen = useSurface((state) => state.showsResistance);
  return (
    <section>
      <details
        className="options"
        open={isOpen}
        onToggle={(event) => chooseSurface({ showsResistance: event.currentTarget.open })}
      >
        <summary>Resistance added to critical nets</summary>
        {isOpen && <Nets />}
      </details>
    </section>
  );
}

function Nets(): ReactElement {
  const { value: nets, current, error } = useSurface((state) => state.resistances);
  const isCalibrated = useProject((state) => state.settings.technology.surface?.calibrated?.includes('threeStep'));
  const picked = useView((view) => view.net);
  if (!nets) {
    return (
      <div aria-busy={!error}>
        <Placeholder doing="Polishing the wires" error={error} />
      </div>
    );
  }
  if (nets.length === 0) return <p className="hint">Mark a critical net first, in the Nets panel.</p>;
  return (
    <>
      <div className="resistances" aria-busy={!current} data-testid="resistances" data-value={nets[0].filled}>
        <div className="row heading hint">
          <Calibration isCalibrated={isCalibrated ?? false} />
          <span>{nets[0].drawn !== null && 'As drawn'}</span>
          <span>No fill</span>
          <span>With fill</span>
        </div>
        <div style={{ height: ROW_HEIGHT * Math.min(ROWS_IN_VIEW, nets.length) }}>
          <LongList length={nets.length} rowHeight={ROW_HEIGHT}>
            {(k, style) => {
              const { net, name, drawn, unfilled, filled } = nets[k];
              return (
                <button
                  key={net}
                  className="row"
                  style={style}
                  aria-current={picked === net}
                  onClick={() => selectNet(net)}
                >
                  <span title={name}>{name}</span>
                  <span>{drawn !== null && `${Number(drawn.toPrecision(3))} Ω`}</span>
                  <span>{relativeChange(1, 1 + unfilled)}</span>
                  <span>{relativeChange(1, 1 + filled)}</span>
                </button>
              );
            }}
          </LongList>
        </div>
      </div>
      <p className="hint">Dishing and erosion thin each wire, by the three-step model. Vias are left out.</p>
    </>
  );
}
