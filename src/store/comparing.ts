import { create } from 'zustand';
import { change, useFillForm } from './actions.ts';
import { insight, useEngine } from './engine.ts';
import { reportError } from './notices.ts';
import { surrogateFor } from './surrogate.ts';

interface Comparing {
  /** The snapshots on the two sides, by id. Null on the right is the present work; on the left, no snapshot yet. */
  readonly left: number | null;
  readonly right: number | null;
  /** Where the two meet on the canvas, from 0 to 1; null while there is no swipe. */
  readonly swipe: number | null;
  /** The methods that a comparison runs. */
  readonly ticked: ReadonlySet<string>;
}

/** Those that neither simulate nor search for long. The others run only when the user ticks them. */
const QUICK_METHODS = ['timing', 'pattern', 'min-var', 'min-fill', 'geometric'];

export const useComparing = create<Comparing>(() => ({
  left: null,
  right: null,
  swipe: null,
  ticked: new Set(QUICK_METHODS),
}));

useEngine.subscribe(({ snapshots }, previous) => {
  if (snapshots === previous.snapshots) return;
  const { left, right, swipe } = useComparing.getState();
  const ifKept = (id: number | null): number | null => (snapshots.some((snapshot) => snapshot.id === id) ? id : null);
  useComparing.setState({
    left: ifKept(left) ?? snapshots.at(-1)?.id ?? null,
    right: ifKept(right),
    swipe: ifKept(left) === null ? null : swipe,
  });
});

export function takeSnapshot(name: string): Promise<void> {
  return change('No snapshot was taken', async () =>
    useComparing.setState({ left: await insight.snapshots.take(name) }),
  );
}

export function restoreSnapshot(id: number): Promise<void> {
  return change('The snapshot was not restored', () => insight.snapshots.restore(id));
}

export function removeSnapshot(id: number): Promise<void> {
  return change('The snapshot was not removed', () => insight.snapshots.remove(id));
}

/** Not a `change`: the figures stay current while it runs. */
export function chartTradeOff(): Promise<void> {
  return insight.tradeOff.chart().catch((error) => reportError('The trade-off could not be charted', error));
}

export function stopTradeOff(): Promise<void> {
  return insight.tradeOff.stop().catch((error) => reportError('The trade-off could not be stopped', error));
}

export function applyTradeOff(minDensity: number): Promise<void> {
  return change('That point was not applied', () => insight.tradeOff.applyPoint(minDensity));
}

export function toggleMethod(method: string): void {
  const ticked = new Set(useComparing.getState().ticked);
  if (!ticked.delete(method)) ticked.add(method);
  useComparing.setState({ ticked });
}

/** With the options and effort of the Fill panel's form. */
export function compareMethods(methods: readonly string[]): Promise<void> {
  const { options, effort } = useFillForm.getState();
  const choices = methods.map((method) => ({
    method,
    options: options[method],
    effort,
    surrogate: surrogateFor(method),
  }));
  return insight.methods.compare(choices).catch((error) => reportError('The methods could not be compared', error));
}

export function stopComparing(): Promise<void> {
  return insight.methods.stop().catch((error) => reportError('The comparison could not be stopped', error));
}

export function discardComparison(): Promise<void> {
  return insight.methods.discard().catch((error) => reportError('The comparison could not be discarded', error));
}

export function applyMethod(method: string): Promise<void> {
  return change('That fill was not applied', () => insight.methods.applyRow(method));
}
