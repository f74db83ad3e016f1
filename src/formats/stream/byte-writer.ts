import { InputError } from '../../design/input-error.ts';
import { MAX_FILE_BYTES } from '../archive.ts';

/** Bytes that are still being collected. */
export class ByteWriter {
  bytes: Uint8Array;
  view: DataView;
  length = 0;

  constructor(capacity = 2 ** 16) {
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Makes room for `count` more bytes and gives their place. Read `bytes` and `view` only afterwards. */
  claim(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.bytes.length) {
      if (this.length > MAX_FILE_BYTES) throw new InputError('The output would be over 2 GB. Write it as OASIS.');
      const larger = new Uint8Array(Math.min(MAX_FILE_BYTES, 2 * this.length));
      larger.set(this.bytes);
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    }
    return at;
  }

  byte(value: number): void {
    const at = this.claim(1);
    this.bytes[at] = value;
  }

  append(bytes: Uint8Array): void {
    const at = this.claim(bytes.length);
    this.bytes.set(bytes, at);
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}
