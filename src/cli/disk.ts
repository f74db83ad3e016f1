import { accessSync, chmodSync, constants, readdirSync, readFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../design/input-error.ts';
import { baseName, folderOf, looseName, type InputFile } from '../formats/input-file.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be too large',
  ERR_FS_FILE_TOO_LARGE: 'it is larger than 2 GB',
};
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function diskError(action: string, path: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`);
}

function statOf(path: string): Stats | null {
  try {
    return statSync(path);
  } catch {
    return null;
  }
}

export function readInput(path: string): InputFile {
  try {
    const { buffer, byteOffset, length } = readFileSync(path);
    return { name: path, bytes: new Uint8Array(buffer, byteOffset, length) };
  } catch (error) {
    throw diskError('read', path, error);
  }
}

/** The path itself, or for a folder the files directly in it. */
export function filesAt(path: string): string[] {
  if (!statOf(path)?.isDirectory()) return [path];
  try {
    const names = readdirSync(path).filter((name) => !name.startsWith('.'));
    return names.map((name) => join(path, name)).filter((file) => statOf(file)?.isFile());
  } catch (error) {
    throw diskError('read', path, error);
  }
}

/** The file at this path, or one beside it that is gzipped or differs in letter case. */
export function findFile(path: string): string | undefined {
  if (statOf(path)?.isFile()) return path;
  const folder = folderOf(path) || '.';
  return statOf(folder)?.isDirectory()
    ? filesAt(folder).find((file) => looseName(file) === looseName(path))
    : undefined;
}

/** Also true through a symbolic or hard link. */
export function sameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => (statOf(path) ? statSync(path, { bigint: true }) : null));
  return first !== null && first.dev === second?.dev && first.ino === second.ino;
}

/** Refuses an output that cannot be written or that is one of the inputs. Call it before the work, not after. */
export function checkOutput(path: string, inputs: readonly string[]): void {
  const input = inputs.find((candidate) => sameFile(candidate, path));
  if (input) throw new InputError(`Writing ${path} would replace the input ${input}. Name another output file.`);
  if (statOf(path)?.isDirectory() || !baseName(path)) throw diskError('write', path, { code: 'EISDIR' });
  try {
    accessSync(statOf(path) ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw diskError('write', path, error);
  }
}

/** Writes beside the target and renames, so that a failure or Ctrl-C leaves whatever was there. */
export async function writeOutput(path: string, content: Uint8Array | Iterable<string | Uint8Array>): Promise<void> {
  const existing = statOf(path);
  // A device or a pipe must be written to, not replaced.
  if (existing && !existing.isFile()) {
    return writeFile(path, content).catch((error) => Promise.reject(diskError('write', path, error)));
  }
  const target = existing ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.fillwright-${process.pid}-${Date.now()}.tmp`);
  const stop = (signal: NodeJS.Signals): void => {
    rmSync(temporary, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    await writeFile(temporary, content, { flag: 'wx' });
    if (existing) chmodSync(temporary, existing.mode);
    await rename(temporary, target);
  } catch (error) {
    if (statOf(temporary)) rmSync(temporary);
    throw diskError('write', path, error);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
