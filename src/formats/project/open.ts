import { InputError } from '../../design/input-error.ts';
import { freshWork, withWork, type Work } from '../../design/work.ts';
import { unpack } from '../archive.ts';
import { detect } from '../detect.ts';
import { openDesign, type InputFile, type Opened, type OpenOptions } from '../open.ts';
import { Warnings } from '../warnings.ts';
import { isManifest, isProjectName } from './identity.ts';
import { damaged } from './manifest.ts';
import { ProjectReader } from './read.ts';
import type { Snapshot } from './write.ts';

/** `design` is as its own files have it. `fill` is the work's. */
export interface OpenedProject extends Opened {
  readonly work: Work;
  readonly snapshots: readonly Snapshot[];
}

/** Opens the saved project among the files. A fill beside it takes the place of its own. */
export function openProject(given: readonly InputFile[], options: OpenOptions = {}): OpenedProject {
  const files = given.flatMap(unpack);
  const [manifest, second] = files.filter(isManifest);
  if (second) throw new InputError('There are several projects here. Open one.');
  if (!manifest) {
    const flat = files.find(({ name }) => isProjectName(name));
    if (flat) throw new InputError(`${flat.name} is not a project file, or its start is damaged: it is not a zip.`);
    throw damaged((given.find(({ name }) => isProjectName(name)) ?? given[0]).name, 'it has no project.json');
  }
  const project = new ProjectReader(manifest, files);
  const own = project.options();
  const opened = openDesign(project.inputs(), { ...own, boundary: options.boundary ?? own.boundary });
  const { work: saved, snapshots } = project.contents(opened.design);
  const design = withWork(opened.design, saved);

  const warnings = new Warnings();
  const loose = project.others();
  const fillFile = loose.length === 1 && detect(loose[0]) === 'fill' ? loose[0] : undefined;
  if (!fillFile && loose.length > 0) warnings.add(`${project.name} holds its own design, so other files are left out.`);
  if (options.process || options.top)
    warnings.add(`${project.name} keeps the process and top cell that it was saved with.`);
  const work = fillFile
    ? { ...freshWork(design, opened.readFill(design, fillFile, warnings)), recipe: saved.recipe }
    : saved;
  return {
    ...opened,
    fill: work.fill,
    warnings: [...opened.warnings, ...warnings.list()],
    fillPath: undefined,
    fillSource: fillFile?.name,
    work,
    snapshots,
  };
}
