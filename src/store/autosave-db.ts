import { openDB, type DBSchema, type IDBPDatabase } from 'idb';

/** One stretch of work on one design in one tab. Only that tab ever writes it. */
export interface Autosave {
  readonly id: string;
  /** The design's. */
  readonly name: string;
  /** Of the last edit, in ms since 1970. */
  readonly time: number;
  readonly fills: number;
}

/** The parts of a project file, by path. */
export type Blobs = ReadonlyMap<string, Blob>;

interface Schema extends DBSchema {
  autosaves: { key: string; value: Autosave };
  parts: { key: [id: string, path: string]; value: Blob };
}

/** Of the two stores. The parts carry the project format's own version. */
const VERSION = 1;

/** A connection of its own each time, so that none is left to go bad or to block another tab. */
async function withDatabase<Value>(work: (database: IDBPDatabase<Schema>) => Promise<Value>): Promise<Value> {
  const database = await openDB<Schema>('fillwright', VERSION, {
    upgrade(fresh) {
      fresh.createObjectStore('autosaves', { keyPath: 'id' });
      fresh.createObjectStore('parts');
    },
  });
  return work(database).finally(() => database.close());
}

function partsOf(id: string): IDBKeyRange {
  // An array sorts after every string.
  return IDBKeyRange.bound([id], [id, []]);
}

/** All or nothing. Only the parts that differ from `before` are written, unless the autosave has gone meanwhile. */
export function writeAutosave(autosave: Autosave, parts: Blobs, before: Blobs): Promise<void> {
  return withDatabase(async (database) => {
    const { id } = autosave;
    const transaction = database.transaction(['autosaves', 'parts'], 'readwrite');
    const [index, store] = [transaction.objectStore('autosaves'), transaction.objectStore('parts')] as const;
    const write = async (): Promise<void> => {
      const stored: Blobs = (await index.getKey(id)) ? before : new Map();
      for (const path of stored.keys()) if (!parts.has(path)) await store.delete([id, path]);
      for (const [path, blob] of parts) if (stored.get(path) !== blob) await store.put(blob, [id, path]);
      await index.put(autosave);
    };
    const abort = (error: unknown): never => {
      if (!transaction.error) transaction.abort();
      throw error;
    };
    await Promise.all([write().catch(abort), transaction.done]);
  });
}

export function listAutosaves(): Promise<Autosave[]> {
  return withDatabase((database) => database.getAll('autosaves'));
}

export function readAutosave(id: string): Promise<Blobs> {
  return withDatabase(async (database) => {
    const { store } = database.transaction('parts');
    const [keys, blobs] = await Promise.all([store.getAllKeys(partsOf(id)), store.getAll(partsOf(id))]);
    return new Map(keys.map(([, path], k) => [path, blobs[k]]));
  });
}

export function deleteAutosave(id: string): Promise<void> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(['autosaves', 'parts'], 'readwrite');
    await Promise.all([
      transaction.objectStore('autosaves').delete(id),
      transaction.objectStore('parts').delete(partsOf(id)),
      transaction.done,
    ]);
  });
}
