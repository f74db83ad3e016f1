import { create } from 'zustand';
import type { Mark } from '../render/marks.ts';

/** Boxes that are drawn over the layout, by the name of what put them there. */
export const useOverlays = create<{ readonly overlays: Readonly<Record<string, readonly Mark[]>> }>(() => ({
  overlays: {},
}));

/** Replaces the marks of that name; an empty list takes them away. Text and slanted lines belong in SVG instead. */
export function setOverlay(name: string, marks: readonly Mark[]): void {
  if (marks.length === 0 && !useOverlays.getState().overlays[name]?.length) return;
  useOverlays.setState(({ overlays }) => ({ overlays: { ...overlays, [name]: marks } }));
}
