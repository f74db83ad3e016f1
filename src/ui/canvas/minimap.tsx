import type { KeyboardEvent, PointerEvent, ReactElement } from 'react';
import { boxOnScreen, toLayout, visibleBox } from '../../render/camera.ts';
import { minimapOf } from '../../render/minimap.ts';
import { useProject } from '../../store/engine.ts';
import { centreOn, navigation, useNavigation } from '../../store/navigation.ts';

const KEYS: Record<string, [right: number, down: number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** The frame round the small picture of the die that the viewer draws, and the part of it that is in view. */
export function Minimap(): ReactElement | null {
  const view = useNavigation((state) => state.camera);
  const die = useProject((state) => state.design.boundary);
  const minimap = minimapOf(view, die);
  if (!minimap) return null;
  const { clip, camera } = minimap;
  const seen = boxOnScreen(camera, visibleBox(view));
  const onPointer = (event: PointerEvent): void => {
    if (event.buttons !== 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const { left, top } = event.currentTarget.getBoundingClientRect();
    centreOn(toLayout(camera, { x: clip.x0 + event.clientX - left, y: clip.y0 + event.clientY - top }));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!KEYS[event.key]) return;
    event.preventDefault();
    navigation.pan((KEYS[event.key][0] * view.width) / 2, (KEYS[event.key][1] * view.height) / 2);
  };
  return (
    <div
      className="minimap card"
      role="application"
      aria-label="Minimap. Click to go there; arrow keys move by half a view."
      tabIndex={0}
      style={{ left: clip.x0, top: clip.y0, width: clip.x1 - clip.x0, height: clip.y1 - clip.y0 }}
      onPointerDown={onPointer}
      onPointerMove={onPointer}
      onKeyDown={onKeyDown}
    >
      <span
        style={{ left: seen.x0 - clip.x0, top: seen.y0 - clip.y0, width: seen.x1 - seen.x0, height: seen.y1 - seen.y0 }}
      />
    </div>
  );
}
