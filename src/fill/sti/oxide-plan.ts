import { LinearProgram, rowTerms, type Terms } from '../plan/tiles/linear-program.ts';
import { EMPTY } from './patterns.ts';
import { densityMatrix, evenedCount, plateArea, platesByTile, tileAreas, type PlateProblem } from './problem.ts';
import { settle, type Targets } from './settle.ts';

/** The aims in their order, as the cost of a unit of density. Each is far enough from the next to go before it. */
const COSTS = { missedLimit: 1e4, oxideRange: 300, leastNitride: 5, meanNitride: 0.5, unevenTiles: 0.3 };
/** What the pattern with the most rectangles costs, if the whole die has it. */
const RECTANGLES = 0.01;
/** The plan stays this far inside the limits, so that whole plates can follow it. */
const MARGIN = 0.002;

/** Each plate's pattern: for the least range of oxide density within the limits, and then for the most nitride. */
export async function planOxide(problem: PlateProblem): Promise<Uint8Array> {
  const groups = platesByTile(problem);
  const { shares, targets } = await solveShares(problem, groups);
  const chosen = new Uint8Array(problem.plates.count);
  // What a pattern is owed is carried from plate to plate, which also spreads it evenly.
  const owed = new Float64Array(problem.patternCount);
  groups.forEach((plates, tile) => {
    const share = shares[tile];
    for (const plate of plates) {
      const area = plateArea(problem, plate);
      let pick = share.indexOf(Math.max(...share));
      share.forEach((part, pattern) => (owed[pattern] += part * area));
      share.forEach((part, pattern) => part > 0.01 && owed[pattern] > owed[pick] && (pick = pattern));
      owed[pick] -= area;
      chosen[plate] = pick;
    }
  });
  settle(problem, chosen, targets);
  return chosen;
}

/** By tile, the share of its plates that each pattern gets. */
async function solveShares(
  problem: PlateProblem,
  groups: number[][],
): Promise<{ shares: number[][]; targets: Targets }> {
  const { lower, upper, patternCount } = problem;
  const program = new LinearProgram();
  const areas = tileAreas(problem.tiles);
  const dieArea = areas.reduce((sum, area) => sum + area);
  const { firsts, added } = addShares(program, problem, groups, areas);

  // Variables are densities, so that the program is well scaled.
  const matrix = densityMatrix(problem);
  const weights = { ...matrix, values: matrix.values.map((weight, k) => weight * areas[matrix.indices[k]]) };
  const [oxide, nitride] = [problem.oxideThere, problem.nitrideThere].map((there, material) => {
    const inTiles = Array.from(areas, () => program.variable(0, -Infinity));
    inTiles.forEach((density, tile) => {
      const own = there[tile] / areas[tile];
      program.constrain(-own, [...added[material][tile], [density, -1]], -own);
    });
    const inWindows = Array.from({ length: material === 0 ? evenedCount(problem) : lower.length }, (_, w) => {
      const isMeanNitride = material === 1 && w === lower.length - 1;
      const density = program.variable(isMeanNitride ? -COSTS.meanNitride : 0, -Infinity);
      program.constrain(0, [...rowTerms(weights, w, inTiles[0]), [density, -1]], 0);
      return density;
    });
    return { inTiles, inWindows };
  });

  const highest = program.variable(COSTS.oxideRange);
  const lowest = program.variable(-COSTS.oxideRange);
  // Past the die's maximum, windows could only gain by emptying the rim, which few of them cover.
  const ceiling = upper[upper.length - 1];
  const leastNitride = program.variable(-COSTS.leastNitride, 0, ceiling);
  /** With a `cost`, it may fall short at that price. */
  const atLeast = (a: number, b: number, cost?: number): void => {
    const shortfall: Terms = cost === undefined ? [] : [[program.variable(cost), 1]];
    program.constrain(0, [[a, 1], [b, -1], ...shortfall], Infinity);
  };
  const fixed = (value: number): number => program.variable(0, value, value);
  nitride.inWindows.forEach((density, w) => {
    const margin = Math.min(MARGIN, (upper[w] - lower[w]) / 4);
    if (lower[w] > 0) atLeast(density, fixed(lower[w] + margin), COSTS.missedLimit);
    if (upper[w] < 1) atLeast(fixed(upper[w] - margin), density, COSTS.missedLimit);
    if (w >= evenedCount(problem)) return;
    atLeast(highest, oxide.inWindows[w]);
    atLeast(oxide.inWindows[w], lowest);
    atLeast(density, leastNitride);
  });
  // Windows say nothing of how either lies within them.
  areas.forEach((area, tile) => {
    const cost = (COSTS.unevenTiles * area) / dieArea;
    atLeast(highest, oxide.inTiles[tile], cost);
    atLeast(nitride.inTiles[tile], leastNitride, cost);
  });

  const solution = (await program.solve()) as Float64Array;
  const planned = ({ inTiles }: typeof oxide): Float64Array =>
    areas.map((area, tile) => area * solution[inTiles[tile]]);
  return {
    shares: firsts.map((first) => (first < 0 ? [] : [...solution.subarray(first, first + patternCount)])),
    targets: { oxide: planned(oxide), nitride: planned(nitride) },
  };
}

/** Gives each tile's first variable, and for oxide and then nitride the terms of what each tile gains. */
function addShares(
  program: LinearProgram,
  problem: PlateProblem,
  groups: number[][],
  areas: Float64Array,
): { firsts: number[]; added: Map<number, number>[][] } {
  const { patternCount, firstParts, tileOf, rectangles } = problem;
  const patterns = Array.from({ length: patternCount }, (_, pattern) => pattern);
  const countOf = (plates: number[], pattern: number): number =>
    plates.reduce((sum, plate) => sum + rectangles[plate * patternCount + pattern], 0);
  const all = groups.flat();
  const perRectangle = RECTANGLES / Math.max(1, ...patterns.map((pattern) => countOf(all, pattern)));
  const added = [0, 1].map(() => Array.from(areas, () => new Map<number, number>()));
  const firsts = groups.map((plates) => {
    if (plates.length === 0) return -1;
    const shares = patterns.map((pattern) => program.variable(perRectangle * countOf(plates, pattern)));
    program.constrain(
      1,
      shares.map((share) => [share, 1]),
      1,
    );
    [problem.oxide, problem.nitride].forEach((yields, material) => {
      for (const plate of plates) {
        for (let part = firstParts[plate]; part < firstParts[plate + 1]; part++) {
          const terms = added[material][tileOf[part]];
          for (let pattern = EMPTY + 1; pattern < patternCount; pattern++) {
            const gain = yields[part * patternCount + pattern] / areas[tileOf[part]];
            if (gain > 0) terms.set(shares[pattern], (terms.get(shares[pattern]) ?? 0) + gain);
          }
        }
      }
    });
    return shares[0];
  });
  return { firsts, added };
}
