import type { Work } from '../design/work.ts';
import { isProjectName } from '../formats/project/identity.ts';
import type { Loaded } from './load.ts';

/** The writer of a project file, if the name asks for one. Its code is loaded only then. */
export async function projectWriter(loaded: Loaded, name: string): Promise<((work: Work) => Uint8Array) | null> {
  if (!isProjectName(name)) return null;
  const { packProject, projectParts } = await import('../formats/project/write.ts');
  return (work) => packProject(projectParts(loaded, work, loaded.snapshots));
}
