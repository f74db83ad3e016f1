import { sharedBuffer } from '../../geometry/memory.ts';
import { spaceOf, type Space } from './space.ts';
import type { Structure } from './structure.ts';

/** A structure made ready for walks. Plain data, which threads share where they can. */
export interface Field {
  readonly structure: Structure;
  readonly filled: Space;
  /** Without the fill. */
  readonly bare: Space;
  /** From each fill to its shell; 0 until a walk has needed it. Any thread that works it out gets the same. */
  readonly gaps: Float64Array;
}

export function fieldOf(structure: Structure): Field {
  const { boxes, nodes, firstFill } = structure;
  const bare = spaceOf(boxes, firstFill);
  const filled = firstFill < nodes.length ? spaceOf(boxes, nodes.length) : bare;
  return { structure, filled, bare, gaps: new Float64Array(sharedBuffer(8 * (nodes.length - firstFill))) };
}
