import { InputError } from '../design/input-error.ts';
import { EXAMPLES } from '../examples/index.ts';
import { unpack } from '../formats/archive.ts';
import { detect } from '../formats/detect.ts';
import { MissingFilesError, openDesign, type InputFile } from '../formats/open.ts';
import type { ProjectListener } from './project-state.ts';
import { Project, type Pools } from './project.ts';

export interface Outcome {
  /** The files that the design names but that were not among those given. If there are any, nothing was opened. */
  readonly missing: readonly string[];
  /** About a fill that was loaded into the open design. A design's own are part of its state. */
  readonly fillWarnings?: readonly string[];
}

/** What the engine worker exposes: the one open project, and the ways to replace it. */
export class Workspace {
  project: Project | null = null;
  private readonly pools: Pools;
  private readonly listener: ProjectListener;

  constructor(pools: Pools, listener: ProjectListener) {
    this.pools = pools;
    this.listener = listener;
  }

  /** Unless the files make a whole design, the project that is open stays open. A fill alone is loaded into it. */
  async open(given: readonly InputFile[]): Promise<Outcome> {
    const files = given.flatMap(unpack);
    if (this.project && files.length === 1 && detect(files[0]) === 'fill') {
      return { missing: [], fillWarnings: await this.project.loadFill(files[0]) };
    }
    try {
      const opened = openDesign(files);
      this.project?.close();
      this.project = new Project({ ...opened, files }, this.pools, this.listener);
      return { missing: [] };
    } catch (error) {
      // Returned, because a thrown error keeps only its name and message on the way from a worker.
      if (error instanceof MissingFilesError) return { missing: error.missing };
      throw error;
    }
  }

  async openExample(name: string): Promise<void> {
    const example = EXAMPLES.find((candidate) => candidate.name === name);
    if (!example) throw new InputError(`There is no example named "${name}".`);
    await this.open(example.files());
  }
}
