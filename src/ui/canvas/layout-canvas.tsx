import './canvas.css';
import { MonitorX } from 'lucide-react';
import type { ReactElement } from 'react';
import { useEngine } from '../../store/engine.ts';
import { useHeatmap } from '../../store/heatmap.ts';
import { useNetCosts } from '../../store/net-costs.ts';
import { connectCanvas, useCanvas } from '../../store/scene.ts';
import { useDesignParts } from '../use-design-parts.ts';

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
  const parts = useDesignParts();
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
      {parts && status !== 'no-webgl' && <parts.Overlays />}
    </div>
  );
}
