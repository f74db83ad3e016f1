import { labelsIn, outlinesIn } from '../../design/cells.ts';
import type { GdsPair } from '../../design/process.ts';
import type { Box } from '../../geometry/box.ts';
import type { Task } from '../../jobs/job.ts';

/** A label at its point, or the name of a cell in the middle of its frame. */
export interface PlacedText {
  readonly kind: 'label' | 'cell';
  readonly text: string;
  readonly x: number;
  readonly y: number;
}

export interface TextsInput {
  readonly view: Box;
  /** Database units to a pixel. */
  readonly pixel: number;
  readonly depth: number;
  /** Those whose labels are wanted. */
  readonly pairs: readonly GdsPair[];
}

/** In pixels, about as the page sets them. */
const [LETTER, LINE] = [7, 14];
const MAX_LETTERS = 60;
const MAX_TEXTS = 300;
/** With more labels than this in view, only the top cell's are shown, and none if those are as many. */
const CROWD = 300;
const MAX_SEARCHED = 50_000;

/** The texts that can be read in a view: none lies over another. */
export const textsTask: Task<TextsInput, PlacedText[]> = {
  name: 'texts',
  run(layout, { view, pixel, depth, pairs }) {
    const found: PlacedText[] = [];
    const taken = new Set<string>();
    const place = (kind: PlacedText['kind'], whole: string, x: number, y: number): void => {
      const text = whole.length > MAX_LETTERS ? `${whole.slice(0, MAX_LETTERS)}…` : whole;
      const first = Math.floor(x / pixel / LETTER - (kind === 'cell' ? text.length / 2 : 0));
      const row = Math.floor((2 * y) / pixel / LINE);
      const spots = [row, row + 1, row + 2].flatMap((at) =>
        Array.from({ length: text.length + 1 }, (_, k) => `${first + k} ${at}`),
      );
      if (found.length === MAX_TEXTS || spots.some((spot) => taken.has(spot))) return;
      for (const spot of spots) taken.add(spot);
      found.push({ kind, text, x, y });
    };

    for (const { name, box } of outlinesIn(layout, view, { depth, limit: MAX_SEARCHED })) {
      const fits = box.x1 - box.x0 > name.length * LETTER * pixel && box.y1 - box.y0 > LINE * pixel;
      if (fits) place('cell', name, (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2);
    }
    if (pairs.length === 0) return found;
    const wanted = new Set(pairs);
    const near = labelsIn(layout, view, { depth, limit: CROWD });
    const labels = near.length < CROWD ? near : labelsIn(layout, view, { depth: 0, limit: CROWD });
    if (labels.length === CROWD) return found;
    for (const { text, x, y, gds } of labels) if (wanted.has(gds) && text) place('label', text, x, y);
    return found;
  },
};
