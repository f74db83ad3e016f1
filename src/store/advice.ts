import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { NetAdvice } from '../engine/advice/net-advice.ts';
import { DEFAULT_SETTINGS, type AdviceSettings } from '../timing/buffering/settings.ts';
import { studies, useEngine } from './engine.ts';
import { useView } from './view.ts';

interface AdviceState {
  readonly settings: AdviceSettings;
  /** The net that advice was asked for. It follows edits and settings until another net is picked. */
  readonly net: number | null;
  /** Null while it is out of date. */
  readonly advice: NetAdvice | null;
  readonly error: string | null;
}

export const useAdvice = create<AdviceState>(() => ({
  settings: DEFAULT_SETTINGS,
  net: null,
  advice: null,
  error: null,
}));

export function changeAdviceSettings(change: Partial<AdviceSettings>): void {
  useAdvice.setState(({ settings }) => ({ settings: { ...settings, ...change } }));
}

let asked: readonly unknown[] = [];

async function follow(): Promise<void> {
  const { project, pending, restarts } = useEngine.getState();
  const { net, settings } = useAdvice.getState();
  if (net !== null && (!project || net !== useView.getState().net)) return useAdvice.setState({ net: null });
  const isWanted = net !== null && pending === 0 && !project?.filling;
  const request = isWanted ? [net, settings, project?.design, project?.edition, restarts] : [];
  if (shallow(request, asked)) return;
  asked = request;
  useAdvice.setState({ advice: null, error: null });
  // A project that is closing has stopped it already.
  if (!isWanted) return studies.adviser.stop().catch(() => {});
  const answer = await studies.adviser.advise(net, settings).then(
    (advice) => ({ advice }),
    (error: Error) => ({ error: error.message }),
  );
  if (asked === request) useAdvice.setState(answer);
}

for (const store of [useEngine, useView, useAdvice]) store.subscribe(follow);
