import { proxy } from 'comlink';
import { create } from 'zustand';
import type { Subject, Verification } from '../engine/verify/verification.ts';
import { studies, useEngine } from './engine.ts';

export interface Verifying {
  readonly subject: Subject | null;
  readonly status: 'running' | 'stopped' | 'done' | 'outdated';
  /** The latest estimate, and the first, whose error bars set the scale that the later ones narrow on. */
  readonly latest: Verification | null;
  readonly first: Verification | null;
  readonly error: string | null;
}

/** The one run of the field solver that the page shows. */
export const useVerifying = create<Verifying>(() => ({
  subject: null,
  status: 'done',
  latest: null,
  first: null,
  error: null,
}));

export async function startVerifying(asked: Subject): Promise<void> {
  // A copy, by which this run is told from the next.
  const subject = { ...asked };
  const update = (change: Partial<Verifying>): void => {
    const state = useVerifying.getState();
    if (state.subject !== subject || state.status !== 'running') return;
    useVerifying.setState({ ...change, first: state.first ?? change.latest ?? null });
  };
  useVerifying.setState({ ...useVerifying.getInitialState(), subject, status: 'running' });
  try {
    const latest = await studies.verifier.verify(
      subject,
      proxy((round: Verification) => update({ latest: round })),
    );
    update(latest ? { latest, status: 'done' } : { status: 'stopped' });
  } catch (error) {
    update({ status: 'stopped', error: (error as Error).message });
  }
}

/** The estimate so far stays. */
export function stopVerifying(): void {
  if (useVerifying.getState().status !== 'running') return;
  useVerifying.setState({ status: 'stopped' });
  // An engine that has gone has stopped already.
  studies.verifier.stop().catch(() => {});
}

useEngine.subscribe(({ project }, { project: previous }) => {
  const hasChanged = (key: 'design' | 'edition' | 'revision'): boolean => project?.[key] !== previous?.[key];
  if (!useVerifying.getState().subject || !(['design', 'edition', 'revision'] as const).some(hasChanged)) return;
  stopVerifying();
  useVerifying.setState(hasChanged('design') ? useVerifying.getInitialState() : { status: 'outdated' });
});
