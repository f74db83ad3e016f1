import { RectList } from '../../geometry/rects.ts';
import type { Task } from '../../jobs/job.ts';
import type { SiteOutput } from '../draft.ts';
import { dither } from '../place/choose.ts';
import { unpriced } from '../price/zones.ts';
import { Site, type SiteInput } from '../site.ts';
import { eachChannel } from './channels.ts';
import { CriticalWires } from './critical-wires.ts';
import { eachSite } from './sites.ts';

export interface EnergyInput extends SiteInput {
  readonly interlayer: boolean;
  readonly hourglass: boolean;
}

/** Against a channel's density, so that even a weak bond to a critical wire puts a site after the free ones. */
const BOND = 100;
/** Small against both, it spreads sites that are otherwise equal. */
const DITHER = 1e-3;

/**
 * Fills the sites of lowest energy until the windows are met. Every channel gives its share first, and then its spare
 * sites stand in for those of other channels that are bonded to a critical wire.
 */
export const energyTask: Task<EnergyInput, SiteOutput> = {
  name: 'place-by-energy',
  run(layout, input) {
    const { settings, layer, interlayer, hourglass } = input;
    const site = new Site(layout, { ...input, settings: unpriced(settings) });
    const { ledger, rules } = site;
    const wires = new CriticalWires(layout, settings, layer, site.area, interlayer);
    const sites = new RectList();
    const keys: number[] = [];
    eachChannel(site, (channel) =>
      eachSite(channel, rules, wires, hourglass, (box, level, bonds) => {
        sites.addBox(box);
        keys.push(level + BOND * bonds + DITHER * dither(box.x0, box.y0, rules.maxWidth + rules.fillSpace));
      }),
    );
    const { x0, y0, x1, y1 } = sites;
    const added: number[] = [];
    for (const i of Int32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b] || a - b)) {
      ledger.select(x0[i], y0[i], x1[i], y1[i]);
      if (ledger.usefulness() > 0) added.push(site.add(x0[i], y0[i], x1[i], y1[i]));
    }
    // Windows overlap, so a later site may have met all that an earlier one was for.
    for (const id of added.reverse()) {
      site.select(id);
      if (ledger.isSpare()) site.remove(id);
    }
    return { fills: site.fills.toRects() };
  },
};
