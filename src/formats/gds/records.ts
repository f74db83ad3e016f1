/** The record types of the GDSII stream format that we act on. */
export const HEADER = 0x00;
export const BGNLIB = 0x01;
export const LIBNAME = 0x02;
export const UNITS = 0x03;
export const ENDLIB = 0x04;
export const BGNSTR = 0x05;
export const STRNAME = 0x06;
export const ENDSTR = 0x07;
export const BOUNDARY = 0x08;
export const PATH = 0x09;
export const SREF = 0x0a;
export const AREF = 0x0b;
export const TEXT = 0x0c;
export const LAYER = 0x0d;
export const DATATYPE = 0x0e;
export const WIDTH = 0x0f;
export const XY = 0x10;
export const ENDEL = 0x11;
export const SNAME = 0x12;
export const COLROW = 0x13;
export const NODE = 0x15;
export const TEXTTYPE = 0x16;
export const PRESENTATION = 0x17;
export const STRING = 0x19;
export const STRANS = 0x1a;
export const MAG = 0x1b;
export const ANGLE = 0x1c;
export const PATHTYPE = 0x21;
export const ELFLAGS = 0x26;
export const NODETYPE = 0x2a;
export const PROPATTR = 0x2b;
export const PROPVALUE = 0x2c;
export const BOX = 0x2d;
export const BOXTYPE = 0x2e;
export const PLEX = 0x2f;
export const BGNEXTN = 0x30;
export const ENDEXTN = 0x31;
export const STRCLASS = 0x34;
export const LAST_RECORD = 0x3b;

/** Bits of STRANS. */
export const MIRRORED = 0x8000;
export const ABSOLUTE = 0x0006;

/** A sign, a power of 16 in excess 64, and a fraction of 56 bits. */
export function getReal(view: DataView, at: number): number {
  const high = view.getUint32(at);
  const fraction = ((high & 0xffffff) * 2 ** 32 + view.getUint32(at + 4)) / 2 ** 56;
  return (high >>> 31 ? -fraction : fraction) * 2 ** (4 * (((high >>> 24) & 0x7f) - 64));
}

export function setReal(view: DataView, at: number, value: number): void {
  let fraction = Math.abs(value);
  let exponent = value === 0 ? 0 : 64;
  for (; fraction >= 1 && exponent < 127; exponent++) fraction /= 16;
  for (; fraction < 1 / 16 && exponent > 0; exponent--) fraction *= 16;
  view.setBigUint64(at, BigInt(Math.round(fraction * 2 ** 56)));
  view.setUint8(at, exponent | (value < 0 ? 0x80 : 0));
}
