import './no-eval.ts';
import { expose } from 'comlink';
import { TaskRunner } from '../../src/engine/tasks.ts';
import { showLife } from './life.ts';

showLife();
expose(new TaskRunner());
