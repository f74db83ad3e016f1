/**
 * Memory that workers share where the platform allows it. Elsewhere it is ordinary memory, which is copied when it
 * is posted, so never rely on another thread seeing a write.
 */
export function sharedBuffer(bytes: number): ArrayBufferLike {
  return typeof SharedArrayBuffer === 'undefined' ? new ArrayBuffer(bytes) : new SharedArrayBuffer(bytes);
}

/** The first `count` values, copied to shared memory. */
export function sharedInts(values: Int32Array, count: number = values.length): Int32Array {
  const copy = new Int32Array(sharedBuffer(4 * count));
  copy.set(values.subarray(0, count));
  return copy;
}

/** A copy with room for twice as many values. */
export function doubled<T extends Int32Array | Float32Array | Float64Array | Uint8Array>(values: T): T {
  const larger = new (values.constructor as new (length: number) => T)(Math.max(16, 2 * values.length));
  larger.set(values);
  return larger;
}
