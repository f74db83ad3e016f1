import { readFileSync } from 'node:fs';
import { evaluateCapacitance } from '../src/capacitance/evaluate.ts';
import { windowGrid } from '../src/density/windows.ts';
import { noFill } from '../src/design/fill.ts';
import { synthesise } from '../src/fill/place/synthesis.ts';
import { shardPhases } from '../src/fill/plan/shards.ts';
import { PLAIN_PRICING, unpriced } from '../src/fill/price/zones.ts';
import { prune } from '../src/fill/refine/prune.ts';
import { refine } from '../src/fill/refine/refine.ts';
import { Site } from '../src/fill/site.ts';
import { openDesign } from '../src/formats/open.ts';
import { seededRandom } from '../src/geometry/random.ts';
import { NO_RECTS } from '../src/geometry/rects.ts';
import { inlineJob } from '../src/jobs/job.ts';
import { record, type Cases } from './measure.ts';

const MOVES_PER_WINDOW = 400;

/** What the course case's fill adds with each stage of `timing` switched on in turn. The die is one shard. */
export async function stages({ course }: Cases): Promise<void> {
  const { design } = openDesign([{ name: '3.txt', bytes: readFileSync(course) }]);
  const { layout, settings } = design;
  const job = inlineJob(layout);
  const unfilled = (await evaluateCapacitance(design, noFill(settings.technology), job)).total;
  const windows = windowGrid(layout.boundary, settings.technology.window);
  const annealed = (relocations: number) => (site: Site) => {
    const bids = synthesise(site);
    prune(site);
    const moves = MOVES_PER_WINDOW * bids.filter((bid) => bid > 0).length;
    if (moves > 0) refine(site, bids, moves, seededRandom(1), relocations);
  };
  const steps: [string, boolean, (site: Site) => unknown][] = [
    ['fillable regions and synthesis, with no prices', false, synthesise],
    ['with density planning', true, synthesise],
    ['with spare fill removed and trimmed', true, (site) => [synthesise(site), prune(site)]],
    ['with relocation', true, annealed(1)],
    ['with shifting instead', true, annealed(0)],
    ['with both', true, annealed(0.5)],
  ];
  for (const [name, priced, run] of steps) {
    const fill = settings.technology.layers.map(({ maxWidth }, layer) => {
      const [[shard]] = shardPhases(windows, layout.boundary, maxWidth);
      const input = { layer, shard, kept: NO_RECTS, draft: NO_RECTS, pricing: PLAIN_PRICING };
      const site = new Site(layout, { ...input, settings: priced ? settings : unpriced(settings) });
      run(site);
      return site.fills.toRects();
    });
    record(`3.txt, ${name}: added score`, (await evaluateCapacitance(design, fill, job)).total - unfilled);
  }
}
