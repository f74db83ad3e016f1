import './canvas.css';
import { Maximize, Minus, MonitorX, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { useEngine } from '../../store/engine.ts';
import { useHeatmap } from '../../store/heatmap.ts';
import { navigation } from '../../store/navigation.ts';
import { useNetCosts } from '../../store/net-costs.ts';
import { connectCanvas, useCanvas } from '../../store/scene.ts';
import { AdviceMarks } from '../advice/advice-marks.tsx';
import { Swipe } from '../compare/swipe.tsx';
import { IconButton } from '../controls/icon-button.tsx';
import { ExtremeMarks } from '../density/extreme-marks.tsx';
import { SectionLine } from '../surface/section-line.tsx';
import { HoverDetails } from './hover-details.tsx';
import { Legends } from './legend.tsx';
import { Minimap } from './minimap.tsx';
import { Ruler } from './ruler.tsx';
import { ScaleBar } from './scale-bar.tsx';
import { Texts } from './texts.tsx';

function connect(canvas: HTMLCanvasElement): () => void {
  const connection = new AbortController();
  void connectCanvas(canvas, connection.signal);
  return () => connection.abort();
}

/** It is there under the welcome screen too, so that WebGL is ready by the time a design is. */
export function LayoutCanvas(): ReactElement {
  const isOpen = useEngine((state) => state.project !== null);
  const status = useCanvas((state) => state.status);
  const isLoading = useHeatmap((state) => state.loading);
  const isCosting = useNetCosts((state) => state.loading);
  return (
    <div className="layout-canvas" inert={!isOpen}>
      <canvas
        ref={connect}
        tabIndex={0}
        role="application"
        aria-label="Layout. Arrow keys pan, plus and minus zoom, F2 fits."
        aria-busy={status === 'drawing' || isLoading || isCosting}
      />
      {isOpen && status === 'no-webgl' && (
        <div className="no-webgl" role="alert">
          <MonitorX />
          <strong>This browser has no WebGL 2, so the layout cannot be drawn.</strong>
          <p className="muted">
            Density, fill, checks and downloads still work. To see the layout, turn on WebGL or hardware acceleration in
            the browser’s settings, or use another browser.
          </p>
        </div>
      )}
      {isOpen && status !== 'no-webgl' && (
        <>
          <Texts />
          <ExtremeMarks />
          <AdviceMarks />
          <SectionLine />
          <Ruler />
          <Swipe />
          <div className="zoom-buttons card">
            <IconButton icon={Plus} label="Zoom in" onClick={() => navigation.zoom(2)} />
            <IconButton icon={Minus} label="Zoom out" onClick={() => navigation.zoom(0.5)} />
            <IconButton icon={Maximize} label="Fit the die (F2)" onClick={navigation.fit} />
          </div>
          <Legends />
          <Minimap />
          <ScaleBar />
          <HoverDetails />
        </>
      )}
    </div>
  );
}
