import { Adviser } from './advice/adviser.ts';
import { Explorer } from './explore/explorer.ts';
import { Surface } from './surface/surface.ts';
import { Surrogate } from './surrogate/surrogate.ts';
import { Delays } from './timing/delays.ts';
import { Verifier } from './verify/verifier.ts';
import type { Pools, Project } from './project.ts';

/** What the page can ask about the open project beyond density and capacitance. Each works only when it is asked. */
export interface Studies {
  readonly surface: Surface;
  readonly surrogate: Surrogate;
  readonly verifier: Verifier;
  readonly explorer: Explorer;
  readonly delays: Delays;
  readonly adviser: Adviser;
}

export function openStudies(project: Project, pools: Pools): Studies {
  return {
    surface: new Surface(project, pools),
    surrogate: new Surrogate(project, pools),
    verifier: new Verifier(project, pools),
    explorer: new Explorer(project, pools),
    delays: new Delays(project, pools),
    adviser: new Adviser(project, pools),
  };
}

export function closeStudies(studies: Studies): void {
  for (const name of Object.keys(studies) as (keyof Studies)[]) studies[name].close();
}
