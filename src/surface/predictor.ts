import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import { surfaceConstants } from '../design/surface-constants.ts';
import { NO_RECTS, type Rects } from '../geometry/rects.ts';
import type { Job } from '../jobs/job.ts';
import { featuresTask, surfaceGrid, type Features, type Sizing } from './features.ts';
import { netResistances, type NetResistance } from './resistance.ts';
import { simulateTask, sizingFor, type ModelChoice, type Simulation, type SurfaceMaps } from './simulate.ts';

/** Surfaces of the job's layout. It keeps what it has worked out, so an edit costs only the layer that it changed. */
export class Predictor {
  readonly job: Job;
  private readonly measured = new ByFill<Features>();
  private readonly simulated = new ByFill<SurfaceMaps>();

  constructor(job: Job) {
    this.job = job;
  }

  async simulation(design: Design, choice: ModelChoice, layer: number, fill: Rects): Promise<Simulation> {
    const constants = surfaceConstants(design);
    const features = await this.features(design, layer, fill, sizingFor(choice, constants));
    return { model: choice.model, plated: choice.plated, features, grid: surfaceGrid(design), constants };
  }

  maps(design: Design, choice: ModelChoice, layer: number, fill: Rects): Promise<SurfaceMaps> {
    const inputs = JSON.stringify([choice.model, choice.plated, surfaceConstants(design)]);
    return this.simulated.get(fill, `${layer}`, inputs, async () => {
      const simulation = await this.simulation(design, choice, layer, fill);
      return (await this.job.map('predicting the surface', simulateTask, [simulation]))[0];
    });
  }

  resistances(design: Design, fill: Fill, layers: readonly number[]): Promise<NetResistance[]> {
    return netResistances(design, fill, layers, (layer, rects) => this.features(design, layer, rects), this.job);
  }

  private features(design: Design, layer: number, fill: Rects, sizing?: Sizing): Promise<Features> {
    const inputs = JSON.stringify([surfaceConstants(design).window, sizing]);
    return this.measured.get(fill, `${layer}${sizing ? ' sized' : ''}`, inputs, async () => {
      const input = { layer, fill, grid: surfaceGrid(design), sizing };
      return (await this.job.map('measuring density and perimeter', featuresTask, [input]))[0];
    });
  }
}

/** For as long as a fill lives, the latest value in each slot. */
class ByFill<Value> {
  private readonly known = new WeakMap<Rects, Map<string, { inputs: string; value: Promise<Value> }>>();

  get(fill: Rects, slot: string, inputs: string, compute: () => Promise<Value>): Promise<Value> {
    const key = fill.count > 0 ? fill : NO_RECTS;
    const slots = this.known.get(key) ?? new Map<string, { inputs: string; value: Promise<Value> }>();
    this.known.set(key, slots);
    const kept = slots.get(slot);
    if (kept?.inputs === inputs) return kept.value;
    const value = compute();
    slots.set(slot, { inputs, value });
    value.catch(() => slots.delete(slot));
    return value;
  }
}
