import { Download } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { ChipSummary } from '../../engine/chip/summary.ts';
import { EXTENSIONS, type OutputFormat } from '../../formats/output.ts';
import { exportLayout, showChipDialog } from '../../store/chip/actions.ts';
import { useProject } from '../../store/engine.ts';
import { Checkbox } from '../controls/checkbox.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { Segments } from '../controls/segments.tsx';

const FORMAT_TITLES: Record<OutputFormat, string> = { gds: 'GDSII', oasis: 'OASIS', def: 'DEF', fill: 'Fill list' };
const CONTENTS = [
  ['filled', 'Design with its fill'],
  ['fill', 'Fill alone'],
] as const;

export function ExportDialog({ chip }: { chip: ChipSummary }): ReactElement {
  const stem = useProject((state) => state.design.name);
  const hasFill = useProject((state) => state.fillCounts.some((fills) => fills > 0));
  const [chosen, setFormat] = useState(chip.formats[0]);
  const [content, setContent] = useState<'filled' | 'fill'>('filled');
  const [isPacked, setPacked] = useState(false);
  const [isWriting, setWriting] = useState(false);
  // Fill alone needs nothing of the design's own format but the process's layers for it.
  const isStreamable = content === 'fill' && chip.process.metals.some(({ gds }) => gds?.fill);
  const formats = [...new Set<OutputFormat>([...chip.formats, ...(isStreamable ? (['gds', 'oasis'] as const) : [])])];
  const format = formats.includes(chosen) ? chosen : formats[0];
  const name = `${stem}.${content}${EXTENSIONS[format][0]}${isPacked ? '.gz' : ''}`;
  const write = async (): Promise<void> => {
    setWriting(true);
    await exportLayout(name, content === 'fill');
    showChipDialog(null);
  };
  return (
    <Dialog title="Export the layout" onClose={() => showChipDialog(null)}>
      <Segments label="Content" value={content} choices={CONTENTS} onChange={(choice) => setContent(choice)} />
      {formats.length > 1 && (
        <Segments
          label="Format"
          value={format}
          choices={formats.map((choice) => [choice, FORMAT_TITLES[choice]])}
          onChange={(choice) => setFormat(choice)}
        />
      )}
      <Checkbox checked={isPacked} onChange={setPacked}>
        Compress with gzip
      </Checkbox>
      {!hasFill && <p className="warning">There is no fill yet, so the file will hold none.</p>}
      <div className="spread">
        <span className="muted file-name">{name}</span>
        <button className="button primary" disabled={isWriting} onClick={write}>
          <Download /> {isWriting ? 'Writing…' : 'Download'}
        </button>
      </div>
    </Dialog>
  );
}
