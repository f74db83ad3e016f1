import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import { shapesIn, type Layout } from '../design/layout.ts';
import { surfaceConstants, type CompleteConstants } from '../design/surface-constants.ts';
import { firstAbove, windowBox } from '../density/windows.ts';
import { grow } from '../geometry/box.ts';
import { NO_RECTS, RectList, type Rects } from '../geometry/rects.ts';
import type { Job, Task } from '../jobs/job.ts';
import { surfaceGrid, type Features, type SurfaceGrid } from './features.ts';
import { Scanline } from './scanline.ts';
import { underPad } from './simulate.ts';
import { resistanceFactor, threeStepWear } from './three-step.ts';

/** Of all of a net's wires end to end, without vias. */
export interface NetResistance {
  readonly net: number;
  readonly name: string;
  /** In Ω before polishing; null where the technology gives no resistances. */
  readonly drawn: number | null;
  /** What polishing adds, as a fraction of that: without the fill and with it. */
  readonly unfilled: number;
  readonly filled: number;
}

interface SquaresInput {
  readonly layer: number;
  readonly nets: readonly number[];
  readonly grid: SurfaceGrid;
  readonly constants: CompleteConstants;
  /** In µm. */
  readonly thickness: number;
  /** The layer without its fill, and with it. */
  readonly features: readonly Features[];
}

/** By net: the squares of wire as drawn, and then as they count after polishing with each of the features. */
export const squaresTask: Task<SquaresInput, number[][]> = { name: 'polished-squares', run: polishedSquares };

/** Worst first. Only `layers` count. `featuresOf` measures one of them with a fill. */
export async function netResistances(
  design: Design,
  fill: Fill,
  layers: readonly number[],
  featuresOf: (layer: number, fill: Rects) => Promise<Features>,
  job: Job,
): Promise<NetResistance[]> {
  const nets = design.settings.critical.map(({ net }) => net);
  if (nets.length === 0) return [];
  const [grid, constants] = [surfaceGrid(design), surfaceConstants(design)];
  const metals = design.process?.metals ?? [];
  const wired = layers.filter((layer) => !metals[layer]?.stack?.inCells);
  const inputs = await Promise.all(
    wired.map(async (layer) => ({
      layer,
      nets,
      grid,
      constants,
      thickness: metals[layer]?.stack?.thickness ?? constants.plating.trenchDepth,
      features: await Promise.all([NO_RECTS, fill[layer]].map((rects) => featuresOf(layer, rects))),
    })),
  );
  const squares = await job.map('polishing the critical nets', squaresTask, inputs);
  const known = wired.map((layer) => metals[layer]?.resistance?.sheet);
  const isKnown = known.every((sheet) => sheet !== undefined);
  const sheets = isKnown ? known : inputs.map(({ thickness }) => 1 / thickness);
  const resistances = nets.map((net, k) => {
    const [drawn, ...polished] = [0, 1, 2].map((stage) =>
      sheets.reduce((sum, sheet, layer) => sum + sheet * squares[layer][k][stage], 0),
    );
    const [unfilled, filled] = polished.map((ohms) => (drawn > 0 ? ohms / drawn - 1 : 0));
    return { net, name: design.netNames[net], drawn: isKnown ? drawn : null, unfilled, filled };
  });
  return resistances.sort((a, b) => b.filled - a.filled);
}

/**
 * In each window a net counts as one wire of the same area and outline, so it does not matter how its shapes were cut
 * up. Its space is the mean of that window.
 */
function polishedSquares(layout: Layout, input: SquaresInput): number[][] {
  const { layer, nets, grid, constants, thickness, features } = input;
  const wires = new Map(nets.map((net) => [net, new RectList()]));
  const shapes = shapesIn(layout, layer, layout.boundary);
  for (let i = 0; i < shapes.count; i++) wires.get(shapes.net[i])?.addFrom(shapes, i);
  const effective = features.map(({ density }) => underPad(density, grid, constants.copper.planarisation));
  const scanline = new Scanline();
  return [...wires.values()].map((own) => {
    const sums = [0, ...features.map(() => 0)];
    for (const [k, rects] of byWindow(own, grid)) {
      const box = windowBox(grid, k);
      const { area, outline } = scanline.merge(rects, 0, box, grow(box, 1));
      if (area === 0) continue;
      // A plate that covers the window has no outline in it, and is one square.
      const squares = Math.max(outline ** 2 / (4 * area), area / ((box.x1 - box.x0) * (box.y1 - box.y0)));
      const width = (layout.unit * 2 * area) / outline;
      sums[0] += squares;
      features.forEach(({ density, perimeter }, stage) => {
        const space = perimeter[k] > 0 ? (2 * (1 - density[k]) * grid.pitchX * grid.pitchY) / perimeter[k] : 0;
        const wear = threeStepWear({ width, space, density: effective[stage][k] }, constants.threeStep);
        sums[1 + stage] += squares * resistanceFactor(wear, thickness);
      });
    }
    return sums;
  });
}

/** The rectangles that reach into each window or touch it. */
function byWindow(rects: Rects, { xs, ys, columns, rows }: SurfaceGrid): Map<number, RectList> {
  const windows = new Map<number, RectList>();
  for (let i = 0; i < rects.count; i++) {
    const [firstColumn, firstRow] = [firstAbove(xs, rects.x0[i] - 1) - 1, firstAbove(ys, rects.y0[i] - 1) - 1];
    for (let row = Math.max(0, firstRow); row < rows && ys[row] <= rects.y1[i]; row++) {
      for (let column = Math.max(0, firstColumn); column < columns && xs[column] <= rects.x1[i]; column++) {
        const k = row * columns + column;
        const list = windows.get(k) ?? new RectList();
        windows.set(k, list);
        list.addFrom(rects, i);
      }
    }
  }
  return windows;
}
