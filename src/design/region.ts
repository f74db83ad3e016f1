import { addPolygonRects } from '../geometry/polygon.ts';
import { RectList, type Rects } from '../geometry/rects.ts';

/** An area that the user has given its own treatment. */
export interface Region {
  readonly id: number;
  readonly name: string;
  /** No fill lies in a keep-out; none is added to a locked region or changed there; a target has its own rules. */
  readonly kind: 'keep-out' | 'target' | 'locked';
  readonly enabled: boolean;
  readonly layers: readonly number[];
  /** A rectilinear polygon in database units: x, y, x, y… */
  readonly outline: readonly number[];
  /** For a target. A window takes these limits by the share of it that the region covers. */
  readonly minDensity?: number;
  readonly maxDensity?: number;
  /** For a target: the longest side of the fills that touch it. */
  readonly maxWidth?: number;
}

/** The regions of one kind that are in force on a layer. Where targets overlap, the later one holds. */
export function regionsOn(regions: readonly Region[] | undefined, layer: number, kind: Region['kind']): Region[] {
  return (regions ?? []).filter((region) => region.enabled && region.kind === kind && region.layers.includes(layer));
}

/** Disjoint rectangles that cover the region. */
export function regionRects(region: Region): Rects {
  const rects = new RectList();
  addPolygonRects(region.outline, rects);
  return rects;
}
