import type { LucideIcon } from 'lucide-react';
import { create } from 'zustand';
import type { Point } from '../render/camera.ts';
import { useEngine } from './engine.ts';
import { registerShortcuts } from './shortcuts.ts';

/** The pointer as a tool sees it: in database units, not rounded. */
export interface Pointer extends Point {
  /** Database units per CSS pixel. */
  readonly pixel: number;
  readonly shift: boolean;
  readonly alt: boolean;
}

/** What the left button does on the canvas. The toolbar shows every registered tool. */
export interface Tool {
  readonly id: string;
  readonly label: string;
  readonly icon: LucideIcon;
  /** The letter that picks it. */
  readonly key: string;
  /** How to use it, in a line that is shown while it is picked. */
  readonly hint: string;
  /** Its place in the toolbar; tools without one come last. */
  readonly order?: number;
  /** A CSS cursor; a crosshair if left out. */
  readonly cursor?: string;
  /** A tool without it leaves the left button to pan. */
  down?(pointer: Pointer): void;
  /** Called whether or not the button is held. */
  move?(pointer: Pointer, isHeld: boolean): void;
  up?(pointer: Pointer): void;
  /** On Escape, and when another tool is picked. Returns whether there was anything to give up. */
  cancel?(): boolean | void;
}

export const useTools = create<{ readonly tools: readonly Tool[]; readonly active: string }>(() => ({
  tools: [],
  active: 'pan',
}));

export function activeTool(): Tool | undefined {
  const { tools, active } = useTools.getState();
  return tools.find(({ id }) => id === active);
}

export function pickTool(id: string): void {
  if (id === useTools.getState().active) return;
  activeTool()?.cancel?.();
  useTools.setState({ active: id });
}

/** Call it once, as the tool's module loads. */
export function registerTool(tool: Tool): void {
  const place = ({ order = Number.MAX_SAFE_INTEGER }: Tool): number => order;
  useTools.setState(({ tools }) => ({ tools: [...tools, tool].sort((a, b) => place(a) - place(b)) }));
  registerShortcuts({
    group: 'Tools',
    label: tool.label,
    keys: [tool.key],
    when: () => useEngine.getState().project !== null,
    run: () => pickTool(tool.id),
  });
}
