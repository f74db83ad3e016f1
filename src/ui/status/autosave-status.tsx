import { TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { useAutosave } from '../../store/autosave.ts';
import { saveProject } from '../../store/saving.ts';

export function AutosaveStatus(): ReactElement {
  const status = useAutosave((state) => state.status);
  return (
    <div className="autosave muted" data-testid="autosave" data-value={status}>
      {status === 'writing' && 'Autosaving…'}
      {status === 'stored' && <span title="Kept in this browser. Save writes a project file.">Autosaved</span>}
      {status === 'failed' && (
        <button className="button quiet warning" onClick={saveProject}>
          <TriangleAlert /> Not autosaved: save to a file
        </button>
      )}
    </div>
  );
}
