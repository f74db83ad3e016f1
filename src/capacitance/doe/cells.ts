import { GROUND, type Block, type GridScene } from '../grid/scene.ts';
import { solveGrid, type GridRow } from '../grid/solve.ts';
import { gapOf, type Point } from './axes.ts';
import { fillShapes, halfPeriod, isMirrored } from './fill-shapes.ts';
import { blockOn, gapCell, gapGrading, LEFT, RIGHT, solveGap, type Footprint } from './gap-cell.ts';
import { topOf, type LayerSpec } from './layer-spec.ts';

/** Of a wire's side that faces the gap, in farads per µm: to the other wire, to the planes, and both. */
export const SIDE_FIGURES = ['sameLayer', 'ground', 'total'] as const;
/**
 * Of the wires that cross the gap on the layers below and above, in farads for one gap: to the layer's own wires, to
 * each other, and their totals.
 */
export const CROSSING_FIGURES = ['firstBelow', 'firstAbove', 'second', 'totalBelow', 'totalAbove'] as const;
export type Figure = (typeof SIDE_FIGURES | typeof CROSSING_FIGURES)[number];

/** A cell's capacitances without its fill and with it. It lacks those of a layer that the stack does not have. */
export type Entry = Partial<Record<Figure, readonly [bare: number, filled: number]>>;

/** Of the isolation between active areas, in µm. Technologies do not state it, and this is usual. */
const TRENCH_DEPTH = 0.35;
/** The nets of a crossing cell after the gap's two. */
const BELOW = 2;
const ABOVE = 3;

/** Solves one of the paper's five-level cells, with fill on the middle level. */
export function solveCell(spec: LayerSpec, point: Point): Entry {
  return point.shift ? solveCrossing(spec, point) : solveSide(spec, point);
}

function solveSide(spec: LayerSpec, point: Point): Entry {
  const length = halfPeriod(point);
  const plain = gapCell(spec, { wireWidth: point.wireWidth, gap: gapOf(point), length, levels: 2 });
  const cell: GridScene = point.pattern === 'active' ? { ...plain, low: [plain.low[0], 0, -TRENCH_DEPTH] } : plain;
  const isGrounded = point.treatment === 'grounded';
  const grading = gapGrading(spec, cell, isGrounded);
  // Coupling dies away fastest along grounded fill.
  const options = { ...grading, coarsest: grading.coarsest / (isGrounded ? 4 : 2) };
  const [bare, filled] = solveGap(cell, fillBlocks(spec, point, cell), [LEFT], options);
  return {
    sameLayer: [bare.coupling, filled.coupling],
    ground: [bare.total - bare.coupling, filled.total - filled.coupling],
    total: [bare.total, filled.total],
  };
}

/** The crossing wires lie on the mirror at y = 0, and are as wide for their thickness as the layer's own. */
function solveCrossing(spec: LayerSpec, point: Point): Entry {
  const { metals, layer } = spec;
  const [own, below, above] = [metals[layer], metals[layer - 1], metals[layer + 1]];
  const widthOn = (thickness: number): number => (point.wireWidth * thickness) / own.thickness;
  const widest = widthOn(Math.max(below?.thickness ?? 0, above?.thickness ?? 0));
  const height = topOf(above ?? own) - (below ?? own).bottom;
  const length = widest / 2 + 0.7 * height + halfPeriod(point);
  const gap = gapOf(point);
  const whole = gapCell(spec, { wireWidth: point.wireWidth, gap, length, levels: 2 });
  const crossing = [below, above].flatMap((metal, k) =>
    metal ? [blockOn(metal, [whole.low[0], 0, whole.high[0], widthOn(metal.thickness) / 2], BELOW + k)] : [],
  );
  const halves = isMirrored(point) ? 2 : 1;
  const high = [halves === 2 ? gap / 2 : whole.high[0], length, whole.high[2]] as const;
  const cell = { ...whole, high, nets: ABOVE + 1, blocks: [...whole.blocks, ...crossing] };
  const driven = crossing.map(({ conductor }) => conductor);
  const meshFor = [...cell.blocks, ...fillBlocks(spec, point, cell)];
  const options = { ...gapGrading(spec, cell), tolerance: 1e-5, meshFor };
  const pair = [cell.blocks, meshFor].map((blocks) => solveGrid({ ...cell, blocks }, driven, options));
  const figure = (net: number, read: (row: GridRow) => number): [number, number] => {
    const [bare, filled] = pair.map((rows) => 2 * halves * read(rows[driven.indexOf(net)]));
    return [bare, filled];
  };
  const toOwn = ({ couplings }: GridRow): number => couplings[LEFT] + couplings[RIGHT];
  return {
    ...(below && { firstBelow: figure(BELOW, toOwn), totalBelow: figure(BELOW, ({ total }) => total) }),
    ...(above && { firstAbove: figure(ABOVE, toOwn), totalAbove: figure(ABOVE, ({ total }) => total) }),
    ...(below && above && { second: figure(BELOW, ({ couplings }) => couplings[ABOVE]) }),
  };
}

/** Via fill is two levels of fill joined by a cut half as wide. Active fill lies in the top of the trench. */
function fillBlocks({ metals, layer }: LayerSpec, point: Point, cell: GridScene): Block[] {
  const [own, above] = [metals[layer], metals[layer + 1]];
  return fillShapes(point, cell.high[1]).flatMap((shape, k) => {
    const conductor = point.treatment === 'grounded' ? GROUND : cell.nets + k;
    if (point.pattern === 'active') {
      return [blockOn({ ...own, bottom: -TRENCH_DEPTH / 2, thickness: TRENCH_DEPTH / 2 }, shape, conductor)];
    }
    if (point.pattern !== 'via') return [blockOn(own, shape, conductor)];
    const inset = point.treatment === 'merged' ? 0 : point.fillWidth / 4;
    const cut: Footprint = [shape[0] + inset, shape[1] + inset, shape[2] - inset, shape[3] - inset];
    const between = { ...own, bottom: topOf(own), thickness: above.bottom - topOf(own) };
    return [blockOn(own, shape, conductor), blockOn(between, cut, conductor), blockOn(above, shape, conductor)];
  });
}
