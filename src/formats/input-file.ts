export interface InputFile {
  /** A file name, or a path with either kind of slash. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export function baseName(path: string): string {
  return path.slice(folderOf(path).length);
}

/** With its final slash; empty when the path has no folder. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** The file name without its extension. */
export function stem(path: string): string {
  return baseName(path).replace(/(?<=.)\.[^.]*$/, '');
}

/** Equal for names that differ only as they do after a trip through another system, or through gzip. */
export function looseName(path: string): string {
  return baseName(path).normalize('NFC').toLowerCase().replace(/\.gz$/, '');
}

/** The path that `path` means when it is written in the file `from`, with forward slashes and no `.` or inner `..`. */
export function resolvePath(from: string, path: string): string {
  const parts: string[] = [];
  for (const part of (/^([a-z]:)?[\\/]/i.test(path) ? path : folderOf(from) + path).split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..' && parts.at(-1) !== '') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}
