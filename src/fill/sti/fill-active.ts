import type { WindowGrid } from '../../density/windows.ts';
import type { Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import { surfaceConstants } from '../../design/surface-constants.ts';
import { isEmpty, overlaps, type Box } from '../../geometry/box.ts';
import { concatRects, NO_RECTS, type Rects } from '../../geometry/rects.ts';
import type { Job } from '../../jobs/job.ts';
import { Draft } from '../draft.ts';
import type { FillRequest } from '../method.ts';
import type { StiOptions } from '../methods/sti.ts';
import { ShapeRules } from '../place/shape-rules.ts';
import { topUp } from '../place/top-up.ts';
import { measureMaterials, oxideShrink } from './materials.ts';
import { holePatterns, piecePatterns, PLAIN_PATTERNS, type Pattern } from './patterns.ts';
import type { PlateProblem } from './problem.ts';
import { joinYields, surveyTask } from './survey.ts';
import { drawTask, patternsTask, squaresTask } from './tasks.ts';
import { planWindows } from './windows.ts';

/** So many plates lie along a window, or one of them would move its density too far. */
const PLATES_A_WINDOW = { usual: 10, fewest: 6 };
/** In a small window plates are larger, to hold this many holes in a row, or the gaps would take too much nitride. */
const HOLES_A_PLATE = 6;
/** The side of a block in the pitches of the narrowest shapes, and its limits in plates. */
const [BLOCK_PITCHES, FEWEST_PLATES, MOST_PLATES] = [100, 2, 16];

export async function fillActive(request: FillRequest, options: StiOptions, job: Job): Promise<Fill> {
  const fill = [...request.kept];
  for (const layer of request.layers) {
    const added = await new LayerFill(request, layer, options, job).run();
    if (added.count > 0) fill[layer] = concatRects([fill[layer], added]);
  }
  // A layer that stands in for the active one has plain rectangles, so the usual last pass can finish it.
  return request.design.settings.technology.active ? fill : topUp(new Draft({ ...request, kept: fill }, job));
}

class LayerFill {
  private readonly request: FillRequest;
  private readonly layer: number;
  private readonly options: StiOptions;
  private readonly job: Job;
  private readonly rules: ShapeRules;
  private readonly area: Box;

  constructor(request: FillRequest, layer: number, options: StiOptions, job: Job) {
    const { settings, layout } = request.design;
    const { name, fillable, minWidth, maxWidth } = settings.technology.layers[layer];
    if (!fillable && !settings.technology.active) {
      throw new InputError(`Layer ${name} has no fill rules, so it cannot stand in for the active layer.`);
    }
    if (minWidth > maxWidth) throw new InputError(`No size that the rules allow for ${name} lies on the grid.`);
    [this.request, this.layer, this.options, this.job] = [request, layer, options, job];
    const rules = (this.rules = new ShapeRules(settings, layer, layout.boundary));
    const { x0, y0, x1, y1 } = request.area;
    this.area = { x0: rules.up(x0), y0: rules.up(y0), x1: rules.down(x1), y1: rules.down(y1) };
  }

  async run(): Promise<Rects> {
    if (isEmpty(this.area)) return NO_RECTS;
    return this.options.plan === 'squares' ? this.squares() : this.plates();
  }

  private async squares(): Promise<Rects> {
    const { request, rules, layer, area } = this;
    const { settings, layout } = request.design;
    const wanted = rules.up(this.options.size / layout.unit - 1e-6);
    const side = this.legalSide(wanted);
    const pitch = side + Math.max(wanted, rules.fillSpace);
    const strips = this.strips(BLOCK_PITCHES * pitch);
    const inputs = strips.map((strip) => ({ settings, layer, kept: request.kept[layer], strip, area, side, pitch }));
    return concatRects(await this.job.map('placing squares', squaresTask, inputs));
  }

  private async plates(): Promise<Rects> {
    const { request, rules, layer, area, job, options } = this;
    const { design, effort, seed } = request;
    const { settings } = design;
    const kept = request.kept[layer];
    const windows = planWindows(design, layer, options.window);
    const { tiles } = windows;
    const { alpha, side, patterns } = this.patterns(windows.grids[0]);
    const pitch = side + rules.fillSpace;
    const across = Math.round((BLOCK_PITCHES * (rules.minWidth + rules.fillSpace)) / pitch);
    const block = pitch * Math.min(MOST_PLATES, Math.max(FEWEST_PLATES, across));
    const drawing = { settings, layer, alpha, patterns };
    const inputs = this.strips(block).map((strip) => ({ ...drawing, kept, strip, block, area, side, tiles }));
    const strips = await job.map('finding room', surveyTask, inputs);
    if (strips.every(({ plates }) => plates.count === 0)) return NO_RECTS;

    const { nitride, oxide } = await measureMaterials(design, layer, kept, tiles, job);
    const there = { ...windows, nitrideThere: nitride, oxideThere: oxide };
    const problem: PlateProblem = { ...joinYields(strips), ...there, patternCount: patterns.length };
    const goal =
      options.plan === 'min-var' || options.plan === 'min-fill'
        ? {
            kind: options.plan,
            range: options.range,
            iterated: effort !== 'fast',
            seed,
            layer,
            kept,
            constants: surfaceConstants(design),
          }
        : undefined;
    const [all] = await job.map('planning', patternsTask, [{ problem, goal }]);

    let done = 0;
    const parts = strips.map(({ plates }) => ({ ...drawing, plates, chosen: all.slice(done, (done += plates.count)) }));
    return concatRects(await job.map('placing fill', drawTask, parts));
  }

  private patterns(windows: WindowGrid): { alpha: number; side: number; patterns: readonly Pattern[] } {
    const { rules, options } = this;
    const { design } = this.request;
    const { unit } = design.layout;
    const { active } = design.settings.technology;
    const alpha = oxideShrink(design);
    const hole = Math.max(rules.fillSpace, rules.up(Math.sqrt(active?.minEnclosedArea ?? 0)));
    const extent = Math.max(windows.x.to[0] - windows.x.from[0], windows.y.to[0] - windows.y.from[0]);
    const holding = HOLES_A_PLATE * (hole + Math.max(2 * alpha, rules.minWidth));
    const wanted = Math.max(extent / PLATES_A_WINDOW.usual, Math.min(holding, extent / PLATES_A_WINDOW.fewest));
    if (options.plan !== 'oxide') {
      const side = this.legalSide(Math.min(wanted / 2, surfaceConstants(design).window / unit / 4));
      return { alpha, side, patterns: PLAIN_PATTERNS };
    }
    const side = this.legalSide(wanted);
    const patterns = active?.perforated
      ? holePatterns(alpha, hole, options.corners)
      : piecePatterns(alpha, side, rules);
    return { alpha, side, patterns };
  }

  /** The side of the legal square that is nearest to the one wanted. */
  private legalSide(wanted: number): number {
    const { rules } = this;
    return Math.min(rules.maxWidth, Math.max(rules.minWidth, rules.up(Math.sqrt(rules.minArea)), rules.down(wanted)));
  }

  /** Those of the die's strips that reach the area, so that a refill finds the same plates. */
  private strips(height: number): Box[] {
    const { boundary } = this.request.design.layout;
    const [x0, y0] = [this.rules.down(boundary.x0), this.rules.down(boundary.y0)];
    return Array.from({ length: Math.ceil((boundary.y1 - y0) / height) }, (_, k) => {
      return { x0, y0: y0 + k * height, x1: boundary.x1, y1: y0 + (k + 1) * height };
    }).filter((strip) => overlaps(strip, this.area));
  }
}
