import type { Parts } from '../formats/project/write.ts';

/** How the parts of the project's file have changed, for whoever keeps a copy of them. */
export interface Kept<Content = Uint8Array> {
  /** After `opened`, all parts are listed. */
  readonly cause: 'opened' | 'edited';
  readonly name: string;
  readonly fills: number;
  /** Why the work could not be put into parts. Nothing is listed then. */
  readonly fault?: string;
  /** Null for a part that is gone. */
  readonly changed: readonly (readonly [path: string, content: Content | null])[];
}

export function changedParts(before: Parts, after: Parts): Kept['changed'] {
  const gone = [...before.keys()].filter((path) => !after.has(path)).map((path) => [path, null] as const);
  return [...gone, ...[...after].filter(([path, bytes]) => before.get(path) !== bytes)];
}
