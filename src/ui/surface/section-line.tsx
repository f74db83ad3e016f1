import { Slice } from 'lucide-react';
import type { ReactElement } from 'react';
import { toScreen } from '../../render/camera.ts';
import { useNavigation } from '../../store/navigation.ts';
import { useSurface } from '../../store/surface.ts';
import { registerTool, type Pointer } from '../../store/tools.ts';
import { useView } from '../../store/view.ts';

function stretch({ x, y, shift }: Pointer): void {
  const { line } = useSurface.getState();
  if (!line) return;
  const isFlat = Math.abs(x - line.x0) >= Math.abs(y - line.y0);
  useSurface.setState({ line: { ...line, x1: shift && !isFlat ? line.x0 : x, y1: shift && isFlat ? line.y0 : y } });
}

const isStarted = (): boolean => {
  const { line } = useSurface.getState();
  return line !== null && line.x0 === line.x1 && line.y0 === line.y1;
};

registerTool({
  id: 'section',
  label: 'Section',
  icon: Slice,
  key: 'X',
  hint: 'Drag a line, or click its two ends, to see the surface along it. Shift keeps it straight.',
  down({ x, y }) {
    useView.setState({ tab: 'surface' });
    if (!isStarted()) useSurface.setState({ line: { x0: x, y0: y, x1: x, y1: y } });
  },
  move: (pointer, isHeld) => isHeld && stretch(pointer),
  up: stretch,
  cancel() {
    if (!isStarted()) return false;
    useSurface.setState({ line: null });
    return true;
  },
});

/** On the canvas, for as long as the Surface panel shows what lies along it. */
export function SectionLine(): ReactElement | null {
  const line = useSurface((state) => state.line);
  const isShown = useView((view) => view.tab === 'surface');
  const camera = useNavigation((state) => state.camera);
  if (!line || !isShown) return null;
  const [a, b] = [toScreen(camera, { x: line.x0, y: line.y0 }), toScreen(camera, { x: line.x1, y: line.y1 })];
  const path = `M${a.x} ${a.y}L${b.x} ${b.y}`;
  return (
    <svg className="extreme-marks" aria-hidden>
      <path d={path} />
      <path d={path} />
      {[a, b].map(({ x, y }, k) => (
        <text key={k} x={x} y={y - 8} textAnchor="middle">
          {'AB'[k]}
        </text>
      ))}
    </svg>
  );
}
