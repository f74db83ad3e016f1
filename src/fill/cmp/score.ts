import { uniformity } from '../../density/uniformity.ts';

/** How uneven one layer is, or several summed. In µm. */
export interface HeightTerms {
  readonly sigma: number;
  /** The summed distance of each window from the mean of its column. */
  readonly lineDeviation: number;
  /** The summed distance by which windows lie beyond 3σ of the mean. */
  readonly outliers: number;
}

/** The objective of Cai et al. (TCAD 2021). Fill and overlay are shares of the die's area, summed over the layers. */
export interface Terms extends HeightTerms {
  readonly fill: number;
  readonly overlay: number;
}

export interface Prices extends Terms {
  /** Of each shape that cutting a slot adds. */
  readonly cut: number;
}

const WEIGHTS: Terms = { sigma: 0.2, lineDeviation: 0.2, outliers: 0.15, fill: 0.1, overlay: 0.1 };
/** The quality score also judges the file. */
const SIZE_WEIGHT = 0.05;
/** The optimiser pays this share of that for cutting slots: enough to keep it from cutting for next to nothing. */
const CUT_SHARE = 0.2;
const NAMES = Object.keys(WEIGHTS) as (keyof Terms)[];

/** A layer that is flat without fill is judged as if it were this uneven, in µm. */
const LEAST_SIGMA = 1e-3;
/** Many layouts have no outlier to begin with. They are judged as if this share of the windows lay at 4σ. */
const LEAST_OUTLIERS = 0.01;
const LEAST_AREA = 1e-3;
/** A σ that is a hundredth over its ceiling is half as dear again. */
const CEILING_STIFFNESS = 50;

export function heightTerms(height: Float64Array, columns: number): HeightTerms {
  const { sigma, lineHotspots, outliers } = uniformity(height, columns);
  return { sigma, lineDeviation: lineHotspots, outliers };
}

/** The β at which each term earns nothing: each layer's heights without fill, and the areas when all room is filled. */
export function betaOf(
  unfilled: readonly HeightTerms[],
  full: Pick<Terms, 'fill' | 'overlay'>,
  windows: number,
): Terms {
  const total = (name: keyof HeightTerms): number => unfilled.reduce((sum, layer) => sum + layer[name], 0);
  const sigma = Math.max(total('sigma'), LEAST_SIGMA * unfilled.length);
  return {
    sigma,
    lineDeviation: Math.max(total('lineDeviation'), (sigma * windows) / 4),
    outliers: Math.max(total('outliers'), LEAST_OUTLIERS * sigma * windows),
    fill: Math.max(full.fill, LEAST_AREA),
    overlay: Math.max(full.overlay, LEAST_AREA),
  };
}

/** What a unit of each term takes off the score. `thrift` scales the weights of fill and overlay. */
export function pricesOf(beta: Terms, slots: number, thrift: number): Prices {
  const prices = { ...WEIGHTS, fill: thrift * WEIGHTS.fill, overlay: thrift * WEIGHTS.overlay };
  for (const name of NAMES) prices[name] /= beta[name];
  return { ...prices, cut: (thrift * CUT_SHARE * SIZE_WEIGHT) / Math.max(1, slots) };
}

/** From 0 to 1. `size` is the file's, as a share of the completely filled one's. */
export function quality(terms: Terms, beta: Terms, size: number): number {
  let [earned, most] = [SIZE_WEIGHT * Math.max(0, 1 - size), SIZE_WEIGHT];
  for (const name of NAMES) {
    earned += WEIGHTS[name] * Math.max(0, 1 - terms[name] / beta[name]);
    most += WEIGHTS[name];
  }
  return earned / most;
}

/** The factor by which σ is dearer at the margin for lying over a ceiling. */
export function surcharge(sigma: number, ceiling: number, softness: number): number {
  return sigma > ceiling ? (CEILING_STIFFNESS * (sigma - ceiling)) / Math.max(ceiling, 10 * softness) : 0;
}

/** The integral of the surcharge. */
export function excessOf(sigma: number, ceiling: number, softness: number): number {
  return sigma > ceiling ? (surcharge(sigma, ceiling, softness) * (sigma - ceiling)) / 2 : 0;
}

/** The price of a layer's height terms and its gradient, with their corners rounded over `softness` µm. */
export function heightCost(
  height: Float64Array,
  columns: number,
  prices: HeightTerms,
  softness: number,
  ceiling = Infinity,
): { cost: number; byHeight: Float64Array } {
  const count = height.length;
  const rows = count / columns;
  const mean = height.reduce((sum, own) => sum + own) / count;
  const sigma = Math.sqrt(height.reduce((sum, own) => sum + (own - mean) ** 2, 0) / count + softness ** 2);
  const columnMeans = new Float64Array(columns);
  height.forEach((own, w) => (columnMeans[w % columns] += own / rows));

  const byHeight = new Float64Array(count);
  const byColumnMean = new Float64Array(columns);
  const softCeiling = Math.hypot(ceiling, softness);
  let cost = prices.sigma * (sigma + excessOf(sigma, softCeiling, softness));
  let bySigma = prices.sigma * (1 + surcharge(sigma, softCeiling, softness));
  let byMean = 0;
  for (let w = 0; w < count; w++) {
    const offLine = height[w] - columnMeans[w % columns];
    const deviation = Math.sqrt(offLine ** 2 + softness ** 2);
    const byOffLine = (prices.lineDeviation * offLine) / deviation;
    const excess = Math.abs(height[w] - mean) - 3 * sigma + softness;
    const slope = Math.max(0, Math.min(1, excess / (2 * softness)));
    const byOffMean = prices.outliers * slope * Math.sign(height[w] - mean);
    cost += prices.lineDeviation * deviation + prices.outliers * slope * (excess - slope * softness);
    byHeight[w] = byOffLine + byOffMean;
    byColumnMean[w % columns] -= byOffLine;
    byMean -= byOffMean;
    bySigma -= 3 * prices.outliers * slope;
  }
  for (let w = 0; w < count; w++)
    byHeight[w] += byColumnMean[w % columns] / rows + (byMean + (bySigma * (height[w] - mean)) / sigma) / count;
  return { cost, byHeight };
}
