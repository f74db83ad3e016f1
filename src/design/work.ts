import type { Design, Settings } from './design.ts';
import { noFill, type Fill } from './fill.ts';
import type { SurrogateModel } from './surrogate.ts';

/** How the fill was last made, and so how parts of it are made again. What is left out has a default. */
export interface Recipe {
  readonly method?: string;
  readonly options?: Readonly<Record<string, unknown>>;
  readonly effort?: 'fast' | 'normal' | 'best';
  /** The options that the active layer was filled with. The rest is for the metals. */
  readonly sti?: Readonly<Record<string, unknown>>;
  /** The network that the method optimised through, in place of the built-in polishing model. */
  readonly surrogate?: SurrogateModel;
}

/** All that a user has done to a design, as plain data that is never changed in place. */
export interface Work {
  readonly settings: Settings;
  readonly fill: Fill;
  /** Those of `fill`'s rectangles that were drawn or moved by hand. A refill keeps them. */
  readonly handmade: Fill;
  /** Where fill was taken away by hand. A refill puts none there. */
  readonly erased: Fill;
  readonly recipe: Recipe;
}

/** The work of a design that has just been opened. */
export function freshWork({ settings }: Design, fill: Fill): Work {
  const none = noFill(settings.technology);
  return { settings, fill, handmade: none, erased: none, recipe: {} };
}

/** The design with the work's settings. */
export function withWork(design: Design, { settings }: Work): Design {
  return design.settings === settings ? design : { ...design, settings };
}
