import { z } from 'zod';
import { windowBox } from '../../density/windows.ts';
import type { Design } from '../../design/design.ts';
import { boxArea } from '../../geometry/box.ts';
import { planAmounts } from '../arrays/amounts.ts';
import { countSitesTask, placeSiteArraysTask } from '../arrays/tasks.ts';
import { Draft } from '../draft.ts';
import type { FillMethod } from '../method.ts';
import { ShapeRules } from '../place/shape-rules.ts';
import { topUp } from '../place/top-up.ts';
import { layoutOf, surveyTiles, tilesOf } from '../plan/survey.ts';
import { unpriced } from '../price/zones.ts';

const options = z.object({
  search: z.enum(['gs-1', 'gs-2', 'oasis']).default('gs-1').meta({
    title: 'Search',
    description:
      'gs-1 takes the largest arrays first, gs-2 sweeps each tile, and oasis also uses skewed arrays and rows.',
  }),
  amounts: z.enum(['ranged', 'fixed']).default('ranged').meta({
    title: 'Tile amounts',
    description: 'ranged lets a tile take more than it needs, for fewer arrays. fixed adds the least metal.',
  }),
  size: z.number().min(0).max(1000).default(0).meta({
    title: 'Square size',
    description: 'The side of the squares, kept within each layer’s rules. 0 picks one for each layer.',
    unit: 'µm',
  }),
});

/** A plan counts on this share of the free sites, as the last of them lie alone. */
const USABLE = 0.9;
/** By default squares have this share of the largest legal side: larger ones find few whole rows between wires. */
const SIDE_SHARE = 1 / 2;
/** But a full lattice of them has at least this multiple of the minimum density. */
const HEADROOM = 1.5;

export const compressible: FillMethod<typeof options> = {
  name: 'compressible',
  goal: 'Smallest file',
  summary: 'Equal squares in few large arrays, which GDSII and OASIS store in a fraction of the bytes.',
  options,
  async run(request, { search, amounts, size }, job) {
    const { design, layers } = request;
    const tiles = tilesOf(design);
    const settings = unpriced(design.settings);
    const gridOn = (layer: number) => ({ settings, tiles, size: sideOf(design, layer, size) }) as const;
    const areas = new Float64Array(tiles.columns * tiles.rows).map((_, tile) => boxArea(windowBox(tiles, tile)));

    // With no area to fill, the survey spends no time on the room for other shapes than ours.
    const nowhere = { ...request, area: { x0: 0, y0: 0, x1: 0, y1: 0 } };
    const surveys = await surveyTiles(nowhere, layoutOf(design, { sigma: null, wrap: false }), job);
    const counting = new Draft(request, job);
    for (const [{ layer }, found] of await counting.run('finding room', countSitesTask, ({ layer }) => gridOn(layer))) {
      const { slack } = surveys[layers.indexOf(layer)];
      for (const [tile, area] of found.areas) slack[tile] = Math.max(slack[tile], (USABLE * area) / areas[tile]);
    }

    const names = layers.map((layer) => settings.technology.layers[layer].name);
    const bounds = (await planAmounts(surveys, names, amounts === 'ranged', job)).map(({ least, most }, k) => {
      const metalWith = (plan: Float64Array): Float64Array =>
        plan.map((amount, tile) => (surveys[k].metal[tile] + amount) * areas[tile]);
      return { least: metalWith(least), most: metalWith(most) };
    });
    const draft = new Draft(request, job);
    await draft.run('placing arrays', placeSiteArraysTask, ({ layer }) => ({
      ...gridOn(layer),
      ...bounds[layers.indexOf(layer)],
      search,
    }));
    return topUp(draft);
  },
};

function sideOf({ layout, settings }: Design, layer: number, asked: number): number {
  const rules = new ShapeRules(settings, layer, layout.boundary);
  const cover = Math.sqrt(Math.min(0.99, HEADROOM * settings.technology.layers[layer].minDensity));
  const wanted = asked / layout.unit || Math.max(SIDE_SHARE * rules.maxWidth, (rules.fillSpace * cover) / (1 - cover));
  const smallest = Math.max(rules.minWidth, rules.up(Math.sqrt(rules.minArea)));
  return Math.min(rules.maxWidth, Math.max(smallest, rules.down(Math.min(Math.round(wanted), rules.maxWidth))));
}
