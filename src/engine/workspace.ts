import { fillCount } from '../design/fill.ts';
import { InputError } from '../design/input-error.ts';
import { unpack } from '../formats/archive.ts';
import { detect } from '../formats/detect.ts';
import { openFiles } from '../formats/open-files.ts';
import { MissingFilesError, SeveralTopsError, type InputFile, type OpenOptions } from '../formats/open.ts';
import { holdsProject } from '../formats/project/identity.ts';
import { openProject } from '../formats/project/open.ts';
import { packProject, projectParts, type Parts } from '../formats/project/write.ts';
import { isFillAlone } from '../formats/stream/fill.ts';
import { isConstantsFile } from '../formats/technology/constants-file.ts';
import { Chip } from './chip/chip.ts';
import { isAddition, reopened } from './chip/reopen.ts';
import { Insight, type InsightState } from './insight/insight.ts';
import { changedParts, type Kept } from './keeper.ts';
import type { ProjectListener } from './project-state.ts';
import { Project, type Pools } from './project.ts';
import { closeStudies, openStudies, type Studies } from './studies.ts';

export interface Outcome {
  /** The files that the design names but that were not among those given. If there are any, nothing was opened. */
  readonly missing: readonly string[];
  /** The top cells of a file that has several. If there are any, nothing was opened. */
  readonly tops?: readonly string[];
  /** About a fill or a revised layout that was loaded into the open project. A design's own are part of its state. */
  readonly fillWarnings?: readonly string[];
}

export interface WorkspaceEvents {
  /** After opening, and after each finished edit. */
  onKept?(kept: Kept): void;
  onNews?(news: Partial<InsightState>): void;
}

/** What the engine worker exposes: the one open project, and the ways to save and replace it. */
export class Workspace {
  project: Project | null = null;
  insight: Insight | null = null;
  chip: Chip | null = null;
  studies: Studies | null = null;
  private readonly pools: Pools;
  private readonly listener: ProjectListener;
  private readonly events: WorkspaceEvents;
  private kept: Parts = new Map();

  constructor(pools: Pools, listener: ProjectListener, events: WorkspaceEvents = {}) {
    this.pools = pools;
    this.listener = listener;
    this.events = events;
  }

  /**
   * Unless the files make a whole design, the project that is open stays open. A fill alone is loaded into it, and so
   * are a chip's SPEF, timing report and technology file.
   */
  open(given: readonly InputFile[], options?: OpenOptions): Promise<Outcome> {
    return orMissing(async () => {
      const files = given.flatMap(unpack);
      const isProject = holdsProject([...given, ...files]);
      if (this.project && !isProject && files.length === 1 && isFill(files[0])) {
        return this.project.loadFill(files[0]);
      }
      if (this.studies && !isProject && files.length === 1 && isConstantsFile(files[0])) {
        await this.studies.surface.loadConstants(files[0]);
        return [];
      }
      if (this.project?.design.process && !isProject && files.length > 0 && files.every(isAddition)) {
        const notes = await this.reopen(`Load ${files.map(({ name }) => name).join(', ')}`, {}, files);
        return notes.length > 0 ? notes : this.project.source.warnings;
      }
      const { snapshots, ...opened } = isProject
        ? openProject(given)
        : { ...(await openFiles(files, options)), snapshots: [] };
      this.project?.close();
      this.insight?.close();
      if (this.studies) closeStudies(this.studies);
      const project = (this.project = new Project(opened, this.pools, this.listener));
      const onSnapshots = (): void => this.keep('edited');
      this.insight = new Insight(project, this.pools, snapshots, {
        onNews: (news) => this.events.onNews?.(news),
        onSnapshots,
      });
      this.chip = new Chip(project, this.pools.drawing, this.pools.jobs);
      this.studies = openStudies(project, this.pools);
      project.watch(() => this.keep('edited'));
      this.keep('opened');
    });
  }

  async openExample(name: string): Promise<void> {
    const { exampleFiles } = await import('../examples/index.ts');
    await this.open(exampleFiles(name));
  }

  /** Puts the design among the files under the open project's work, in the same process. */
  revise(given: readonly InputFile[]): Promise<Outcome> {
    return orMissing(async () => {
      const { project } = this.opened();
      return project.revise(
        await openFiles(given, { ...project.source.origin.options, process: project.design.process }),
      );
    });
  }

  /** Changes the open design's process, top cell or boundary. Returns what the user should know of it. */
  async reopen(label: string, change: OpenOptions, added: readonly InputFile[] = []): Promise<string[]> {
    const { project, insight } = this.opened();
    const source = await reopened(project.source, change, added);
    const hadSnapshots = insight.snapshots.list().length > 0;
    const notes = await project.reopen(label, source);
    if (hadSnapshots) notes.push('The snapshots are of the design as it was. Undo brings them back.');
    return notes.length > 0 ? [...notes, ...source.warnings] : [];
  }

  /** The project as a `.fillwright` file. */
  save(): Uint8Array {
    return packProject(this.parts());
  }

  private opened(): { project: Project; insight: Insight } {
    const { project, insight } = this;
    if (!project || !insight) throw new InputError('No design is open.');
    return { project, insight };
  }

  private parts(): Parts {
    const { project, insight } = this.opened();
    return projectParts(project.source, project.work, insight.snapshots.list());
  }

  private keep(cause: Kept['cause']): void {
    if (!this.events.onKept) return;
    const { design, work } = this.opened().project;
    const about = { cause, name: design.name, fills: fillCount(work.fill) };
    if (cause === 'opened') this.kept = new Map();
    const before = this.kept;
    try {
      this.kept = this.parts();
    } catch (error) {
      // The edit itself stands.
      return this.events.onKept({ ...about, changed: [], fault: (error as Error).message });
    }
    this.events.onKept({ ...about, changed: changedParts(before, this.kept) });
  }
}

function isFill(file: InputFile): boolean {
  const kind = detect(file);
  return kind === 'fill' || (kind === 'stream' && isFillAlone(file));
}

async function orMissing(load: () => Promise<string[] | undefined>): Promise<Outcome> {
  try {
    return { missing: [], fillWarnings: await load() };
  } catch (error) {
    // Returned, because a thrown error keeps only its name and message on the way from a worker.
    if (error instanceof MissingFilesError) return { missing: error.missing };
    if (error instanceof SeveralTopsError) return { missing: [], tops: error.tops };
    throw error;
  }
}
