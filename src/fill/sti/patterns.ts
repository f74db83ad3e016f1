import { shrunk } from '../../geometry/complement.ts';
import { boundsOf, NO_RECTS, RectList, type Rects } from '../../geometry/rects.ts';
import { summedArea } from '../../geometry/union.ts';
import type { ShapeRules } from '../place/shape-rules.ts';
import { addPerforated, circumscribed, inscribed, type Honeycomb } from './honeycomb.ts';

/** How a plate is drawn. A plate is a rectangle that any legal shapes may lie in, whatever is round it. */
export type Pattern =
  | { readonly kind: 'empty' | 'solid' }
  /** A straight cut leaves the share `solid` of the plate without holes. */
  | { readonly kind: 'holes'; readonly comb: Honeycomb; readonly solid: number }
  /** Separate rectangles, no larger than this across the plate and along it. */
  | { readonly kind: 'pieces'; readonly across: number; readonly along: number };

/** Every list of patterns starts with these two. */
export const [EMPTY, SOLID] = [0, 1];
export const PLAIN_PATTERNS: readonly Pattern[] = [{ kind: 'empty' }, { kind: 'solid' }];

/** In least holes. Larger ones leave less nitride, but take fewer rectangles where a density limit allows no more. */
const HOLE_SIZES = [1, 2, 3];
/** With these a window's oxide can be set to a fraction of a plate. */
const SOLID_SHARES = [0.25, 0.6];

export function holePatterns(alpha: number, hole: number, corners: 'round' | 'square'): Pattern[] {
  const honeycomb = corners === 'round' ? inscribed : circumscribed;
  if (alpha === 0) return [...PLAIN_PATTERNS];
  const combs = HOLE_SIZES.map((size) => honeycomb(alpha, size * hole));
  return [
    ...PLAIN_PATTERNS,
    ...combs.map((comb) => ({ kind: 'holes' as const, comb, solid: 0 })),
    ...SOLID_SHARES.map((solid) => ({ kind: 'holes' as const, comb: combs[0], solid })),
  ];
}

/** Where holes are not allowed, narrow shapes are what adds nitride with little oxide. */
export function piecePatterns(alpha: number, side: number, rules: ShapeRules): Pattern[] {
  const narrow = Math.max(rules.minWidth, rules.down(2 * alpha));
  const small = rules.minLength(narrow);
  const half = rules.down((side - rules.fillSpace) / 2);
  const sizes = [
    [narrow, side],
    [narrow, small],
    [half, half],
  ].filter(([across, along]) => across >= narrow && across < side && along <= side);
  return [...PLAIN_PATTERNS, ...sizes.map(([across, along]) => ({ kind: 'pieces' as const, across, along }))];
}

/** Equal pieces of at most `most` that cover as much of a length as they can, `fillSpace` apart. */
export function piecesIn(length: number, most: number, rules: ShapeRules): { count: number; size: number } {
  const { fillSpace, minWidth } = rules;
  const count = Math.ceil((length + fillSpace) / (most + fillSpace));
  const size = rules.down((length + fillSpace) / count - fillSpace);
  return size >= minWidth && count * size > (count - 1) * most ? { count, size } : { count: count - 1, size: most };
}

/** A plate's shapes and the oxide over them, from its lower left corner. */
export interface Drawing {
  readonly nitride: Rects;
  readonly nitrideArea: number;
  readonly oxide: Rects;
  readonly oxideArea: number;
}

/** Draws plates. Most are of a few sizes, so it keeps what it has drawn. */
export class PlateDrawer {
  private readonly patterns: readonly Pattern[];
  private readonly rules: ShapeRules;
  private readonly alpha: number;
  private readonly drawn = new Map<string, Drawing>();

  constructor(patterns: readonly Pattern[], rules: ShapeRules, alpha: number) {
    this.patterns = patterns;
    this.rules = rules;
    this.alpha = alpha;
  }

  draw(width: number, height: number, pattern: number): Drawing {
    const key = `${width} ${height} ${pattern}`;
    let drawing = this.drawn.get(key);
    if (drawing) return drawing;
    const nitride = this.shapes(width, height, this.patterns[pattern]);
    const oxide = nitride.count > 0 ? shrunk(nitride, { x0: 0, y0: 0, x1: width, y1: height }, this.alpha) : NO_RECTS;
    drawing = { nitride, nitrideArea: summedArea(nitride), oxide, oxideArea: summedArea(oxide) };
    this.drawn.set(key, drawing);
    return drawing;
  }

  private shapes(width: number, height: number, pattern: Pattern): Rects {
    const out = new RectList(1);
    if (pattern.kind === 'solid') out.add(0, 0, width, height);
    else if (pattern.kind === 'pieces') this.addPieces(width, height, pattern.across, pattern.along, out);
    else if (pattern.kind === 'holes') this.addHoles(width, height, pattern.comb, pattern.solid, out);
    return out;
  }

  private addHoles(width: number, height: number, comb: Honeycomb, solid: number, out: RectList): void {
    const { rules, alpha } = this;
    const [cutX, cutY] = width < height ? [0, rules.down(solid * height)] : [rules.down(solid * width), 0];
    if (!addPerforated(width - cutX, height - cutY, comb, rules, out)) {
      // Too narrow for a hole, but bars that are narrow enough raise no oxide either.
      const bar = Math.max(rules.minWidth, rules.down(2 * alpha));
      return this.addPieces(width, height, bar, Math.max(width, height), out);
    }
    const { x1, y1 } = boundsOf(out);
    if (cutX > 0) out.add(x1, 0, x1 + cutX, y1);
    if (cutY > 0) out.add(0, y1, x1, y1 + cutY);
  }

  private addPieces(width: number, height: number, across: number, along: number, out: RectList): void {
    const { rules } = this;
    const columns = piecesIn(width, width < height ? across : along, rules);
    const rows = piecesIn(height, width < height ? along : across, rules);
    if (columns.size * rows.size < rules.minArea) return;
    for (let row = 0; row < rows.count; row++) {
      for (let column = 0; column < columns.count; column++) {
        const [x, y] = [column * (columns.size + rules.fillSpace), row * (rows.size + rules.fillSpace)];
        out.add(x, y, x + columns.size, y + rows.size);
      }
    }
  }
}
