import { Gunzip, unzipSync } from 'fflate';
import { InputError, isInputError } from '../design/input-error.ts';
import { crc32 } from './crc32.ts';
import type { InputFile } from './input-file.ts';

export const MAX_FILE_BYTES = 2 ** 31 - 1;
/** Beyond this size an archive may not grow by more than `MAX_RATIO`, which is far above any real layout's. */
const FREE_BYTES = 32 * 2 ** 20;
const MAX_RATIO = 100;
const MAX_NESTING = 3;
const CHUNK_BYTES = 2 ** 14;
const ZIP_DIRECTORY_RECORD = 0x02014b50;

const MAX_NATIVE_BYTES = 2 ** 28;

/** Null for data that is damaged or unpacks beyond the limit, which then takes the way that can say what is wrong. */
type NativeGunzip = (packed: Uint8Array, limit: number) => Uint8Array | null;
let nativeGunzip: NativeGunzip | undefined;

/** For a platform with a synchronous gunzip of its own, which is several times faster. */
export function offerGunzip(gunzip: NativeGunzip): void {
  nativeGunzip = gunzip;
}

/** The file itself, or all that it holds if it is gzipped or a zip. A zip's files are named `ZIP/PATH`. */
export function unpack(file: InputFile): InputFile[] {
  let left = allowance(file.bytes.length);
  const spend = (bytes: number): void => {
    if ((left -= bytes) < 0) throw tooLarge(file);
  };
  const open = (inner: InputFile, depth: number): InputFile[] => {
    const [a, b, c] = inner.bytes;
    const extract = a === 0x1f && b === 0x8b ? gunzip : a === 0x50 && b === 0x4b && c < 8 ? unzip : null;
    if (!extract) return [inner];
    if (depth === MAX_NESTING) {
      throw new InputError(`${file.name}: archives are nested more than ${MAX_NESTING} deep. Unpack it first.`);
    }
    try {
      return extract(inner, spend).flatMap((entry) => open(entry, depth + 1));
    } catch (error) {
      if (isInputError(error)) throw error;
      throw new InputError(`${inner.name}: the archive is damaged or cut short (${(error as Error).message}).`);
    }
  };
  return open(file, 0);
}

/** For a file that stands for one thing, such as a fill or a net list. */
export function unpackOne(file: InputFile): InputFile {
  const files = unpack(file);
  if (files.length !== 1) throw new InputError(`${file.name}: expected one file in it, but found ${files.length}.`);
  return files[0];
}

function allowance(packedBytes: number): number {
  return Math.min(MAX_FILE_BYTES, FREE_BYTES + MAX_RATIO * packedBytes);
}

function tooLarge(file: InputFile): InputError {
  return new InputError(
    `${file.name} unpacks to more than 2 GB or to over ${MAX_RATIO} times its size. ` +
      'If it really is a design, unpack it first.',
  );
}

function gunzip(file: InputFile, spend: (bytes: number) => void): InputFile[] {
  const packed = file.bytes;
  const name = file.name.replace(/\.gz$/i, '');
  const quick = nativeGunzip?.(packed, Math.min(MAX_NATIVE_BYTES, allowance(packed.length)));
  if (quick) {
    spend(quick.length);
    return [{ name, bytes: quick }];
  }
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const chunks: Uint8Array[] = [];
  let size = 0;
  let crc = 0;
  const endMember = (end: number): void => {
    if (view.getUint32(end - 8, true) !== crc) throw new Error('wrong checksum');
    crc = 0;
  };
  const stream = new Gunzip((chunk) => {
    spend(chunk.length);
    chunks.push(chunk);
    size += chunk.length;
    crc = crc32(chunk, crc);
  });
  stream.onmember = endMember;
  for (let at = 0; at < packed.length; at += CHUNK_BYTES) {
    stream.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
    if (size > allowance(at + CHUNK_BYTES)) throw tooLarge(file);
  }
  endMember(packed.length);
  const bytes = new Uint8Array(size);
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return [{ name, bytes }];
}

function unzip(file: InputFile, spend: (bytes: number) => void): InputFile[] {
  const wanted = (name: string): boolean => !/[\\/]$|(^|\/)(__MACOSX\/|\._)/.test(name);
  // A first pass reads only the sizes, so that nothing is unpacked from an archive that is too large.
  unzipSync(file.bytes, { filter: ({ originalSize }) => (spend(originalSize), false) });
  const entries = unzipSync(file.bytes, { filter: ({ name }) => wanted(name) });
  const checksums = zipChecksums(file.bytes);
  return Object.entries(entries).map(([name, bytes]) => {
    if (!checksums.has(crc32(bytes))) throw new Error(`wrong checksum for ${name}`);
    return { name: `${file.name}/${name}`, bytes };
  });
}

/** fflate neither checks nor reports them. They are in the records of the directory that ends a zip. */
function zipChecksums(zip: Uint8Array): Set<number> {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const checksums = new Set<number>();
  for (let at = zip.length - 46; at >= 0; at--) {
    if (view.getUint32(at, true) === ZIP_DIRECTORY_RECORD) checksums.add(view.getUint32(at + 16, true));
  }
  return checksums;
}
