import { deflateSync } from 'node:zlib';
import { crc32 } from '../formats/crc32.ts';

/** Glyphs of 3 × 5 dots; each octal digit is a row, from the top. */
const GLYPHS: Record<string, number> = {
  0: 0o75557, 1: 0o26227, 2: 0o71747, 3: 0o71717, 4: 0o55711, 5: 0o74717, 6: 0o74757, 7: 0o71111, 8: 0o75757,
  9: 0o75717, '%': 0o51245, '/': 0o11244, '.': 0o00002, '-': 0o00700, _: 0o00007, '?': 0o71202,
  ',': 0o00024,
  A: 0o25755, B: 0o65656, C: 0o34443, D: 0o65556, E: 0o74647, F: 0o74644, G: 0o34553, H: 0o55755, I: 0o72227,
  J: 0o11152, K: 0o55655, L: 0o44447, M: 0o57755, N: 0o65555, O: 0o25552, P: 0o65644, Q: 0o25573, R: 0o65655,
  S: 0o34216, T: 0o72222, U: 0o55557, V: 0o55552, W: 0o55775, X: 0o55255, Y: 0o55222, Z: 0o71247, ' ': 0,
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

  /** In capitals. A character without a glyph shows as a question mark. */
  label(left: number, top: number, text: string): void {
    [...text.toUpperCase()].forEach((character, k) => {
      for (let dot = 0; dot < 15; dot++) {
        if (!(((GLYPHS[character] ?? GLYPHS['?']) >> (14 - dot)) & 1)) continue;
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
