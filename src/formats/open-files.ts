import { InputError } from '../design/input-error.ts';
import { unpack } from './archive.ts';
import { openDesign, type InputFile, type Opened, type OpenOptions } from './open.ts';
import { isTechnologyFile } from './technology/file.ts';

/** `openDesign`, but a technology file may be among the files. Its parser is large, and is loaded only then. */
export async function openFiles(given: readonly InputFile[], options: OpenOptions = {}): Promise<Opened> {
  const files = given.flatMap(unpack);
  const found = files.filter(isTechnologyFile);
  if (found.length > 1) {
    throw new InputError(`There are several technology files here: ${found.map(({ name }) => name).join(', ')}.`);
  }
  const source = found[0]
    ? (await import('./technology/read.ts')).readTechnology(found[0], options.process)
    : options.process;
  const opened = openDesign(
    files.filter((file) => file !== found[0]),
    { ...options, process: source },
  );
  if (source && !opened.design.process)
    opened.warnings.push(`${opened.design.name} has rules of its own, so the process ${source.name} is not used.`);
  const archived = given.some(({ name }) => files.some((file) => file.name.startsWith(`${name}/`)));
  return archived ? { ...opened, fillPath: undefined } : opened;
}
