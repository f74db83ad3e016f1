import type { Fill } from '../design/fill.ts';
import type { Work } from '../design/work.ts';
import type { InputFile, Opened } from '../formats/open.ts';
import { NO_RECTS } from '../geometry/rects.ts';
import { applySplice, revertSplice, spliceBetween, type Splice } from '../geometry/splice.ts';

/** What was read, and from which files. Only a revised layout replaces it. */
export interface Source extends Opened {
  readonly files?: readonly InputFile[];
}

/** A project at one point of its history. */
export interface Version {
  readonly source: Source;
  readonly work: Work;
}

export interface HistoryState {
  /** What each step did, the oldest first. */
  readonly labels: readonly string[];
  /** How many of them are in force; the rest were undone. */
  readonly position: number;
}

const SHAPES = ['fill', 'handmade', 'erased'] as const;
type Rest = Pick<Version, 'source'> & Omit<Work, (typeof SHAPES)[number]>;

/** Holds only the rectangles that changed, so that a long history of a large fill stays small. */
interface Step {
  readonly label: string;
  /** Steps in a row that share one, such as those of one drag of a slider, are undone as one. */
  readonly gesture: string | undefined;
  readonly before: Rest;
  readonly after: Rest;
  /** For each of `SHAPES` and each layer. */
  readonly splices: readonly (readonly (Splice | null)[])[];
}

const MAX_STEPS = 1000;

export class History {
  private readonly steps: Step[] = [];
  private position = 0;

  get state(): HistoryState {
    return { labels: this.steps.map(({ label }) => label), position: this.position };
  }

  /** Drops the steps that were undone. Returns false, and records nothing, if the versions do not differ. */
  record(label: string, before: Version, after: Version, gesture?: string): boolean {
    let step = stepBetween(label, before, after, gesture);
    if (!changesAnything(step)) return false;
    if (gesture !== undefined && this.steps[this.position - 1]?.gesture === gesture) {
      step = stepBetween(label, this.travel(before, this.position - 1), after, gesture);
    }
    this.steps.splice(this.position, Infinity, step);
    if (this.steps.length > MAX_STEPS) this.steps.shift();
    this.position = this.steps.length;
    return true;
  }

  /** The version after that many steps, or as near as there is one. */
  travel(current: Version, position: number): Version {
    const { steps } = this;
    let version = current;
    while (this.position > Math.max(0, position)) version = take(version, steps[--this.position], 'before');
    while (this.position < Math.min(steps.length, position)) version = take(version, steps[this.position++], 'after');
    return version;
  }
}

function stepBetween(label: string, before: Version, after: Version, gesture: string | undefined): Step {
  const rest = ({ source, work: { settings, recipe } }: Version): Rest => ({ source, settings, recipe });
  const splices = SHAPES.map((key) =>
    // A revised layout may have other layers.
    Array.from({ length: Math.max(before.work[key].length, after.work[key].length) }, (_, layer) => {
      const [old, next] = [before, after].map(({ work }) => work[key][layer] ?? NO_RECTS);
      if (old === next) return null;
      const splice = spliceBetween(old, next);
      return splice.removed.count + splice.appended.count > 0 ? splice : null;
    }),
  );
  return { label, gesture, before: rest(before), after: rest(after), splices };
}

function changesAnything({ before, after, splices }: Step): boolean {
  const sameRecipe = JSON.stringify(before.recipe) === JSON.stringify(after.recipe);
  return (
    before.source !== after.source || before.settings !== after.settings || !sameRecipe || splices.flat().some(Boolean)
  );
}

function take({ work }: Version, step: Step, side: 'before' | 'after'): Version {
  const { source, ...rest } = step[side];
  const [fill, handmade, erased] = SHAPES.map((key, k): Fill => {
    const { layers } = rest.settings.technology;
    if (!step.splices[k].some(Boolean) && layers.length === work[key].length) return work[key];
    const change = side === 'after' ? applySplice : revertSplice;
    return layers.map((_, layer) => {
      const [rects, splice] = [work[key][layer] ?? NO_RECTS, step.splices[k][layer]];
      return splice ? change(rects, splice) : rects;
    });
  });
  return { source, work: { ...rest, fill, handmade, erased } };
}
