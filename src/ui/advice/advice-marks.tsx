import './advice.css';
import type { ReactElement } from 'react';
import { tidy } from '../../design/tidy.ts';
import type { WiderWire } from '../../engine/advice/net-advice.ts';
import { boxOnScreen, toScreen, type Point } from '../../render/camera.ts';
import { useAdvice } from '../../store/advice.ts';
import { useNavigation } from '../../store/navigation.ts';
import { changesNothing, gainText } from './words.ts';

/** In pixels: the least that a wider wire is drawn across, and the room that a label needs. */
const LEAST_WIDTH = 6;
const LABEL = { width: 130, height: 26 };

/** The proposed buffers and widths on the canvas. */
export function AdviceMarks(): ReactElement | null {
  const advice = useAdvice((state) => state.advice);
  const camera = useNavigation((state) => state.camera);
  if (!advice || changesNothing(advice)) return null;

  const labels: (Point & { text: string })[] = [];
  const label = ({ x, y }: Point, text: string, room: number): void => {
    const isInView = x > 0 && x < camera.width && y > 0 && y < camera.height;
    const isFree = labels.every((other) => Math.abs(other.x - x) > room || Math.abs(other.y - y) > LABEL.height);
    const isNew = labels.every((other) => other.text !== text || Math.hypot(other.x - x, other.y - y) > 2 * room);
    if (isInView && isFree && isNew) labels.push({ x, y, text });
  };
  const buffers = advice.buffers.map(({ at, towards, size }) => {
    const { x, y } = toScreen(camera, at);
    label({ x, y }, `${size}×`, LABEL.height);
    return `translate(${x} ${y}) rotate(${(Math.atan2(at.y - towards.y, towards.x - at.x) * 180) / Math.PI})`;
  });
  const outline = ({ box, drawn, width }: WiderWire): string => {
    const { x0, y0, x1, y1 } = boxOnScreen(camera, box);
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    const [across, down] = [x1 - x0, y1 - y0].map((side) => Math.max(side, LEAST_WIDTH));
    label({ x, y }, `${tidy(drawn)} → ${tidy(width)} µm`, LABEL.width);
    return `M${x - across / 2} ${y - down / 2}h${across}v${down}h${-across}Z`;
  };
  const wires = advice.wires.map(outline).join('');
  return (
    <>
      <svg className="advice-marks" data-testid="advice-marks" aria-hidden>
        <path className="wires" d={wires} />
        {buffers.map((transform, k) => (
          <path key={k} className="buffer" d="M-7 -9L10 0L-7 9Z" transform={transform} />
        ))}
        {labels.map(({ x, y, text }, k) => (
          <text key={k} x={x} y={y - 14}>
            {text}
          </text>
        ))}
      </svg>
      <p className="advice-caption card">Proposed, not applied: {gainText(advice)}</p>
    </>
  );
}
