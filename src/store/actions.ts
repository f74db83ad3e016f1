import { create } from 'zustand';
import type { Scope } from '../engine/editing/refill.ts';
import type { Edit } from '../engine/edits.ts';
import type { Effort } from '../fill/method.ts';
import { project, useEngine } from './engine.ts';
import { readFile } from './files.ts';
import { dismissError, notify, reportError, warn } from './notices.ts';
import { surrogateFor } from './surrogate.ts';

interface FillForm {
  /** Null for the design's default. */
  readonly method: string | null;
  /** For each method, the options that the user has set. */
  readonly options: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  readonly effort: Effort;
}

export const useFillForm = create<FillForm>(() => ({ method: null, options: {}, effort: 'normal' }));

useEngine.subscribe((state, previous) => {
  if (!state.project || state.project.recipe === previous.project?.recipe) return;
  const isOpened = state.project.design !== previous.project?.design;
  const { method = null, options = {}, effort, sti } = state.project.recipe;
  const isStiRun =
    !isOpened && sti !== undefined && sti !== previous.project?.recipe.sti && useFillForm.getState().method === 'sti';
  if (isStiRun) return;
  useFillForm.setState((form) => ({
    method,
    options: { ...(!isOpened && form.options), ...(sti && { sti }), ...(method && { [method]: options }) },
    effort: effort ?? form.effort,
  }));
});

/** Sends a change to the engine. Figures count as out of date from this moment, not from when it gets there. */
export async function change(failure: string, send: () => Promise<unknown>): Promise<void> {
  dismissError();
  useEngine.setState(({ pending }) => ({ pending: pending + 1 }));
  try {
    await send();
  } catch (error) {
    reportError(failure, error);
  } finally {
    useEngine.setState(({ pending }) => ({ pending: pending - 1 }));
  }
}

export function edit(what: Edit): Promise<void> {
  return change('Nothing was changed', () => project.edit(what));
}

export function runFill(): Promise<void> {
  return fillPart({});
}

/** With the method and options of the form. */
export function fillPart(scope: Scope): Promise<void> {
  const form = useFillForm.getState();
  if (!useEngine.getState().project?.settings.technology.layers.some(({ fillable }) => fillable)) {
    const lines = ['No layer has fill rules. Under Process, above the layers, pick a preset or describe your metals.'];
    return Promise.resolve(notify({ kind: 'warning', title: 'Fill needs a process', lines }));
  }
  const method = form.method ?? useEngine.getState().project?.defaultMethod ?? '';
  const choice = {
    ...scope,
    method,
    options: form.options[method],
    effort: form.effort,
    surrogate: surrogateFor(method),
  };
  return change('The fill could not be made', () => project.runFill(choice));
}

export function stopFill(): Promise<void> {
  return change('The fill could not be stopped', () => project.stopFill());
}

export function clearFill(): Promise<void> {
  return change('The fill could not be cleared', () => project.clearFill());
}

export function loadFill(file: File): Promise<void> {
  return change('The fill could not be loaded', async () => warn(await project.loadFill(await readFile(file))));
}
