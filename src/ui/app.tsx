import type { ReactElement } from 'react';
import { useEngine } from '../store/engine.ts';
import { useOpening } from '../store/opening.ts';
import { LayoutCanvas } from './canvas/layout-canvas.tsx';
import { DropTarget } from './opening/drop-target.tsx';
import { EarlierWorkDialog } from './opening/earlier-work.tsx';
import { MissingFiles } from './opening/missing-files.tsx';
import { TopChoice } from './opening/top-choice.tsx';
import { Welcome } from './opening/welcome.tsx';
import { NoticeBanner } from './status/notice-banner.tsx';
import { Toolbar } from './toolbar/toolbar.tsx';
import { useDesignParts } from './use-design-parts.ts';

export function App(): ReactElement {
  const isOpen = useEngine((state) => state.project !== null);
  const isIncomplete = useOpening((state) => state.incomplete !== null);
  const parts = useDesignParts();
  return (
    <div className="app">
      <Toolbar />
      {parts && <parts.ToolBar />}
      {parts && <parts.LayersPanel />}
      <main className="stage">
        <LayoutCanvas />
        {parts && <parts.ToolLayer />}
        {!isOpen && <Welcome />}
        {!isIncomplete && <NoticeBanner />}
      </main>
      {parts && <parts.Inspector />}
      {parts && <parts.StatusBar />}
      <MissingFiles />
      <TopChoice />
      {parts && <parts.ChipDialogs />}
      <EarlierWorkDialog />
      <DropTarget />
    </div>
  );
}
