/** A sign, ten digits and a space. */
export const MAX_INTEGER_BYTES = 12;

/** The four ASCII digits of each number below 10,000, first digit in the highest byte. */
let quads: Uint32Array | undefined;

function digitQuads(): Uint32Array {
  const table = new Uint32Array(10_000);
  for (let n = 0; n < 10_000; n++) table[n] = n < 10 ? 0x30303030 + n : (table[(n / 10) | 0] << 8) | (48 + (n % 10));
  return table;
}

/** Writes rows of integers straight to bytes, several times faster than joining strings. */
export class LineWriter {
  private readonly quads = (quads ??= digitQuads());
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private at = 0;

  /** `capacity` is an upper bound on the size of the text. */
  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity + 4);
    this.view = new DataView(this.bytes.buffer);
  }

  /** A 32-bit integer and a space. */
  integer(value: number): void {
    if (value < 0) this.bytes[this.at++] = 45;
    const size = Math.abs(value);
    const upper = (size / 10_000) | 0;
    if (upper >= 10_000) {
      this.leading((upper / 10_000) | 0);
      this.padded(upper % 10_000);
    } else if (upper > 0) this.leading(upper);
    if (upper > 0) this.padded(size - upper * 10_000);
    else this.leading(size);
    this.bytes[this.at++] = 32;
  }

  ascii(text: string): void {
    for (let i = 0; i < text.length; i++) this.bytes[this.at++] = text.charCodeAt(i);
  }

  /** The text so far. Writing on starts again in the same memory. */
  finish(): Uint8Array {
    const text = this.bytes.subarray(0, this.at);
    this.at = 0;
    return text;
  }

  private leading(value: number): void {
    const digits = value > 999 ? 4 : value > 99 ? 3 : value > 9 ? 2 : 1;
    this.view.setInt32(this.at, this.quads[value] << (32 - 8 * digits));
    this.at += digits;
  }

  private padded(value: number): void {
    this.view.setInt32(this.at, this.quads[value]);
    this.at += 4;
  }
}
