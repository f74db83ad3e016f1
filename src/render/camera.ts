import type { Box } from '../geometry/box.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Which part of the layout is on the canvas. The layout's y points up, and the screen's down. */
export interface Camera {
  /** The layout point in the middle. */
  readonly x: number;
  readonly y: number;
  /** CSS pixels per database unit. */
  readonly scale: number;
  /** Of the canvas, in CSS pixels. */
  readonly width: number;
  readonly height: number;
}

const MAX_SCALE = 8;
/** How much smaller than the canvas the die may get. */
const MAX_SHRINK = 8;

export function toLayout(camera: Camera, { x, y }: Point): Point {
  return { x: camera.x + (x - camera.width / 2) / camera.scale, y: camera.y - (y - camera.height / 2) / camera.scale };
}

export function toScreen(camera: Camera, { x, y }: Point): Point {
  return { x: camera.width / 2 + (x - camera.x) * camera.scale, y: camera.height / 2 - (y - camera.y) * camera.scale };
}

export function boxBetween(a: Point, b: Point): Box {
  return { x0: Math.min(a.x, b.x), y0: Math.min(a.y, b.y), x1: Math.max(a.x, b.x), y1: Math.max(a.y, b.y) };
}

export function boxOnScreen(camera: Camera, box: Box): Box {
  return boxBetween(toScreen(camera, { x: box.x0, y: box.y0 }), toScreen(camera, { x: box.x1, y: box.y1 }));
}

export function visibleBox(camera: Camera): Box {
  return boxBetween(toLayout(camera, { x: 0, y: 0 }), toLayout(camera, { x: camera.width, y: camera.height }));
}

/** Centres the box, at the given share of the canvas. */
export function framed(camera: Camera, box: Box, share: number): Camera {
  const fit = Math.min(camera.width / (box.x1 - box.x0), camera.height / (box.y1 - box.y0));
  return { ...camera, x: (box.x0 + box.x1) / 2, y: (box.y0 + box.y1) / 2, scale: Math.min(MAX_SCALE, share * fit) };
}

export function panned(camera: Camera, right: number, down: number): Camera {
  return { ...camera, x: camera.x - right / camera.scale, y: camera.y + down / camera.scale };
}

/** The layout point under `anchor` stays under it. */
export function zoomed(camera: Camera, factor: number, anchor: Point, die: Box): Camera {
  const least = framed(camera, die, 1 / MAX_SHRINK).scale;
  const next = { ...camera, scale: Math.max(least, Math.min(MAX_SCALE, camera.scale * factor)) };
  const drifted = toScreen(next, toLayout(camera, anchor));
  return panned(next, anchor.x - drifted.x, anchor.y - drifted.y);
}
