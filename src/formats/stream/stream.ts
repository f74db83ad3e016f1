import { readGds, type GdsMap } from '../gds/read.ts';
import { readOasis } from '../oasis/read.ts';
import { isOasis } from '../oasis/records.ts';
import type { Cursor, StreamSink } from './element.ts';

export interface StreamWriter extends StreamSink {
  /** Gives the number of bytes so far. */
  endCell(): number;
  finish(): Uint8Array;
}

/** Reads GDSII or OASIS, whichever it is. Only GDSII has a map. */
export function readStream(bytes: Uint8Array, cursor: Cursor, sink: StreamSink): GdsMap | null {
  if (!isOasis(bytes)) return readGds(bytes, cursor, sink);
  readOasis(bytes, cursor, sink);
  return null;
}
