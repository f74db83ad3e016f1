import './no-eval.ts';
import { expose } from 'comlink';
import { PAGE_TASKS } from '../../src/engine/page-tasks.ts';
import { TaskRunner } from '../../src/engine/tasks.ts';
import { showLife } from './life.ts';

showLife();
expose(new TaskRunner(PAGE_TASKS));
