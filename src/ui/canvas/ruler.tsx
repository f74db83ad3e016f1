import { Ruler as RulerIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { toScreen, type Point } from '../../render/camera.ts';
import { insight, useEngine, useProject } from '../../store/engine.ts';
import { useNavigation } from '../../store/navigation.ts';
import { registerTool, type Pointer } from '../../store/tools.ts';
import { useView } from '../../store/view.ts';
import { microns } from '../format.ts';

const useRuler = create<{ readonly ends: readonly [Point, Point] | null }>(() => ({ ends: null }));

/** In CSS pixels. */
const SNAP = 5;

function stretch({ x, y, shift }: Pointer): void {
  const from = useRuler.getState().ends?.[0];
  if (!from) return;
  const isFlat = Math.abs(x - from.x) >= Math.abs(y - from.y);
  const to = { x: shift && !isFlat ? from.x : Math.round(x), y: shift && isFlat ? from.y : Math.round(y) };
  useRuler.setState({ ends: [from, to] });
}

/** Moves each end to the nearest edge of a shape, along the ruler's main direction, so that gaps read exactly. */
async function snap({ pixel }: Pointer): Promise<void> {
  const { ends } = useRuler.getState();
  if (!ends) return;
  const { hidden } = useView.getState();
  const layers = [...(useEngine.getState().project?.settings.technology.layers.keys() ?? [])];
  const shown = layers.filter((layer) => !hidden.has(layer));
  const axis = Math.abs(ends[1].x - ends[0].x) >= Math.abs(ends[1].y - ends[0].y) ? 'x' : 'y';
  const reach = Math.ceil(SNAP * pixel);
  const [from, to] = await Promise.all(
    ends.map(async (end) => ({
      ...end,
      [axis]: await insight.nearestEdge(end, axis, reach, shown).catch(() => end[axis]),
    })),
  );
  if (useRuler.getState().ends === ends) useRuler.setState({ ends: [from, to] });
}

function clear(): boolean {
  const { ends } = useRuler.getState();
  useRuler.setState({ ends: null });
  return ends !== null;
}

registerTool({
  id: 'ruler',
  label: 'Ruler',
  icon: RulerIcon,
  key: 'M',
  hint: 'Drag to measure. The ends snap to edges unless Alt is held; Shift keeps the line straight.',
  down(pointer) {
    const at = { x: Math.round(pointer.x), y: Math.round(pointer.y) };
    useRuler.setState({ ends: [at, at] });
  },
  move: (pointer, isHeld) => isHeld && stretch(pointer),
  up(pointer) {
    stretch(pointer);
    if (!pointer.alt) void snap(pointer);
  },
  cancel: clear,
});

useEngine.subscribe(({ project }, previous) => project?.design !== previous.project?.design && clear());

export function Ruler(): ReactElement | null {
  const ends = useRuler((state) => state.ends);
  const camera = useNavigation((state) => state.camera);
  const unit = useProject((state) => state.design.unit);
  if (!ends) return null;
  const [from, to] = ends.map((end) => toScreen(camera, end));
  const [dx, dy] = [Math.abs(ends[1].x - ends[0].x), Math.abs(ends[1].y - ends[0].y)];
  const length = Math.round(Math.hypot(dx, dy));
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const tick = ({ x, y }: Point): string =>
    `M${x + 6 * Math.sin(angle)} ${y - 6 * Math.cos(angle)}l${-12 * Math.sin(angle)} ${12 * Math.cos(angle)}`;
  const path = `M${from.x} ${from.y}L${to.x} ${to.y}${tick(from)}${tick(to)}`;
  return (
    <>
      <svg className="ruler" aria-hidden>
        <path d={path} />
        <path d={path} />
      </svg>
      <output
        className="ruler-reading card"
        aria-label="Ruler"
        data-value={length * unit}
        style={{ left: (from.x + to.x) / 2, top: Math.min(from.y, to.y) }}
      >
        <strong>{microns(length, unit)}</strong>
        {dx > 0 && dy > 0 && <span className="muted">{` Δx ${microns(dx, unit)}, Δy ${microns(dy, unit)}`}</span>}
      </output>
    </>
  );
}
