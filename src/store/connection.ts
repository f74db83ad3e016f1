import { wrap, type Remote } from 'comlink';
import { watchLife } from '../../workers/browser/life.ts';
import type { Workspace } from '../engine/workspace.ts';

/** What a call gets that the engine did not live to answer. Recovery tells the user, so its caller need not. */
class EngineStopped extends Error {
  override name = 'EngineStopped';
}

interface Events<Message> {
  onMessage(message: Message): void;
  /** `fresh` is a new engine with nothing open. All other calls wait until this has settled. */
  onCrash(error: Error, fresh: Remote<Workspace>): Promise<void>;
}

/** The engine worker's workspace. It stays valid when a worker dies, and no call is left waiting for one that has. */
export function connectEngine<Message>({ onMessage, onCrash }: Events<Message>): Remote<Workspace> {
  const waiting = new Set<(error: Error) => void>();
  let recovery: Promise<void> | null = null;
  const start = (): Remote<Workspace> => {
    const worker = new Worker(new URL('../../workers/browser/engine.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }) => onMessage(data));
    watchLife(worker, (error) => {
      worker.terminate();
      remote = null;
      for (const reject of waiting) reject(new EngineStopped(error.message));
      waiting.clear();
      const recovered = onCrash(error, at([], call) as Remote<Workspace>).finally(
        () => recovery === recovered && (recovery = null),
      );
      recovery = recovered;
    });
    return wrap<Workspace>(worker);
  };
  let remote: Remote<Workspace> | null = start();

  const call: Call = (path, given) =>
    new Promise((resolve, reject) => {
      const method = path.reduce((owner, key) => Reflect.get(owner, key), (remote ??= start()) as object);
      waiting.add(reject);
      (method as (...given: unknown[]) => Promise<unknown>)(...given)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  const callWhenReady: Call = (path, given) =>
    recovery ? recovery.then(() => callWhenReady(path, given)) : call(path, given);
  return at([], callWhenReady) as Remote<Workspace>;
}

type Call = (path: readonly string[], given: unknown[]) => Promise<unknown>;

/** Stands for whatever lies at that path in the engine. */
function at(path: readonly string[], call: Call): object {
  return new Proxy(() => {}, {
    get: (_, key) => at([...path, String(key)], call),
    apply: (_, __, given) => call(path, given),
  });
}
