import { deflateSync } from 'node:zlib';
import { crc32 } from '../formats/crc32.ts';

/** Glyphs of 3 × 5 dots; each octal digit is a row, from the top. */
const GLYPHS: Record<string, number> = {
  0: 0o75557, 1: 0o26227, 2: 0o71747, 3: 0o71717, 4: 0o55711, 5: 0o74717, 6: 0o74757, 7: 0o71111, 8: 0o75757,
  9: 0o75717, '%': 0o51245,
}; // prettier-ignore
const DOT = 3;
export const GLYPH_WIDTH = 4 * DOT;

/** An RGB picture on white, with y downwards. Colours are `0xRRGGBB`. */
export class Bitmap {
  private readonly width: number;
  private readonly height: number;
  /** As PNG has them: each row starts with its filter type, 0. */
  private readonly rows: Buffer;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.rows = Buffer.alloc((1 + 3 * width) * height);
    this.paint(0, 0, width, height, 0xffffff);
  }

  paint(left: number, top: number, width: number, height: number, colour: number): void {
    for (let y = top; y < Math.min(top + height, this.height); y++) {
      for (let x = left; x < Math.min(left + width, this.width); x++) {
        this.rows.writeUIntBE(colour, y * (1 + 3 * this.width) + 1 + 3 * x, 3);
      }
    }
  }

  /** Digits and the percent sign. */
  label(left: number, top: number, text: string): void {
    [...text].forEach((character, k) => {
      for (let dot = 0; dot < 15; dot++) {
        if (!((GLYPHS[character] >> (14 - dot)) & 1)) continue;
        this.paint(left + k * GLYPH_WIDTH + DOT * (dot % 3), top + DOT * Math.floor(dot / 3), DOT, DOT, 0x222222);
      }
    });
  }

  png(): Uint8Array {
    const word = (value: number): Buffer => Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);
    const chunk = (type: string, data: Buffer): Buffer[] => {
      const body = Buffer.concat([Buffer.from(type), data]);
      return [word(data.length), body, word(crc32(body))];
    };
    const eightBitRgb = Buffer.from([8, 2, 0, 0, 0]);
    return Buffer.concat([
      Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
      ...chunk('IHDR', Buffer.concat([word(this.width), word(this.height), eightBitRgb])),
      ...chunk('IDAT', deflateSync(this.rows)),
      ...chunk('IEND', Buffer.alloc(0)),
    ]);
  }
}
