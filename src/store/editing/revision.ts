import { InputError } from '../../design/input-error.ts';
import { change } from '../actions.ts';
import { workspace } from '../engine.ts';
import { readFile } from '../files.ts';
import { notify } from '../notices.ts';

/** Puts the design that the files hold under the open project's work. */
export function loadRevision(files: readonly File[]): Promise<void> {
  return change('The revised layout was not loaded', async () => {
    const { missing, tops, fillWarnings: lines = [] } = await workspace.revise(await Promise.all(files.map(readFile)));
    if (missing.length > 0)
      throw new InputError(`It also needs ${missing.join(', ')}. Pick all of its files together.`);
    if (tops) throw new InputError('It has several top cells. Open it as a design of its own.');
    if (lines.length > 0) notify({ kind: 'news', title: 'The revised layout is loaded', lines });
  });
}
