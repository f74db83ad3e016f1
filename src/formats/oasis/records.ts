export const MAGIC = new TextEncoder().encode('%SEMI-OASIS\r\n');

/** The record types of OASIS (SEMI P39). Of each kind of name, the next type up has an explicit number. */
export const PAD = 0;
export const START = 1;
export const END = 2;
export const CELLNAME = 3;
export const TEXTSTRING = 5;
export const PROPNAME = 7;
export const PROPSTRING = 9;
export const LAYERNAME = 11;
export const TEXT_LAYERNAME = 12;
export const NUMBERED_CELL = 13;
export const CELL = 14;
export const XYABSOLUTE = 15;
export const XYRELATIVE = 16;
export const PLACEMENT = 17;
export const FREE_PLACEMENT = 18;
export const TEXT = 19;
export const RECTANGLE = 20;
export const POLYGON = 21;
export const PATH = 22;
export const TRAPEZOID = 23;
export const TRAPEZOID_A = 24;
export const TRAPEZOID_B = 25;
export const CTRAPEZOID = 26;
export const CIRCLE = 27;
export const PROPERTY = 28;
export const SAME_PROPERTY = 29;
export const XNAME = 30;
export const NUMBERED_XNAME = 31;
export const XELEMENT = 32;
export const XGEOMETRY = 33;
export const CBLOCK = 34;

/** The END record is padded to this length. */
export const END_BYTES = 256;

/** The eight directions of a delta: east, north, west, south, north-east, north-west, south-west, south-east. */
export const EAST = [1, 0, -1, 0, 1, -1, -1, 1];
export const NORTH = [0, 1, 0, -1, 1, 1, -1, -1];

export function isOasis(bytes: Uint8Array): boolean {
  // Without the line end, so that a file mangled by a text transfer reaches the reader, which says so.
  return MAGIC.subarray(0, -2).every((byte, k) => bytes[k] === byte);
}
