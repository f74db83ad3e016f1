import './fill-tools.ts';
import './region-tools.ts';
import './select-tool.ts';
import { change } from '../actions.ts';
import { ARROWS } from '../canvas-input.ts';
import { project, useEngine } from '../engine.ts';
import { useNavigation } from '../navigation.ts';
import { registerShortcuts } from '../shortcuts.ts';
import { activeTool, pickTool, useTools } from '../tools.ts';
import { deleteSelection, duplicateSelection, nudgeFills, selectLayers } from './fill-actions.ts';
import { BRUSH_RANGE, coarseStep, layersInScope, useToolOptions } from './options.ts';
import { changeRegion, deleteRegion, latest, movedOutline } from './region-actions.ts';
import { selectedRegion, useSelection } from './selection.ts';

export function undo(): Promise<void> {
  return change('Nothing was undone', () => project.undo());
}

export function redo(): Promise<void> {
  return change('Nothing was redone', () => project.redo());
}

export function travel(position: number): Promise<void> {
  return change('Nothing was undone', () => project.travel(position));
}

export function selectAll(): Promise<void> {
  pickTool('select');
  return selectLayers(layersInScope());
}

// A polygon that was begun on one design must not be ended on the next.
useEngine.subscribe(
  ({ project }, previous) => project?.design !== previous.project?.design && activeTool()?.cancel?.(),
);

const LONG_NUDGE = 10;
const BRUSH_GROWTH = 1.25;

function nudge({ key, shiftKey }: KeyboardEvent): void {
  const [right, up] = [ARROWS[key].x, ARROWS[key].y].map((step) => step * (shiftKey ? LONG_NUDGE : 1));
  const { fills } = useSelection.getState();
  const region = selectedRegion();
  if (fills) void nudgeFills(fills, right, up);
  if (!region) return;
  const step = coarseStep(1 / useNavigation.getState().camera.scale);
  const outline = movedOutline(latest(region).outline, right * step, up * step);
  void changeRegion(region, { outline }, `nudge region ${region.id}`);
}

function remove(): void {
  const region = selectedRegion();
  void (region ? deleteRegion(region) : deleteSelection());
}

function sizeBrush({ key }: KeyboardEvent): void {
  const brush = Math.round(useToolOptions.getState().brush * BRUSH_GROWTH ** (key === ']' ? 1 : -1));
  useToolOptions.setState({ brush: Math.max(BRUSH_RANGE.min, Math.min(BRUSH_RANGE.max, brush)) });
}

const isOpen = (): boolean => useEngine.getState().project !== null;
const hasFills = (): boolean => useSelection.getState().fills !== null;
const hasSelection = (): boolean => hasFills() || selectedRegion() !== undefined;
// With a drawing tool, the arrows pan, as that is how the keyboard gets to the next place.
const canNudge = (): boolean => hasSelection() && useTools.getState().active === 'select';
const arrows = Object.keys(ARROWS);
const group = 'Editing';

registerShortcuts(
  { group, label: 'Undo', keys: ['Mod+Z'], when: isOpen, run: undo },
  { group, label: 'Redo', keys: ['Mod+Shift+Z', 'Mod+Y'], when: isOpen, run: redo },
  {
    group,
    label: 'Select all fill of the tool’s layers',
    keys: ['Mod+A'],
    onCanvas: true,
    when: isOpen,
    run: selectAll,
  },
  { group, label: 'Add to the selection', keys: ['Shift+click', 'Shift+drag'] },
  { group, label: 'Drag without snapping', keys: ['Alt+drag'] },
  { group, label: 'Nudge the selection', keys: arrows, onCanvas: true, when: canNudge, run: nudge },
  {
    group,
    label: 'Nudge by ten',
    keys: arrows.map((key) => `Shift+${key}`),
    onCanvas: true,
    when: canNudge,
    run: nudge,
  },
  { group, label: 'Duplicate', keys: ['Mod+D'], when: hasFills, run: duplicateSelection },
  { group, label: 'Delete', keys: ['Delete', 'Backspace'], when: hasSelection, run: remove },
  { group, label: 'Smaller or larger brush', keys: ['[', ']'], run: sizeBrush },
);
