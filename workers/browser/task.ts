import './no-eval.ts';
import { expose } from 'comlink';
import { TaskRunner } from '../../src/engine/tasks.ts';

expose(new TaskRunner());
