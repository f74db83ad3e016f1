import type { MessagePort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';

/** Either end of a worker thread, as Comlink wants it. */
export function endpointOf(port: Worker | MessagePort): Endpoint {
  return nodeEndpoint(port);
}
