import { create } from 'zustand';
import { InputError } from '../design/input-error.ts';
import type { InputFile } from '../formats/open.ts';
import { change } from './actions.ts';
import { earlierFiles, refreshEarlier, succeed, useAutosave } from './autosave.ts';
import { loadLayerProperties } from './chip/layer-properties.ts';
import { useEngine, workspace } from './engine.ts';
import { droppedFiles, readFile, servedFiles } from './files.ts';
import { notify, reportError, warn } from './notices.ts';

interface Opening {
  /** How many requests to open something are under way. */
  readonly busy: number;
  /** A design that waits for the rest of its files. */
  readonly incomplete: { readonly held: readonly InputFile[]; readonly missing: readonly string[] } | null;
  /** A design that waits for the user to pick its top cell. */
  readonly undecided: { readonly held: readonly InputFile[]; readonly tops: readonly string[] } | null;
  /** Whether the list of autosaved work is showing. */
  readonly isBrowsing: boolean;
}

export const useOpening = create<Opening>(() => ({ busy: 0, incomplete: null, undecided: null, isBrowsing: false }));

const FAILURE = 'Nothing was opened';
let latestRequest = 0;

useEngine.subscribe(({ project }, previous) => {
  if (!project || project.design === previous.project?.design) return;
  const { name, warnings } = project.design;
  document.title = `${name} – Fillwright`;
  useOpening.setState({ incomplete: null });
  warn(warnings);
});

/** Adds to the files of an incomplete design, if there is one. */
export function openFiles(files: readonly File[]): Promise<void> {
  return open(() => Promise.all(files.map(readFile)));
}

export function openDropped(transfer: DataTransfer): Promise<void> {
  return droppedFiles(transfer).then(openFiles, (error) => reportError(FAILURE, error));
}

/** There is no welcome screen then, so earlier work on the same design is offered in a notice. */
export async function openServed(listUrl: string): Promise<void> {
  await open(() => servedFiles(listUrl), true, new URLSearchParams(location.search).get('top') ?? undefined);
  await refreshEarlier();
  const design = useEngine.getState().project?.design;
  const earlier = useAutosave.getState().earlier.find(({ name }) => name === design?.name);
  if (!earlier) return;
  notify({
    kind: 'news',
    title: `There is autosaved work on ${earlier.name}`,
    lines: [
      `It was last edited on ${new Date(earlier.time).toLocaleString()}. This is the design as its files have it.`,
    ],
    action: { label: 'Restore', run: () => openEarlier(earlier.id) },
  });
}

export function browseEarlier(): void {
  useOpening.setState({ isBrowsing: true });
  void refreshEarlier();
}

export function openEarlier(id: string): Promise<void> {
  latestRequest++;
  useOpening.setState({ isBrowsing: false });
  return whileBusy(async () => {
    const files = await earlierFiles(id);
    if (files.length === 0) throw new InputError('That work has been restored or discarded in another tab.');
    await workspace.open(files);
    await succeed(id);
  });
}

export function openExample(name: string): Promise<void> {
  latestRequest++;
  return whileBusy(() => workspace.openExample(name));
}

export function openTop(top: string): Promise<void> {
  const held = useOpening.getState().undecided?.held ?? [];
  latestRequest++;
  useOpening.setState({ undecided: null });
  return whileBusy(() => openHeld(held, top));
}

export function giveUpOpening(): void {
  useOpening.setState({ incomplete: null });
}

function open(read: () => Promise<InputFile[]>, mayBeEmpty = false, top?: string): Promise<void> {
  const request = ++latestRequest;
  return whileBusy(async () => {
    const added = await read();
    if (request !== latestRequest || (mayBeEmpty && added.length === 0)) return;
    const earlier = useOpening.getState().incomplete?.held ?? [];
    const held = [...earlier.filter(({ name }) => !added.some((file) => file.name === name)), ...added];
    await openHeld(held, top);
  });
}

/** KLayout's layer properties may come alone or with a design. They are for the page, and the rest for the engine. */
async function openHeld(held: readonly InputFile[], top?: string): Promise<void> {
  const styles = held.filter(({ name }) => /\.lyp$/i.test(name));
  const files = held.filter((file) => !styles.includes(file));
  if (files.length > 0 || styles.length === 0) {
    const { missing, tops, fillWarnings } = await workspace.open(files, { top });
    if (fillWarnings) warn(fillWarnings);
    if (missing.length > 0) return useOpening.setState({ incomplete: { held, missing } });
    if (tops) return useOpening.setState({ incomplete: null, undecided: { held, tops } });
  }
  for (const file of styles) await loadLayerProperties(file);
}

export async function whileBusy(work: () => Promise<void>, failure = FAILURE): Promise<void> {
  useOpening.setState(({ busy }) => ({ busy: busy + 1 }));
  await change(failure, work);
  useOpening.setState(({ busy }) => ({ busy: busy - 1 }));
}
