import { Crosshair } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { create } from 'zustand';
import { contains, grow } from '../../geometry/box.ts';
import { useEngine, useProject } from '../../store/engine.ts';
import { centreOn, frame, useCursor, useNavigation } from '../../store/navigation.ts';
import { registerShortcuts } from '../../store/shortcuts.ts';
import { useView } from '../../store/view.ts';
import { IconButton } from '../controls/icon-button.tsx';
import { corner } from '../format.ts';

const useGoTo = create(() => ({ isOpen: false }));
const open = (): void => useGoTo.setState({ isOpen: true });
const close = (): void => useGoTo.setState({ isOpen: false });

registerShortcuts({
  group: 'View',
  label: 'Go to a coordinate',
  keys: ['G'],
  when: () => useEngine.getState().project !== null,
  run: open,
});

/** Where the cursor is, or a field for where to go. */
export function Position(): ReactElement {
  const unit = useProject((state) => state.design.unit);
  const isOpen = useGoTo((state) => state.isOpen);
  const cursor = useCursor();
  const text = cursor ? `${(cursor.x * unit).toFixed(3)}, ${(cursor.y * unit).toFixed(3)}` : 'x, y';
  if (isOpen) return <GoTo />;
  return (
    <span className="position muted">
      <span data-testid="cursor">{text} µm</span>
      <IconButton icon={Crosshair} label="Go to a coordinate (G)" onClick={open} />
    </span>
  );
}

function GoTo(): ReactElement {
  const { unit, boundary } = useProject((state) => state.design);
  const windowSize = useProject((state) => state.settings.technology.window.size);
  const [fault, setFault] = useState<string | null>(null);
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent<HTMLInputElement>): void => {
    if (key === 'Enter') {
      const words = currentTarget.value
        .replace(/[uµμ]m|[()]/g, ' ')
        .trim()
        .split(/[\s,;]+/);
      const [x, y] = words.map((word) => Math.round(Number(word || NaN) / unit));
      if (words.length !== 2 || !Number.isFinite(x + y)) return setFault('Type x and y in µm, such as 12.5, 40.');
      const point = { x0: x, y0: y, x1: x, y1: y };
      if (!contains(boundary, point)) {
        const far = corner({ ...boundary, x0: boundary.x1, y0: boundary.y1 }, unit);
        return setFault(`The die reaches from ${corner(boundary, unit)} to ${far}.`);
      }
      useView.setState({ focus: point });
      if (useNavigation.getState().fitted) frame(grow(point, windowSize / 2), 1);
      centreOn({ x, y });
    }
    if (key === 'Enter' || key === 'Escape') {
      close();
      document.querySelector('canvas')?.focus();
    }
  };
  return (
    <span className="position">
      <span className="input">
        <input
          autoFocus
          aria-label="Go to x, y"
          placeholder="Go to x, y"
          aria-invalid={fault !== null}
          onKeyDown={onKeyDown}
          onBlur={close}
        />
        <span className="unit">µm</span>
      </span>
      {fault && (
        <span className="card bad" role="alert">
          {fault}
        </span>
      )}
    </span>
  );
}
