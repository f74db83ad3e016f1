import './patterns.css';
import { useCallback, useId, useState, type ReactElement } from 'react';
import type { Question } from '../../capacitance/patterns/pattern.ts';
import type { Region } from '../../design/region.ts';
import { tidy } from '../../design/tidy.ts';
import type { Exploration } from '../../engine/explore/exploration.ts';
import { edit } from '../../store/actions.ts';
import { useAnswer } from '../../store/answer.ts';
import { studies, useProject } from '../../store/engine.ts';
import { useView } from '../../store/view.ts';
import { Dialog } from '../controls/dialog.tsx';
import { NumberField } from '../controls/number-field.tsx';
import { Placeholder } from '../controls/placeholder.tsx';
import { layerTitle } from '../format.ts';
import { PatternResults } from './pattern-results.tsx';
import { TableDownload } from './table-download.tsx';

interface Props {
  /** The one that is selected. */
  readonly region?: Region;
  onClose(): void;
}

export function PatternDialog({ region: selected, onClose }: Props): ReactElement {
  const id = useId();
  const { technology, regions = [] } = useProject((state) => state.settings);
  const fillable = [...technology.layers.keys()].filter((k) => technology.layers[k].fillable);
  const [layer, setLayer] = useState(() => {
    const choices = selected?.layers.length ? selected.layers : fillable;
    return choices.find((k) => k === useView.getState().layer) ?? choices[0] ?? 0;
  });
  const [asked, setAsked] = useState<Partial<Question>>({});
  // The fields keep the defaults of the last answer while there is none.
  const [answered, setAnswered] = useState<Question | null>(null);
  const [regionId, setRegionId] = useState(selected?.id);
  const { value: found, error } = useAnswer<Exploration>(
    useCallback(() => studies.explorer.explore(layer, asked), [layer, asked]),
  );
  if (found && found.question !== answered) setAnswered(found.question);
  const question = answered && { ...answered, ...(!found && asked) };
  const targets = regions.filter(({ kind, layers }) => kind !== 'keep-out' && layers.includes(layer));
  const target = targets.find((region) => region.id === regionId) ?? targets[0];
  const ask = (change: Partial<Question>): void => setAsked({ ...asked, ...change });
  const pickLayer = (next: number): void => {
    setLayer(next);
    setAsked({});
  };
  const apply = (rank: number): void => {
    if (found) void edit({ kind: 'pattern', region: target.id, layer, pattern: found.patterns[rank].pattern });
    onClose();
  };
  return (
    <Dialog title="Pattern explorer" className="pattern-dialog" onClose={onClose}>
      <div className="pattern-question">
        <div className="field">
          <label htmlFor={`${id}-layer`}>Layer</label>
          <select id={`${id}-layer`} value={layer} onChange={(event) => pickLayer(Number(event.target.value))}>
            {fillable.map((k) => (
              <option key={k} value={k}>
                {layerTitle(technology.layers[k].name)}
              </option>
            ))}
          </select>
        </div>
        {question && (
          <>
            <NumberField
              label="Wire width"
              unit="µm"
              value={question.wireWidth}
              min={0.001}
              step={0.05}
              onCommit={(wireWidth) => ask({ wireWidth })}
            />
            <NumberField
              label="Gap"
              unit="µm"
              value={question.gap}
              min={0.001}
              step={0.1}
              onCommit={(gap) => ask({ gap })}
            />
            <NumberField
              label="Fill in the gap"
              unit="%"
              value={100 * question.density}
              min={1}
              max={99}
              step={5}
              onCommit={(share) => ask({ density: tidy(share / 100) })}
            />
            <div className="field">
              <label htmlFor={`${id}-region`}>Apply to</label>
              <select
                id={`${id}-region`}
                value={target?.id ?? ''}
                disabled={!target}
                onChange={(event) => setRegionId(Number(event.target.value))}
              >
                {!target && <option value="">No region</option>}
                {targets.map((region) => (
                  <option key={region.id} value={region.id}>
                    {region.name}
                  </option>
                ))}
              </select>
            </div>
          </>
        )}
      </div>
      {found ? (
        <PatternResults found={found} layer={layer} onApply={target && apply} />
      ) : (
        <div className="pattern-waiting">
          <Placeholder doing="Solving each pattern" error={error} />
        </div>
      )}
      {question && <TableDownload key={layer} layer={layer} />}
    </Dialog>
  );
}
