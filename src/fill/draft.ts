import { windowGrid, type WindowGrid } from '../density/windows.ts';
import type { Fill } from '../design/fill.ts';
import { concatRects, filterRects, NO_RECTS, type Rects } from '../geometry/rects.ts';
import type { Job, Task } from '../jobs/job.ts';
import type { FillRequest } from './method.ts';
import { shardPhases, type Shard } from './plan/shards.ts';
import { PLAIN_PRICING } from './price/zones.ts';
import type { SiteInput } from './site.ts';

export interface SiteName {
  readonly layer: number;
  readonly shard: Shard;
}

export interface SiteOutput {
  /** All the draft fill that now lies wholly in the shard. */
  readonly fills: Rects;
}

/** The new fill of a request while tasks work on it, shard by shard. */
export class Draft {
  /** Every shard of every layer asked for, by phase. */
  private phases: SiteName[][] = [];
  readonly request: FillRequest;
  readonly job: Job;
  private readonly layers: Rects[];

  constructor(request: FillRequest, job: Job) {
    this.request = request;
    this.job = job;
    this.layers = request.kept.map(() => NO_RECTS);
    this.shardBy();
  }

  /** Cuts the work along these windows from now on; by default the design's own. */
  shardBy(windows?: WindowGrid): void {
    const { design, layers, area } = this.request;
    const { technology } = design.settings;
    const grid = windows ?? windowGrid(design.layout.boundary, technology.window);
    this.phases = [[], [], [], []];
    for (const layer of layers) {
      shardPhases(grid, area, technology.layers[layer].maxWidth).forEach((shards, phase) => {
        for (const shard of shards) this.phases[phase].push({ layer, shard });
      });
    }
  }

  /** The kept fill and the new. */
  get fill(): Fill {
    return this.request.kept.map((kept, layer) => {
      const added = this.layers[layer];
      return added.count === 0 ? kept : kept.count === 0 ? added : concatRects([kept, added]);
    });
  }

  /** Takes a layer's new fill from a method that made it all at once. */
  replace(layer: number, fills: Rects): void {
    this.layers[layer] = fills;
  }

  /** Runs a task on each site for which `extra` gives the rest of its input. */
  async run<Extra extends Partial<SiteInput>, Output extends SiteOutput>(
    stage: string,
    task: Task<SiteInput & Extra, Output>,
    extra: (site: SiteName) => Extra | null,
  ): Promise<Map<SiteName, Output>> {
    const { design, kept } = this.request;
    const results = new Map<SiteName, Output>();
    const phases = this.phases.map((sites) => sites.filter(extra)).filter((sites) => sites.length > 0);
    for (const [phase, sites] of phases.entries()) {
      const inputs = sites.map((site) => {
        const { layer } = site;
        const input = { ...site, settings: design.settings, kept: kept[layer], draft: this.layers[layer] };
        return { ...input, pricing: PLAIN_PRICING, ...(extra(site) as Extra) };
      });
      const name = phases.length > 1 ? `${stage}, part ${phase + 1} of ${phases.length}` : stage;
      const outputs = await this.job.map(name, task, inputs);
      sites.forEach((site, k) => results.set(site, outputs[k]));
      for (const layer of new Set(sites.map((site) => site.layer))) {
        const own = sites.filter((site) => site.layer === layer);
        const parts = own.map((site) => (results.get(site) as Output).fills);
        this.layers[layer] = replaceShards(this.layers[layer], own, parts);
      }
    }
    return results;
  }
}

function replaceShards(before: Rects, sites: readonly SiteName[], parts: Rects[]): Rects {
  if (before.count === 0 && parts.length === 1) return parts[0];
  const { x0, y0, x1, y1 } = before;
  const areas = sites.map((site) => site.shard.area);
  const outside = (i: number): boolean => {
    for (const area of areas)
      if (area.x0 <= x0[i] && x1[i] <= area.x1 && area.y0 <= y0[i] && y1[i] <= area.y1) return false;
    return true;
  };
  return concatRects([filterRects(before, outside), ...parts]);
}
