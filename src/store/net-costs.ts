import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { NetCosts } from '../engine/insight/net-costs.ts';
import { insight, isCurrent, useEngine } from './engine.ts';
import { reportError } from './notices.ts';
import { useView } from './view.ts';

/** What the fills cost the picked net. Null while they are out of date, as the fills may have moved. */
export const useNetCosts = create<{ readonly costs: NetCosts | null; readonly loading: boolean }>(() => ({
  costs: null,
  loading: false,
}));

let asked: readonly unknown[] = [];

async function follow(): Promise<void> {
  const engine = useEngine.getState();
  const { net, fill, hidden } = useView.getState();
  const isWanted = net !== null && fill && isCurrent(engine, 'capacitance');
  const request = isWanted ? [net, hidden, engine.project?.capacitance.value] : [];
  if (shallow(request, asked)) return;
  asked = request;
  useNetCosts.setState({ costs: null, loading: isWanted });
  if (!isWanted) return;
  const costs = await insight.netCosts(net, [...hidden]).catch((error) => {
    if (asked === request) reportError('What the fills cost this net could not be found', error);
    return null;
  });
  if (asked === request) useNetCosts.setState({ costs, loading: false });
}

useEngine.subscribe(follow);
useView.subscribe(follow);
