/**
 * A worker that is killed, as for lack of memory, raises no event. So each holds a lock while it lives, and whoever
 * started it waits for that lock. Where there are no locks, as on plain HTTP, only uncaught errors are noticed.
 */
export function showLife(): void {
  const life = `worker-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
  const hold = (): Promise<never> => (postMessage({ life }), new Promise(() => {}));
  navigator.locks?.request(life, hold).catch(() => {});
}

/** Calls `onDeath` once, with the cause, when the worker fails or ends, also if it was told to. */
export function watchLife(worker: Worker, onDeath: (error: Error) => void): void {
  let isDead = false;
  const die = (cause: string): void => {
    if (!isDead) onDeath(new Error(`A worker stopped: ${cause}.`));
    isDead = true;
  };
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    die(event.message || 'it could not be loaded');
  });
  worker.addEventListener('message', ({ data }: MessageEvent<{ life?: string }>) => {
    if (data.life) void navigator.locks.request(data.life, () => die('the browser ended it'));
  });
}
