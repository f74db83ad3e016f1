import { Download, FolderOpen } from 'lucide-react';
import { useCallback, useState, type ReactElement } from 'react';
import { findPreset, PRESETS } from '../../design/presets/index.ts';
import type { Process } from '../../design/process.ts';
import type { ChipSummary } from '../../engine/chip/summary.ts';
import { useAnswer } from '../../store/answer.ts';
import { chip as engine, reopen, showChipDialog } from '../../store/chip/actions.ts';
import { pickFiles, readFile, saveFile } from '../../store/files.ts';
import { Dialog } from '../controls/dialog.tsx';
import { presetOf, processTitle, startingText, textOf } from './process-text.ts';
import { RulesTable } from './rules-table.tsx';

/** How long typing must pause before the file is checked, in ms. */
const PAUSE = 200;

/** A preset or the user's own process. The table and the text are two views of one technology file. */
export function ProcessDialog({ chip }: { chip: ChipSummary }): ReactElement {
  const [text, setText] = useState(() => startingText(chip.process));
  /** What the table showed last. It stays while the text has a fault, which the table may then put right. */
  const [tabled, setTabled] = useState<Process | null>(null);
  const [loadFault, setLoadFault] = useState<string | null>(null);
  const check = useCallback(
    () => engine.readProcess({ name: 'Technology file', bytes: new TextEncoder().encode(text) }),
    [text],
  );
  const { value: valid, error } = useAnswer(check, PAUSE);
  if (valid && valid !== tabled) setTabled(valid);

  const type = (next: string): void => {
    setLoadFault(null);
    setText(next);
  };
  const show = (process: Process): void => {
    setTabled(process);
    type(textOf(process));
  };
  const load = (file: File): Promise<void> =>
    readFile(file)
      .then((read) => engine.readProcess(read))
      .then(show, (fault: Error) => setLoadFault(fault.message));
  const preset = presetOf(tabled ?? chip.process);
  const fault = loadFault ?? error;

  return (
    <Dialog title="Process" className="process-dialog" onClose={() => showChipDialog(null)}>
      <div className="spread">
        <select
          aria-label="Preset"
          value={preset?.name ?? ''}
          onChange={({ target }) => show(findPreset(target.value) as Process)}
        >
          {!preset && <option value="">{processTitle(tabled ?? chip.process)}</option>}
          {PRESETS.map(({ name }) => (
            <option key={name} value={name}>
              {name === chip.suggested ? `${name} (fits these layers)` : name}
            </option>
          ))}
        </select>
        <p className="hint">
          Presets are not sign-off. They restate published rules: run the foundry’s deck on the result.
        </p>
      </div>
      {tabled && <RulesTable process={tabled} onChange={show} />}
      <textarea
        aria-label="Technology file"
        aria-invalid={error !== null}
        spellCheck={false}
        wrap="off"
        value={text}
        onChange={({ target }) => type(target.value)}
      />
      <p className={fault ? 'bad' : 'hint'} role="status">
        {fault ??
          (chip.suggested
            ? 'In the file, lengths are µm and densities fractions. Your work is kept wherever it still fits.'
            : 'No preset fits these layers. List your metals from the bottom up, with your foundry’s figures in µm.')}
      </p>
      <div className="buttons">
        <button
          className="button primary"
          disabled={!valid}
          onClick={() => valid && reopen(`Use the process ${valid.name}`, { process: valid })}
        >
          Apply
        </button>
        <button
          className="button"
          disabled={!valid}
          onClick={() => saveFile(`${valid?.name}.json`, new TextEncoder().encode(text))}
        >
          <Download /> Download
        </button>
        <button
          className="button"
          title="A technology file, or OpenROAD’s fill.json"
          onClick={() => pickFiles('file', ([file]) => load(file))}
        >
          <FolderOpen /> Load…
        </button>
      </div>
    </Dialog>
  );
}
