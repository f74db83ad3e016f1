import type { TileGrid } from '../../density/tiles.ts';
import { firstAbove } from '../../density/windows.ts';
import { intersect, isEmpty, type Box } from '../../geometry/box.ts';
import { concatRects, rectAt, RectList, type Rects } from '../../geometry/rects.ts';
import type { Task } from '../../jobs/job.ts';
import { PlateDrawer, type Pattern } from './patterns.ts';
import { Room, type RoomInput } from './room.ts';

export interface SurveyInput extends RoomInput {
  /** One row of blocks. Each keeps the fill spacing free along its right and top, so none affects another. */
  readonly strip: Box;
  readonly block: number;
  /** New fill lies in this box, which is on the grid. */
  readonly area: Box;
  /** The longest side of a plate. */
  readonly side: number;
  readonly alpha: number;
  readonly patterns: readonly Pattern[];
  readonly tiles: TileGrid;
}

/** The plates that fit, and the area that each would add in each pattern. A part is a plate's share of one tile. */
export interface PlateYields {
  readonly plates: Rects;
  /** By plate, its first part. One more follows for the end. */
  readonly firstParts: Int32Array;
  /** By part. */
  readonly tileOf: Int32Array;
  /** By part and then pattern. */
  readonly nitride: Float64Array;
  readonly oxide: Float64Array;
  /** By plate and then pattern. */
  readonly rectangles: Int32Array;
}

export const surveyTask: Task<SurveyInput, PlateYields> = {
  name: 'sti-survey',
  run(layout, input) {
    const { strip, block, area, side } = input;
    const plates = new RectList();
    const room = new Room(layout, input, intersect(strip, area));
    const { fillSpace } = room.rules;
    for (let x0 = strip.x0; x0 < strip.x1; x0 += block) {
      const box = intersect({ x0, y0: strip.y0, x1: x0 + block - fillSpace, y1: strip.y1 - fillSpace }, area);
      if (!isEmpty(box)) room.addPlates(box, side, plates);
    }
    return yieldsOf(plates.finish(), new PlateDrawer(input.patterns, room.rules, input.alpha), input);
  },
};

function yieldsOf(plates: Rects, drawer: PlateDrawer, { patterns, tiles }: SurveyInput): PlateYields {
  const { xs, ys, columns } = tiles;
  const firstParts = new Int32Array(plates.count + 1);
  const rectangles = new Int32Array(plates.count * patterns.length);
  const [tileOf, nitride, oxide]: number[][] = [[], [], []];
  for (let plate = 0; plate < plates.count; plate++) {
    const { x0, y0, x1, y1 } = rectAt(plates, plate);
    const drawings = patterns.map((_, pattern) => drawer.draw(x1 - x0, y1 - y0, pattern));
    drawings.forEach((drawing, pattern) => (rectangles[plate * patterns.length + pattern] = drawing.nitride.count));
    for (let row = firstAbove(ys, y0) - 1; ys[row] < y1; row++) {
      for (let column = firstAbove(xs, x0) - 1; xs[column] < x1; column++) {
        const tile = { x0: xs[column] - x0, y0: ys[row] - y0, x1: xs[column + 1] - x0, y1: ys[row + 1] - y0 };
        const isWhole = tile.x0 <= 0 && tile.y0 <= 0 && tile.x1 >= x1 - x0 && tile.y1 >= y1 - y0;
        tileOf.push(row * columns + column);
        for (const drawing of drawings) {
          nitride.push(isWhole ? drawing.nitrideArea : areaIn(drawing.nitride, tile));
          oxide.push(isWhole ? drawing.oxideArea : areaIn(drawing.oxide, tile));
        }
      }
    }
    firstParts[plate + 1] = tileOf.length;
  }
  const parts = {
    tileOf: Int32Array.from(tileOf),
    nitride: Float64Array.from(nitride),
    oxide: Float64Array.from(oxide),
  };
  return { plates, firstParts, rectangles, ...parts };
}

function areaIn({ count, x0, y0, x1, y1 }: Rects, box: Box): number {
  let area = 0;
  for (let i = 0; i < count; i++) {
    const width = Math.min(x1[i], box.x1) - Math.max(x0[i], box.x0);
    const height = Math.min(y1[i], box.y1) - Math.max(y0[i], box.y0);
    if (width > 0 && height > 0) area += width * height;
  }
  return area;
}

export function joinYields(strips: readonly PlateYields[]): PlateYields {
  let parts = 0;
  const ends = strips.map(({ firstParts, tileOf }) => {
    const before = parts;
    parts += tileOf.length;
    return firstParts.slice(1).map((part) => before + part);
  });
  return {
    plates: concatRects(strips.map(({ plates }) => plates)),
    firstParts: joined(Int32Array, [[0], ...ends], (own) => own),
    tileOf: joined(Int32Array, strips, (strip) => strip.tileOf),
    nitride: joined(Float64Array, strips, (strip) => strip.nitride),
    oxide: joined(Float64Array, strips, (strip) => strip.oxide),
    rectangles: joined(Int32Array, strips, (strip) => strip.rectangles),
  };
}

/** One column of each source, end to end. */
export function joined<Column extends Int32Array | Float64Array, Source>(
  Kind: new (length: number) => Column,
  sources: readonly Source[],
  columnOf: (source: Source) => ArrayLike<number>,
): Column {
  const columns = sources.map(columnOf);
  const all = new Kind(columns.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const column of columns) {
    all.set(column, at);
    at += column.length;
  }
  return all;
}
