import type { Remote } from 'comlink';
import { create } from 'zustand';
import type { Insight, InsightState } from '../engine/insight/insight.ts';
import type { Kept } from '../engine/keeper.ts';
import type { ProjectState } from '../engine/project-state.ts';
import type { Project } from '../engine/project.ts';
import type { Studies } from '../engine/studies.ts';
import type { Workspace } from '../engine/workspace.ts';
import { filesOf, keep, letGo, useAutosave } from './autosave.ts';
import { connectEngine } from './connection.ts';
import { notify } from './notices.ts';

interface EngineState extends InsightState {
  /** The engine's latest word on the open project. */
  readonly project: ProjectState | null;
  /** Changes that were sent and are not yet answered. Until they are, no figure is current. */
  readonly pending: number;
  /** How often the project has been opened again in a new engine. What the last one left unanswered must be asked again. */
  readonly restarts: number;
}

interface Message {
  readonly change?: Partial<ProjectState>;
  readonly news?: Partial<InsightState>;
  readonly kept?: Kept<Blob>;
}

export const useEngine = create<EngineState>(() => ({
  project: null,
  pending: 0,
  restarts: 0,
  snapshots: [],
  tradeOff: null,
  comparison: null,
}));

/** An engine that stops this often within so many ms would only do so again. */
const MAX_CRASHES = 3;
const CRASH_SPAN = 60_000;
let crashes: number[] = [];
let recoveries = 0;

function onMessage({ change, news, kept }: Message): void {
  if (kept && recoveries === 0) keep(kept);
  if (news) useEngine.setState(news);
  if (!change) return;
  useEngine.setState(({ project }) => {
    // The same design, so the view stays as it is.
    const same = recoveries > 0 && project && { design: project.design };
    return { project: { ...project, ...change, ...same } as ProjectState };
  });
}

/** Opens the page's copy of the project in the new engine. */
async function recover(error: Error, fresh: Remote<Workspace>): Promise<void> {
  const { copy } = useAutosave.getState();
  const { project } = useEngine.getState();
  if (!copy || !project) return notify({ kind: 'error', title: 'The engine stopped', lines: [error.message] });
  crashes = [...crashes.filter((time) => Date.now() - time < CRASH_SPAN), Date.now()];
  recoveries++;
  useEngine.setState(({ pending }) => ({ pending: pending + 1, tradeOff: null, comparison: null }));
  try {
    if (crashes.length > MAX_CRASHES) throw error;
    await fresh.open(await filesOf(copy.parts));
    useEngine.setState(({ restarts }) => ({ restarts: restarts + 1 }));
    const lines = [error.message, 'Your work is intact up to the last finished edit. The undo history starts afresh.'];
    notify({ kind: 'warning', title: 'The engine was restarted', lines });
  } catch (cause) {
    // Another crash has its own recovery.
    if (cause === error || (cause as Error).name !== 'EngineStopped') {
      useEngine.setState({ project: null });
      void letGo();
      const lines = [(cause as Error).message, 'Any edits up to the last finished one are under “Autosaved work”.'];
      notify({ kind: 'error', title: 'The engine could not be restarted', lines });
    }
  } finally {
    recoveries--;
    useEngine.setState(({ pending }) => ({ pending: pending - 1 }));
  }
}

export const workspace = connectEngine({ onMessage, onCrash: recover });

/** The path is followed at each call, so these are always of the project that is open. */
export const project = workspace.project as unknown as Remote<Project>;
export const insight = workspace.insight as unknown as Remote<Insight> & {
  readonly snapshots: Remote<Insight['snapshots']>;
  readonly tradeOff: Remote<Insight['tradeOff']>;
  readonly methods: Remote<Insight['methods']>;
  readonly density: Remote<Insight['density']>;
};
export const studies = workspace.studies as unknown as { readonly [Name in keyof Studies]: Remote<Studies[Name]> };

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
