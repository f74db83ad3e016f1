import { InputError } from '../design/input-error.ts';
import type { InputFile } from '../formats/open.ts';

export async function readFile(file: File): Promise<InputFile> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch (error) {
    throw new InputError(`${file.name} could not be read: ${(error as Error).message}`);
  }
}

/** Lets the user pick files or a folder. Nothing is called if they cancel. */
export function pickFiles(kind: 'file' | 'files' | 'folder', onPick: (files: File[]) => void): void {
  const input = document.createElement('input');
  input.type = 'file';
  input.multiple = kind !== 'file';
  input.webkitdirectory = kind === 'folder';
  input.addEventListener('change', () => {
    const files = [...(input.files ?? [])].filter((file) => !file.webkitRelativePath.includes('/.'));
    if (files.length > 0) onPick(files);
  });
  input.click();
}

/** What was dropped, with folders unpacked. Call it within the event, after which the browser empties `transfer`. */
export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  const found = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesUnder(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(found)).flat();
}

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) return [await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A folder is listed in batches, of which the last is empty.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (batch.length === 0) return files;
    for (const child of batch) if (!child.name.startsWith('.')) files.push(...(await filesUnder(child)));
  }
}

/** The files in the list that `fillwright view` serves. */
export async function servedFiles(listUrl: string): Promise<InputFile[]> {
  const list = await get(listUrl, 'The list of files');
  const entries = (await list.json()) as { name: string; url: string }[];
  return Promise.all(
    entries.map(async ({ name, url }) => {
      const response = await get(new URL(url, list.url), name);
      return { name, bytes: new Uint8Array(await response.arrayBuffer()) };
    }),
  );
}

async function get(url: string | URL, name: string): Promise<Response> {
  const response = await fetch(url).catch(() => null);
  if (response?.ok) return response;
  const cause = response ? `the server answered ${response.status}` : 'the server did not answer';
  throw new InputError(`${name} could not be fetched: ${cause}.`);
}

/** The browser has started to read a download long before this many milliseconds have passed. */
const DOWNLOAD_LIFETIME = 60_000;

export function saveFile(name: string, bytes: Uint8Array): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' }));
  link.download = name.replace(/^.*[\\/]/, '');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME);
}
