import { parentPort, type MessagePort } from 'node:worker_threads';
import { expose } from 'comlink';
import { endpointOf } from '../src/cli/endpoint.ts';
import { PAGE_TASKS } from '../src/engine/page-tasks.ts';
import { TaskRunner } from '../src/engine/tasks.ts';

expose(new TaskRunner(PAGE_TASKS), endpointOf(parentPort as MessagePort));
