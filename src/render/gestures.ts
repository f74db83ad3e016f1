import type { Point } from './camera.ts';

/** What the user can do to the view. Points are CSS pixels on the canvas. */
export interface Navigation {
  pan(right: number, down: number): void;
  zoom(factor: number, anchor?: Point): void;
  fit(): void;
  /** The box being dragged out; null when the drag is given up. */
  band(corners: readonly [Point, Point] | null): void;
  zoomToBand(): void;
  hover(point: Point | null): void;
}

/** What the left button does when it does not pan. */
export interface ToolInput {
  /** Returns whether the tool takes the press. */
  down(point: Point, event: MouseEvent): boolean;
  move(point: Point, event: MouseEvent, isHeld: boolean): void;
  up(point: Point, event: MouseEvent): void;
  cancel(): void;
}

const LEAST_BAND = 6;
/** Wheel events closer together than this, in ms, are one gesture. */
const GESTURE_GAP = 200;
const LEFT_BUTTON = 0;
const RIGHT_BUTTON = 2;

/** KLayout's mouse habits and trackpad gestures, until the signal aborts. */
export function listenForGestures(
  canvas: HTMLCanvasElement,
  navigation: Navigation,
  tool: ToolInput,
  signal: AbortSignal,
): void {
  listenForDrags(canvas, navigation, tool, signal);
  listenForWheel(canvas, navigation, signal);
}

function pointOf(event: MouseEvent): Point {
  return { x: event.offsetX, y: event.offsetY };
}

/** The left button is the tool's unless Space is held, the right drags out a box to zoom to, and any other pans. */
function listenForDrags(canvas: HTMLCanvasElement, navigation: Navigation, tool: ToolInput, signal: AbortSignal): void {
  let drag: { readonly pointer: number; readonly kind: 'tool' | 'band' | 'pan'; from: Point } | null = null;
  let isSpaceHeld = false;
  const end = (): void => {
    drag = null;
    canvas.style.cursor = isSpaceHeld ? 'grab' : '';
    navigation.band(null);
  };
  const giveUp = (): void => {
    if (drag?.kind === 'tool') tool.cancel();
    end();
  };
  const onDown = (event: PointerEvent): void => {
    if (drag) return;
    event.preventDefault();
    canvas.focus({ focusVisible: false } as FocusOptions);
    canvas.setPointerCapture(event.pointerId);
    const from = pointOf(event);
    const isTool = event.button === LEFT_BUTTON && !isSpaceHeld && tool.down(from, event);
    drag = { pointer: event.pointerId, kind: isTool ? 'tool' : event.button === RIGHT_BUTTON ? 'band' : 'pan', from };
    if (!isTool) canvas.style.cursor = drag.kind === 'band' ? 'zoom-in' : 'grabbing';
  };
  const onMove = (event: PointerEvent): void => {
    const point = pointOf(event);
    if (drag && drag.pointer !== event.pointerId) return;
    if (drag?.kind === 'band') navigation.band([drag.from, point]);
    else if (drag?.kind === 'pan') {
      navigation.pan(point.x - drag.from.x, point.y - drag.from.y);
      drag.from = point;
    } else tool.move(point, event, drag !== null);
    navigation.hover(point);
  };
  const onUp = (event: PointerEvent): void => {
    if (drag?.pointer !== event.pointerId) return;
    const size = Math.hypot(event.offsetX - drag.from.x, event.offsetY - drag.from.y);
    if (drag.kind === 'band' && size >= LEAST_BAND) navigation.zoomToBand();
    if (drag.kind === 'tool') tool.up(pointOf(event), event);
    end();
  };
  const holdSpace = (isHeld: boolean): void => {
    isSpaceHeld = isHeld;
    if (!drag) end();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // On any other control, Space presses it.
    if (event.key === ' ' && (event.target === canvas || event.target === document.body)) holdSpace(true);
    if (event.key !== 'Escape' || !drag) return;
    event.preventDefault();
    giveUp();
  };
  canvas.addEventListener('pointerdown', onDown, { signal });
  canvas.addEventListener('pointermove', onMove, { signal });
  canvas.addEventListener('pointerup', onUp, { signal });
  canvas.addEventListener('pointercancel', giveUp, { signal });
  canvas.addEventListener('pointerleave', () => navigation.hover(null), { signal });
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  document.addEventListener('keydown', onKeyDown, { signal });
  document.addEventListener('keyup', (event) => event.key === ' ' && holdSpace(false), { signal });
  window.addEventListener('blur', () => holdSpace(false), { signal });
}

function listenForWheel(canvas: HTMLCanvasElement, navigation: Navigation, signal: AbortSignal): void {
  let lastTime = -Infinity;
  let isTrackpad = false;
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    if (event.timeStamp - lastTime > GESTURE_GAP) isTrackpad = startsLikeTrackpad(event);
    lastTime = event.timeStamp;
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 40 * event.deltaY;
    // Browsers report a pinch as a wheel with Ctrl held.
    if (event.ctrlKey) navigation.zoom(2 ** (-Math.max(-25, Math.min(25, pixels)) / 60), pointOf(event));
    else if (isTrackpad) navigation.pan(-event.deltaX, -event.deltaY);
    else navigation.zoom(2 ** (-pixels / 250), pointOf(event));
  };
  canvas.addEventListener('wheel', onWheel, { signal, passive: false });
}

/** No event says what made it. A wheel moves in whole notches on one axis, where fingers start small or slantwise. */
function startsLikeTrackpad(event: WheelEvent & { readonly wheelDeltaY?: number }): boolean {
  if (event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL) return false;
  const isNotch = Boolean(event.wheelDeltaY) && (event.wheelDeltaY ?? 0) % 120 === 0;
  return event.deltaX !== 0 || (!isNotch && Math.abs(event.deltaY) < 50);
}
