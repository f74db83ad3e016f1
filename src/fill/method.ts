import type { z } from 'zod';
import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import type { SurrogateModel } from '../design/surrogate.ts';
import type { Box } from '../geometry/box.ts';
import type { Job } from '../jobs/job.ts';

export const EFFORTS = ['fast', 'normal', 'best'] as const;
export type Effort = (typeof EFFORTS)[number];

export interface FillRequest {
  readonly design: Design;
  /** Fill that stays where it is. It counts towards density and is part of the result. */
  readonly kept: Fill;
  /** The layers that get new fill. */
  readonly layers: readonly number[];
  /** New fill lies inside this box. */
  readonly area: Box;
  readonly effort: Effort;
  readonly seed: number;
  /** A trained network, which the methods that simulate polishing then use in place of the built-in model. */
  readonly surrogate?: SurrogateModel;
  /** Called with each complete fill that a method has before its final one. */
  readonly onDraft?: (fill: Fill) => void;
}

/** One entry of the registry. The settings form, `--set` and `methods` all derive from it. */
export interface FillMethod<Options extends z.ZodObject = z.ZodObject> {
  readonly name: string;
  /** What the user wants when they pick it: "Protect critical nets". */
  readonly goal: string;
  /** One sentence on when to pick it. */
  readonly summary: string;
  /** Every option has a default, and `title` and `description` in its metadata. Lengths are µm, with `unit: 'µm'`. */
  readonly options: Options;
  /** True for a method that shapes the density itself, so that a whole-die limit must not be met ahead of it. */
  readonly flattens?: boolean;
  /** For a method that picks its layers itself, given any that the user named, and meets all their limits in one run. */
  layersOf?(design: Design, named?: readonly number[]): number[];
  run(request: FillRequest, options: z.output<Options>, job: Job): Promise<Fill>;
}
