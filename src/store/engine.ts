import { wrap, type Remote } from 'comlink';
import { create } from 'zustand';
import type { ProjectState } from '../engine/project-state.ts';
import type { Project } from '../engine/project.ts';
import type { Workspace } from '../engine/workspace.ts';
import { reportError } from './notices.ts';

interface EngineState {
  /** The engine's latest word on the open project. */
  readonly project: ProjectState | null;
  /** Changes that were sent and are not yet answered. Until they are, no figure is current. */
  readonly pending: number;
}

export const useEngine = create<EngineState>(() => ({ project: null, pending: 0 }));

const worker = new Worker(new URL('../../workers/browser/engine.ts', import.meta.url), { type: 'module' });

worker.addEventListener('message', ({ data }: MessageEvent<{ change?: Partial<ProjectState> }>) => {
  if (data.change) useEngine.setState(({ project }) => ({ project: { ...project, ...data.change } as ProjectState }));
});
worker.addEventListener('error', (event) => {
  reportError('The engine stopped. Reload the page.', event.message || 'Its worker could not be loaded.');
});

export const workspace = wrap<Workspace>(worker);

/** Comlink follows the path at each call, so this is always the project that is open. */
export const project = workspace.project as unknown as Remote<Project>;

/** For components that are shown only while a project is open. */
export function useProject<Value>(select: (state: ProjectState) => Value): Value {
  return useEngine((state) => select(state.project as ProjectState));
}

/** Whether a figure is final: nothing that it depends on has changed or is about to. */
export function isCurrent({ project, pending }: EngineState, figure: 'density' | 'check' | 'capacitance'): boolean {
  return project !== null && pending === 0 && !project.filling && project[figure].current;
}

export function useIsStale(figure: 'density' | 'check' | 'capacitance'): boolean {
  return useEngine((state) => !isCurrent(state, figure));
}
