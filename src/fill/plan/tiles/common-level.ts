import { uniformity } from '../../../density/uniformity.ts';
import type { Survey } from '../survey.ts';
import { least, most } from './problem.ts';

const SCAN_STEP = 0.005;

/**
 * Brings every block of `steps` × `steps` tiles as close to one density as its wires and its room allow: the density
 * at which the blocks are most uniform. Within a block, the sparsest tiles are filled first.
 */
export function commonLevelPlan({ layout, metal, slack, sizes, lower, upper }: Survey, steps: number): Float64Array {
  const tileColumns = layout.x.lengths.length;
  const columns = Math.ceil(tileColumns / steps);
  const blocks = Array.from({ length: columns * Math.ceil(layout.y.lengths.length / steps) }, (): number[] => []);
  metal.forEach((_, tile) =>
    blocks[Math.floor(tile / tileColumns / steps) * columns + Math.floor((tile % tileColumns) / steps)].push(tile),
  );
  const fillAt = (level: number, tile: number): number => Math.min(slack[tile], Math.max(0, level - metal[tile]));
  const densityAt = (level: number, tiles: number[]): number =>
    tiles.reduce((sum, tile) => sum + sizes[tile] * (metal[tile] + fillAt(level, tile)), 0) /
    tiles.reduce((sum, tile) => sum + sizes[tile], 0);
  const [empty, full] = [0, 1].map((level) => Float64Array.from(blocks, (tiles) => densityAt(level, tiles)));

  const lowest = Math.min(least(upper), Math.max(least(lower), Math.min(least(full), most(empty))));
  let best = { target: lowest, penalty: Infinity };
  for (let target = lowest; target <= Math.min(least(upper), most(empty)); target += SCAN_STEP) {
    const { sigma, lineHotspots, outliers } = uniformity(
      empty.map((density, k) => Math.min(full[k], Math.max(density, target))),
      columns,
    );
    const penalty = sigma + (lineHotspots + outliers) / blocks.length;
    if (penalty < best.penalty) best = { target, penalty };
  }

  const fill = new Float64Array(metal.length);
  for (const tiles of blocks) {
    let [low, high] = [0, 1];
    for (let halving = 0; halving < 20; halving++) {
      if (densityAt((low + high) / 2, tiles) < best.target) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    for (const tile of tiles) fill[tile] = fillAt(high, tile);
  }
  return fill;
}
