import { InputError } from '../design/input-error.ts';
import { EXAMPLES } from '../examples/index.ts';
import { MissingFilesError, openDesign, type InputFile } from '../formats/open.ts';
import type { ProjectListener } from './project-state.ts';
import { Project, type Pools } from './project.ts';

/** The files that a design names but that were not among those given. */
export type Missing = readonly string[];

/** What the engine worker exposes: the one open project, and the ways to replace it. */
export class Workspace {
  project: Project | null = null;
  private readonly pools: Pools;
  private readonly listener: ProjectListener;

  constructor(pools: Pools, listener: ProjectListener) {
    this.pools = pools;
    this.listener = listener;
  }

  /** Unless the files make a whole design, the project that is open stays open. */
  open(files: readonly InputFile[]): Missing | null {
    try {
      const opened = openDesign(files);
      this.project?.close();
      this.project = new Project(opened, this.pools, this.listener);
      return null;
    } catch (error) {
      // Returned, because a thrown error keeps only its name and message on the way from a worker.
      if (error instanceof MissingFilesError) return error.missing;
      throw error;
    }
  }

  openExample(name: string): void {
    const example = EXAMPLES.find((candidate) => candidate.name === name);
    if (!example) throw new InputError(`There is no example named "${name}".`);
    this.open(example.files());
  }
}
