import { ChevronsLeftRight, X } from 'lucide-react';
import type { KeyboardEvent, PointerEvent, ReactElement } from 'react';
import { useComparing } from '../../store/comparing.ts';
import { useEngine } from '../../store/engine.ts';
import { IconButton } from '../controls/icon-button.tsx';
import { percent } from '../format.ts';

const KEYS: Record<string, number> = { ArrowLeft: -0.05, ArrowRight: 0.05, Home: -1, End: 1 };

function moveTo(share: number): void {
  useComparing.setState({ swipe: Math.max(0.02, Math.min(0.98, share)) });
}

/** The line on the canvas where two results meet. */
export function Swipe(): ReactElement | null {
  const { left, right, swipe } = useComparing();
  const snapshots = useEngine((state) => state.snapshots);
  if (swipe === null) return null;
  const nameOf = (id: number | null): string => snapshots.find((snapshot) => snapshot.id === id)?.name ?? 'Now';
  const onPointer = (event: PointerEvent): void => {
    if (event.buttons !== 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const { x, width } = (event.currentTarget.closest('.layout-canvas') as Element).getBoundingClientRect();
    moveTo((event.clientX - x) / width);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!KEYS[event.key]) return;
    event.preventDefault();
    moveTo(swipe + KEYS[event.key]);
  };
  return (
    <div className="swipe" style={{ left: percent(swipe, 3) }}>
      <div
        role="slider"
        aria-label="Swipe"
        aria-valuenow={Math.round(100 * swipe)}
        tabIndex={0}
        onPointerDown={onPointer}
        onPointerMove={onPointer}
        onKeyDown={onKeyDown}
      >
        <ChevronsLeftRight className="card" />
      </div>
      <span className="card left">{nameOf(left)}</span>
      <span className="card right">
        {nameOf(right)}
        <IconButton icon={X} label="End the swipe" onClick={() => useComparing.setState({ swipe: null })} />
      </span>
    </div>
  );
}
