import type { InputFile } from '../input-file.ts';

export const FORMAT = 'fillwright-project';
export const VERSION = 1;
export const MANIFEST = 'project.json';
export const PROJECT_EXTENSION = '.fillwright';

export function isProjectName(name: string): boolean {
  return name.toLowerCase().endsWith(PROJECT_EXTENSION);
}

/** Every version names the format near the start of its manifest. */
export function isManifest({ name, bytes }: InputFile): boolean {
  return name.endsWith(MANIFEST) && String.fromCharCode(...bytes.subarray(0, 256)).includes(`"${FORMAT}"`);
}

/** Where a zip has the name of its first entry. */
const FIRST_NAME = 30;

/** Whether a project, sound or not, is among the files. One that was renamed is known by its first entry. */
export function holdsProject(files: readonly InputFile[]): boolean {
  const start = ({ bytes }: InputFile): string =>
    String.fromCharCode(...bytes.subarray(0, FIRST_NAME + MANIFEST.length));
  const isPacked = (file: InputFile): boolean => start(file).startsWith('PK') && start(file).endsWith(MANIFEST);
  return files.some((file) => isProjectName(file.name) || isManifest(file) || isPacked(file));
}
