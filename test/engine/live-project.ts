import { expose } from 'comlink';
import { evaluateCapacitance } from '../../src/capacitance/evaluate.ts';
import { checkFill } from '../../src/check/check.ts';
import { measureDensity } from '../../src/density/measure.ts';
import { Pool } from '../../src/engine/pool.ts';
import type { ProjectState } from '../../src/engine/project-state.ts';
import { Project } from '../../src/engine/project.ts';
import { PAGE_TASKS } from '../../src/engine/page-tasks.ts';
import { TaskRunner } from '../../src/engine/tasks.ts';
import type { Opened } from '../../src/formats/open.ts';
import { inlineJob } from '../../src/jobs/job.ts';

type FigureName = 'density' | 'check' | 'capacitance';

/** Threads that are only message channels, which is all that the pool can tell. */
export function channelPool(threads = 2) {
  return new Pool(() => {
    const { port1, port2 } = new MessageChannel();
    expose(new TaskRunner(PAGE_TASKS), port2);
    return { endpoint: port1, stop: () => port1.close() };
  }, threads);
}

/** A project with the state that a page would hold of it. */
export function liveProject(opened: Opened, pool: Pool) {
  const state = {} as ProjectState;
  const watchers = new Set<(change: Partial<ProjectState>) => void>();
  const project = new Project(opened, { jobs: pool, drawing: pool }, (change) => {
    Object.assign(state, change);
    for (const watcher of watchers) watcher(change);
  });

  const settled = (figures: FigureName[] = ['density', 'check', 'capacitance']) =>
    new Promise<void>((resolve, reject) => {
      const look = () => {
        if (!figures.every((name) => state[name].current)) return;
        watchers.delete(look);
        const error = figures.map((name) => state[name].error).find(Boolean);
        if (error) reject(new Error(error));
        else resolve();
      };
      watchers.add(look);
      look();
    });

  /** The figures of the present fill, computed from nothing. */
  async function recomputed() {
    const { design, work } = project;
    const job = inlineJob(design.layout);
    return {
      density: await measureDensity(design, work.fill, job),
      check: await checkFill(design, work.fill, job),
      capacitance: await evaluateCapacitance(design, work.fill, job),
    };
  }

  return { project, state, watchers, settled, recomputed };
}

/** The largest relative difference in any net's value. */
export function drift(live: { nets: { value: number }[] }, full: { nets: { value: number }[] }) {
  return Math.max(0, ...full.nets.map(({ value }, k) => Math.abs(live.nets[k].value - value) / (value || 1)));
}
