import { PROJECT_EXTENSION } from '../formats/project/identity.ts';
import { noteDownload } from './autosave.ts';
import { useEngine, workspace } from './engine.ts';
import { saveFile } from './files.ts';
import { reportError } from './notices.ts';
import { registerShortcuts } from './shortcuts.ts';

/** Downloads a file that is named after the design. */
export async function download(ending: string, make: () => Promise<Uint8Array>): Promise<void> {
  const name = `${useEngine.getState().project?.design.name}${ending}`;
  try {
    saveFile(name, await make());
  } catch (error) {
    reportError(`${name} could not be written`, error);
  }
}

export function saveProject(): Promise<void> {
  return download(PROJECT_EXTENSION, async () => {
    const bytes = await workspace.save();
    noteDownload();
    return bytes;
  });
}

registerShortcuts({
  group: 'Project',
  label: 'Save the project',
  keys: ['Mod+S'],
  when: () => useEngine.getState().project !== null,
  run: saveProject,
});
