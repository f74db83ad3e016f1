import { create } from 'zustand';
import type { Region } from '../../design/region.ts';
import type { Verdict } from '../../engine/editing/placement.ts';
import { grow, type Box } from '../../geometry/box.ts';
import type { Outline } from '../../geometry/outline.ts';
import type { Rects } from '../../geometry/rects.ts';
import type { Point } from '../../render/camera.ts';
import type { Pointer, Tool } from '../tools.ts';

/** What a tool shows of an edit that is not made yet. */
export interface Sketch {
  /** A box that selects. */
  readonly band?: Box;
  readonly fills?: Verdict;
  /** With the id of the region that it is to replace. */
  readonly region?: { readonly id?: number; readonly kind: Region['kind']; readonly outline: Outline };
  readonly brush?: Box;
  readonly stroke?: Rects;
  /** Overrides the tool's. */
  readonly cursor?: string;
}

export const useSketch = create<Sketch>(() => ({}));

export function setSketch(sketch: Sketch): void {
  useSketch.setState(sketch, true);
}

/** What goes on while the button is held. */
export interface Drag {
  move(pointer: Pointer): void;
  end(pointer: Pointer): void;
  /** Stops any answer that is still on its way from being shown. */
  cancel?(): void;
}

/** The handlers of a tool that starts a drag with each press. */
export function dragging(start: (pointer: Pointer) => Drag, hover?: (pointer: Pointer) => void): Partial<Tool> {
  let drag: Drag | null = null;
  return {
    down: (pointer) => void (drag = start(pointer)),
    move: (pointer) => (drag ? drag.move(pointer) : hover?.(pointer)),
    up(pointer) {
      drag?.end(pointer);
      drag = null;
    },
    cancel() {
      const wasDragging = drag !== null;
      drag?.cancel?.();
      drag = null;
      setSketch({});
      return wasDragging;
    },
  };
}

/** In CSS pixels: how far a fill jumps to lie at the legal spacing. */
export const SNAP_REACH = 6;
/** In CSS pixels: how near a thing a click must be, and how far the pointer must go to drag. */
export const REACH = 5;

export function isNear(a: Point, b: Pointer): boolean {
  return Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) <= REACH * b.pixel;
}

export function spotAt({ x, y, pixel }: Pointer): Box {
  const [x0, y0] = [Math.round(x), Math.round(y)];
  return grow({ x0, y0, x1: x0, y1: y0 }, Math.ceil(REACH * pixel));
}
