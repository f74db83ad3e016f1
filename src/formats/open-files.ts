import { InputError } from '../design/input-error.ts';
import { withSurface } from '../design/surface-constants.ts';
import { unpack } from './archive.ts';
import { openDesign, type InputFile, type Opened, type OpenOptions } from './open.ts';
import { isConstantsFile, readConstants } from './technology/constants-file.ts';
import { isTechnologyFile } from './technology/file.ts';

/** `openDesign`, but a technology file may be among the files. Its parser is large, and is loaded only then. */
export async function openFiles(given: readonly InputFile[], options: OpenOptions = {}): Promise<Opened> {
  const unpacked = given.flatMap(unpack);
  const [constants, second] = unpacked.filter(isConstantsFile);
  if (second) throw new InputError(`There are several files of constants here: ${constants.name}, ${second.name}.`);
  const files = unpacked.filter((file) => file !== constants);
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
  const { design } = opened;
  const surface = constants && (await readConstants(constants, design.settings.technology.surface));
  return {
    ...opened,
    ...(archived && { fillPath: undefined }),
    ...(surface && { design: { ...design, settings: withSurface(design.settings, surface) } }),
  };
}
