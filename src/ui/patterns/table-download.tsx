import { proxy } from 'comlink';
import { Download } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { isCancellation, type Progress } from '../../jobs/job.ts';
import { studies, useProject } from '../../store/engine.ts';
import { saveFile } from '../../store/files.ts';

/** Makes a layer's whole fill table. Leaving stops it, and what was solved is kept for the next try. */
export function TableDownload({ layer }: { layer: number }): ReactElement {
  const name = useProject((state) => state.settings.technology.layers[layer].name);
  const [stage, setStage] = useState<string | null>(null);
  const [error, setError] = useState<string | null>(null);
  const stop = (): void => void studies.explorer.stopTable();
  useEffect(() => stop, []);
  const make = async (): Promise<void> => {
    let isRunning = true;
    setStage('starting');
    setError(null);
    try {
      const csv = await studies.explorer.table(
        layer,
        proxy((progress: Progress) => void (isRunning && setStage(progress.stage))),
      );
      saveFile(`${name}.fill-table.csv`, new TextEncoder().encode(csv));
    } catch (cause) {
      if (!isCancellation(cause)) setError((cause as Error).message);
    } finally {
      isRunning = false;
      setStage(null);
    }
  };
  return (
    <div className="spread pattern-table">
      {stage === null ? (
        <>
          <p className={error ? 'hint bad' : 'hint'}>
            {error ??
              `The fill table has the ratios of ${name} over all its legal sizes. Making it takes a few minutes.`}
          </p>
          <button className="button" onClick={make}>
            <Download /> Fill table as CSV
          </button>
        </>
      ) : (
        <>
          <p role="status">
            {name}: {stage}…
          </p>
          <button className="button" onClick={stop}>
            Stop
          </button>
        </>
      )}
    </div>
  );
}
