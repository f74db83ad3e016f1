import './opening.css';
import { ArrowRight, FileUp, FolderOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { CATALOGUE } from '../../examples/catalogue.ts';
import { useAutosave } from '../../store/autosave.ts';
import { pickFiles } from '../../store/files.ts';
import { openExample, openFiles } from '../../store/opening.ts';
import { EarlierWork } from './earlier-work.tsx';

export function Welcome(): ReactElement {
  const hasEarlier = useAutosave((state) => state.earlier.length > 0);
  return (
    <div className="welcome">
      <div>
        <h2>Metal fill that keeps critical nets fast</h2>
        <p className="lead">Open a layout, see its density, fill it, and read what the fill costs each net.</p>
        {hasEarlier && (
          <>
            <h3>Go on with autosaved work</h3>
            <EarlierWork />
          </>
        )}
        <section className="drop-zone" aria-label="Open your own design">
          <FileUp />
          <strong>Drop a design’s files, its folder or a zip here</strong>
          <p className="muted">
            GDSII, OASIS, DEF with its LEF, an ICCAD 2018 contest or course case, or a saved .fillwright project. A
            SPEF, a timing report, a technology file or a .lyp may come along.
          </p>
          <div className="buttons">
            <button className="button primary" onClick={() => pickFiles('files', openFiles)}>
              Choose files…
            </button>
            <button className="button" onClick={() => pickFiles('folder', openFiles)}>
              <FolderOpen /> Choose a folder…
            </button>
          </div>
        </section>
        <h3>Or try an example</h3>
        <div className="examples">
          {CATALOGUE.map(({ name, title, description }) => (
            <button key={name} data-testid={`example-${name}`} onClick={() => openExample(name)}>
              <strong>
                {title} <ArrowRight />
              </strong>
              <span className="muted">{description}</span>
            </button>
          ))}
        </div>
        <p className="hint">Everything runs in this browser. Your files never leave your computer.</p>
      </div>
    </div>
  );
}
