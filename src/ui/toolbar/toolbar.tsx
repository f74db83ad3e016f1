import { Download, FolderOpen, LayoutGrid, Moon, Play, Sun, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { tidy } from '../../design/tidy.ts';
import { CATALOGUE } from '../../examples/catalogue.ts';
import { loadFill, runFill } from '../../store/actions.ts';
import { exportLayout } from '../../store/chip/actions.ts';
import { loadRevision } from '../../store/editing/revision.ts';
import { useEngine, useProject } from '../../store/engine.ts';
import { pickFiles } from '../../store/files.ts';
import { warn } from '../../store/notices.ts';
import { browseEarlier, openExample, openFiles } from '../../store/opening.ts';
import { setTheme, useTheme } from '../../store/theme.ts';
import { IconButton } from '../controls/icon-button.tsx';
import { Menu } from '../controls/menu.tsx';
import { HelpSheet } from '../help/help-sheet.tsx';
import { counted, microns } from '../format.ts';
import { useDesignParts } from '../use-design-parts.ts';

export function Toolbar(): ReactElement {
  const isOpen = useEngine((state) => state.project !== null);
  const isDark = useTheme((state) => state.theme === 'dark');
  const parts = useDesignParts();
  return (
    <header className="toolbar">
      <h1>
        <img src="icon.svg" alt="" width={20} height={20} /> Fillwright
      </h1>
      <Menu
        icon={FolderOpen}
        label="Open"
        items={[
          { title: 'Files or a zip…', onSelect: () => pickFiles('files', openFiles) },
          { title: 'Folder…', onSelect: () => pickFiles('folder', openFiles) },
          { title: 'Revised layout…', disabled: !isOpen, onSelect: () => pickFiles('files', loadRevision) },
          {
            title: 'Fill for this design…',
            disabled: !isOpen,
            onSelect: () => pickFiles('file', ([file]) => loadFill(file)),
          },
          { title: 'Autosaved work…', onSelect: browseEarlier },
        ]}
      />
      <Menu
        icon={LayoutGrid}
        label="Examples"
        items={CATALOGUE.map(({ name, title }) => ({ title, onSelect: () => openExample(name) }))}
      />
      {parts && <parts.SaveAndExport />}
      <div className="design-title">{isOpen && <DesignTitle />}</div>
      <HelpSheet />
      <IconButton
        icon={isDark ? Sun : Moon}
        label={isDark ? 'Light theme' : 'Dark theme'}
        onClick={() => setTheme(isDark ? 'light' : 'dark')}
      />
      {parts && <FillButtons />}
    </header>
  );
}

function DesignTitle(): ReactElement {
  const { name, boundary, unit, netCount, warnings } = useProject((state) => state.design);
  return (
    <>
      <strong data-testid="design-name">{name}</strong>
      <span className="muted">
        {tidy((boundary.x1 - boundary.x0) * unit)} × {microns(boundary.y1 - boundary.y0, unit)} ·{' '}
        {counted(netCount, 'net')}
      </span>
      {warnings.length > 0 && (
        <button className="button quiet warning" onClick={() => warn(warnings)}>
          <TriangleAlert /> {counted(warnings.length, 'warning')}
        </button>
      )}
    </>
  );
}

function FillButtons(): ReactElement {
  const fillName = useProject((state) => state.design.fillName);
  const hasFill = useProject((state) => state.fillCounts.some((fills) => fills > 0));
  const isFilling = useProject((state) => state.filling !== null);
  return (
    <>
      <button
        className="button"
        disabled={!hasFill || isFilling}
        title={fillName}
        onClick={() => exportLayout(fillName, false)}
      >
        <Download /> Download fill
      </button>
      <button className="button primary" disabled={isFilling} onClick={runFill}>
        <Play /> Run fill
      </button>
    </>
  );
}
