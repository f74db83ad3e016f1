import { create } from 'zustand';
import type { Violation } from '../check/report.ts';
import { useEngine } from './engine.ts';
import { registerShortcuts } from './shortcuts.ts';
import { goTo, useView } from './view.ts';

/** The place in the list that the user last went to. When that violation is mended, the next one takes its place. */
export const useViolationPlace = create<{ readonly place: number }>(() => ({ place: 0 }));

function listed(): readonly Violation[] {
  return useEngine.getState().project?.check.value?.violations ?? [];
}

/** The index of the violation that the canvas points at; -1 if it points at none. */
export function focusedViolation(violations: readonly Violation[], view: ReturnType<typeof useView.getState>): number {
  const { place } = useViolationPlace.getState();
  const { focus } = view;
  const isFocused = ({ layer, box }: Violation): boolean =>
    layer === view.layer && box.x0 === focus?.x0 && box.y0 === focus.y0 && box.x1 === focus.x1 && box.y1 === focus.y1;
  // One fill can break two rules.
  return violations[place] && isFocused(violations[place]) ? place : violations.findIndex(isFocused);
}

export function showViolation(place: number): void {
  const { layer, box } = listed()[place];
  useViolationPlace.setState({ place });
  useView.setState({ tab: 'check' });
  goTo(layer, box);
}

export function stepViolation(step: 1 | -1): void {
  const { length } = listed();
  if (length === 0) return;
  const focused = focusedViolation(listed(), useView.getState());
  const place = focused >= 0 ? focused + step : useViolationPlace.getState().place + Math.min(0, step);
  showViolation((place + length) % length);
}

useEngine.subscribe(({ project }, previous) => {
  if (project?.design !== previous.project?.design) useViolationPlace.setState({ place: 0 });
});

registerShortcuts(
  { group: 'Violations', label: 'Next violation', keys: ['.'], run: () => stepViolation(1) },
  { group: 'Violations', label: 'Previous violation', keys: [','], run: () => stepViolation(-1) },
);
