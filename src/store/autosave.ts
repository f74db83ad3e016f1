import { create } from 'zustand';
import type { Kept } from '../engine/keeper.ts';
import type { InputFile } from '../formats/open.ts';
import {
  deleteAutosave,
  listAutosaves,
  readAutosave,
  writeAutosave,
  type Autosave,
  type Blobs,
} from './autosave-db.ts';
import { notify, reportError } from './notices.ts';

/** The open project as the engine last gave it. The page holds this copy so that it outlives the engine. */
interface Copy extends Autosave {
  readonly parts: Blobs;
}

interface AutosaveState {
  readonly copy: Copy | null;
  /** `untouched`: there is nothing that the user's own files do not hold. `failed`: the work is only in this tab. */
  readonly status: 'untouched' | 'writing' | 'stored' | 'failed';
  /** Work that can be brought back, the latest first. */
  readonly earlier: readonly Autosave[];
}

export const useAutosave = create<AutosaveState>(() => ({ copy: null, status: 'untouched', earlier: [] }));

/** The latest copy of each piece of work that is not in storage: on its way there, or refused. */
const unstored = new Map<string, Copy>();
/** Those of them that the user has saved to a file. */
const downloaded = new WeakSet<Blobs>();
let stored: Copy | null = null;
let writes = Promise.resolve();
let releaseLock = (): void => {};
let warnedOf: string | null = null;

/** Takes the engine's word on what has changed. */
export function keep({ cause, name, fills, changed, fault }: Kept<Blob>): void {
  const last = useAutosave.getState().copy;
  const id = cause === 'opened' || !last ? claimId() : last.id;
  const parts = new Map(cause === 'opened' ? [] : last?.parts);
  for (const [path, blob] of changed)
    if (blob) parts.set(path, blob);
    else parts.delete(path);
  useAutosave.setState({ copy: { id, name, fills, time: Date.now(), parts } });
  if (fault) {
    useAutosave.setState({ status: 'failed' });
    notify({
      kind: 'error',
      title: 'Your work is not being autosaved',
      lines: [fault, 'Download the fill to keep it.'],
    });
  } else if (cause === 'edited') void store();
  else {
    useAutosave.setState({ status: 'untouched' });
    void refreshEarlier();
  }
}

/** Each opening gets an autosave of its own. Its lock tells other tabs that it is in use. */
function claimId(): string {
  const id = crypto.getRandomValues(new Uint32Array(4)).join('-');
  releaseLock();
  const released = new Promise<void>((resolve) => (releaseLock = resolve));
  navigator.locks?.request(id, () => released).catch(() => {});
  return id;
}

/** Writes go one at a time, and of those that pile up only the last is made. Resolves to whether it was stored. */
async function store(): Promise<boolean> {
  const copy = useAutosave.getState().copy as Copy;
  unstored.set(copy.id, copy);
  useAutosave.setState({ status: 'writing' });
  await (writes = writes.then(async () => {
    if (unstored.get(copy.id) !== copy) return;
    const { parts, ...autosave } = copy;
    try {
      await writeAutosave(autosave, parts, stored?.id === copy.id ? stored.parts : new Map());
      stored = copy;
      if (unstored.get(copy.id) === copy) unstored.delete(copy.id);
    } catch (error) {
      warnOnce(copy.id, error);
    }
    if (useAutosave.getState().copy === copy) useAutosave.setState({ status: stored === copy ? 'stored' : 'failed' });
  }));
  return stored === copy;
}

function warnOnce(id: string, error: unknown): void {
  if (warnedOf === id) return;
  warnedOf = id;
  const isFull = (error as Error | null)?.name === 'QuotaExceededError';
  const cause = isFull ? 'The browser’s storage is full.' : 'The browser does not let this page store it.';
  const lines = [`${cause} Your work is intact in this tab. Save it to a file before you close the tab.`];
  notify({ kind: 'warning', title: 'Your work is not being autosaved', lines });
}

export async function refreshEarlier(): Promise<void> {
  // Where storage is forbidden there is nothing in it. The warning comes with the first edit.
  const listed = await listAutosaves().catch(() => []);
  const all = new Map([...listed, ...unstored.values()].map((autosave) => [autosave.id, autosave]));
  all.delete(useAutosave.getState().copy?.id ?? '');
  useAutosave.setState({ earlier: [...all.values()].sort((a, b) => b.time - a.time) });
}

/** The parts as the files of an unpacked project. */
export function filesOf(parts: Blobs): Promise<InputFile[]> {
  return Promise.all(
    [...parts].map(async ([path, blob]) => ({
      name: `The autosave/${path}`,
      bytes: new Uint8Array(await blob.arrayBuffer()),
    })),
  );
}

export async function earlierFiles(id: string): Promise<InputFile[]> {
  return filesOf(unstored.get(id)?.parts ?? (await readAutosave(id)));
}

/** For when the open project has just come from that autosave: it takes its place, unless another tab is using it. */
export async function succeed(id: string): Promise<void> {
  const isStored = await store();
  unstored.delete(id);
  if (isStored) {
    const drop = (lock: Lock | null): Promise<void> | null => lock && deleteAutosave(id);
    // At worst the old one is still offered.
    await navigator.locks?.request(id, { ifAvailable: true }, drop).catch(() => {});
  }
  await refreshEarlier();
}

export async function discardEarlier(id: string): Promise<void> {
  const wasHeld = unstored.delete(id);
  await deleteAutosave(id).catch((error) => wasHeld || reportError('The autosave could not be removed', error));
  await refreshEarlier();
}

/** For when the engine cannot go on with the open project. */
export function letGo(): Promise<void> {
  useAutosave.setState({ copy: null, status: 'untouched' });
  return refreshEarlier();
}

export function noteDownload(): void {
  const { copy } = useAutosave.getState();
  if (copy) downloaded.add(copy.parts);
}

window.addEventListener('beforeunload', (event) => {
  if ([...unstored.values()].some(({ parts }) => !downloaded.has(parts))) event.preventDefault();
});
window.addEventListener('focus', refreshEarlier);
void refreshEarlier();
