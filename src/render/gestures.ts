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

const KEY_PAN = 80;
const KEY_ZOOM = 1.5;
const LEAST_BAND = 6;
/** Wheel events closer together than this, in ms, are one gesture. */
const GESTURE_GAP = 200;
const RIGHT_BUTTON = 2;

/** KLayout's mouse habits, trackpad gestures and keys, until the signal aborts. */
export function listenForGestures(canvas: HTMLCanvasElement, navigation: Navigation, signal: AbortSignal): void {
  listenForDrags(canvas, navigation, signal);
  listenForWheel(canvas, navigation, signal);
  const keys: Record<string, () => void> = {
    ArrowLeft: () => navigation.pan(KEY_PAN, 0),
    ArrowRight: () => navigation.pan(-KEY_PAN, 0),
    ArrowUp: () => navigation.pan(0, KEY_PAN),
    ArrowDown: () => navigation.pan(0, -KEY_PAN),
    '+': () => navigation.zoom(KEY_ZOOM),
    '=': () => navigation.zoom(KEY_ZOOM),
    '-': () => navigation.zoom(1 / KEY_ZOOM),
  };
  const onKey = (event: KeyboardEvent): void => {
    const onCanvas = event.target === canvas && !event.ctrlKey && !event.metaKey && !event.altKey;
    const act = event.key === 'F2' ? navigation.fit : onCanvas && keys[event.key];
    if (!act) return;
    event.preventDefault();
    act();
  };
  window.addEventListener('keydown', onKey, { signal });
}

function pointOf(event: MouseEvent): Point {
  return { x: event.offsetX, y: event.offsetY };
}

/** The right button drags out a box to zoom to; any other pans. */
function listenForDrags(canvas: HTMLCanvasElement, navigation: Navigation, signal: AbortSignal): void {
  let drag: { readonly pointer: number; readonly isBand: boolean; from: Point } | null = null;
  const end = (): void => {
    drag = null;
    canvas.style.cursor = '';
    navigation.band(null);
  };
  const onDown = (event: PointerEvent): void => {
    if (drag) return;
    event.preventDefault();
    canvas.focus({ focusVisible: false } as FocusOptions);
    canvas.setPointerCapture(event.pointerId);
    drag = { pointer: event.pointerId, isBand: event.button === RIGHT_BUTTON, from: pointOf(event) };
    canvas.style.cursor = drag.isBand ? 'zoom-in' : 'grabbing';
  };
  const onMove = (event: PointerEvent): void => {
    const point = pointOf(event);
    if (drag?.pointer === event.pointerId && drag.isBand) navigation.band([drag.from, point]);
    else if (drag?.pointer === event.pointerId) {
      navigation.pan(point.x - drag.from.x, point.y - drag.from.y);
      drag.from = point;
    }
    navigation.hover(point);
  };
  const onUp = (event: PointerEvent): void => {
    if (drag?.pointer !== event.pointerId) return;
    const size = Math.hypot(event.offsetX - drag.from.x, event.offsetY - drag.from.y);
    if (drag.isBand && size >= LEAST_BAND) navigation.zoomToBand();
    end();
  };
  canvas.addEventListener('pointerdown', onDown, { signal });
  canvas.addEventListener('pointermove', onMove, { signal });
  canvas.addEventListener('pointerup', onUp, { signal });
  canvas.addEventListener('pointercancel', end, { signal });
  canvas.addEventListener('pointerleave', () => navigation.hover(null), { signal });
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  canvas.addEventListener('keydown', (event) => event.key === 'Escape' && end(), { signal });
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
