import type { ReactElement } from 'react';
import { useEngine } from '../store/engine.ts';
import { useOpening } from '../store/opening.ts';
import { LayoutCanvas } from './canvas/layout-canvas.tsx';
import { ChipDialogs } from './chip/chip-dialogs.tsx';
import { Inspector } from './inspector.tsx';
import { LayersPanel } from './layers/layers-panel.tsx';
import { DropTarget } from './opening/drop-target.tsx';
import { EarlierWorkDialog } from './opening/earlier-work.tsx';
import { MissingFiles } from './opening/missing-files.tsx';
import { TopChoice } from './opening/top-choice.tsx';
import { Welcome } from './opening/welcome.tsx';
import { NoticeBanner } from './status/notice-banner.tsx';
import { StatusBar } from './status/status-bar.tsx';
import { Toolbar } from './toolbar/toolbar.tsx';
import { ToolBar } from './tools/tool-bar.tsx';
import { ToolLayer } from './tools/tool-layer.tsx';

export function App(): ReactElement {
  const isOpen = useEngine((state) => state.project !== null);
  const isIncomplete = useOpening((state) => state.incomplete !== null);
  return (
    <div className="app">
      <Toolbar />
      {isOpen && <ToolBar />}
      {isOpen && <LayersPanel />}
      <main className="stage">
        <LayoutCanvas />
        {isOpen && <ToolLayer />}
        {!isOpen && <Welcome />}
        {!isIncomplete && <NoticeBanner />}
      </main>
      {isOpen && <Inspector />}
      {isOpen && <StatusBar />}
      <MissingFiles />
      <TopChoice />
      <ChipDialogs />
      <EarlierWorkDialog />
      <DropTarget />
    </div>
  );
}
