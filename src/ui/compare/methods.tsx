import { Table2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { compareMethods, stopComparing, toggleMethod, useComparing } from '../../store/comparing.ts';
import { useEngine, useProject } from '../../store/engine.ts';
import { Checkbox } from '../controls/checkbox.tsx';
import { MethodTable } from './method-table.tsx';

export function Methods(): ReactElement {
  // sti fills another layer than the rest do, so its figures would not compare with theirs.
  const methods = useProject((state) => state.design.methods).filter(({ name }) => name !== 'sti');
  const hasRules = useProject((state) => state.settings.technology.layers.some(({ fillable }) => fillable));
  const ticked = useComparing((state) => state.ticked);
  const comparison = useEngine((state) => state.comparison);
  const chosen = methods.map(({ name }) => name).filter((name) => ticked.has(name));
  return (
    <section>
      <h3 id="methods">Methods</h3>
      <div className="pair method-choice" role="group" aria-labelledby="methods">
        {methods.map(({ name, goal }) => (
          <span key={name} title={goal}>
            <Checkbox checked={ticked.has(name)} onChange={() => toggleMethod(name)}>
              {name}
            </Checkbox>
          </span>
        ))}
      </div>
      <p className="hint">
        The quick ones are ticked to start with. Each runs in the background, with its options and the effort from the
        Fill panel.
      </p>
      {comparison?.isRunning ? (
        <div className="spread">
          <span className="muted" role="status">
            {comparison.rows.filter(({ figures, error }) => figures ?? error).length} of {comparison.rows.length}{' '}
            methods
          </span>
          <button className="button" onClick={stopComparing}>
            Stop comparing
          </button>
        </div>
      ) : (
        <button className="button" disabled={!hasRules || chosen.length === 0} onClick={() => compareMethods(chosen)}>
          <Table2 /> Compare methods
        </button>
      )}
      {comparison && <MethodTable {...comparison} />}
    </section>
  );
}
