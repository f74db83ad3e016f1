import { parentPort, type MessagePort } from 'node:worker_threads';
import { expose } from 'comlink';
import { endpointOf } from '../src/cli/endpoint.ts';
import { TaskRunner } from '../src/engine/tasks.ts';

expose(new TaskRunner(), endpointOf(parentPort as MessagePort));
