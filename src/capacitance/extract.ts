import type { Design } from '../design/design.ts';
import type { CapacitanceModel } from '../design/technology.ts';
import { intersect, type Box } from '../geometry/box.ts';
import type { Task } from '../jobs/job.ts';
import { addAreaCouplings } from './areas.ts';
import type { Conductors } from './conductors.ts';
import { CouplingList, type Couplings } from './couplings.ts';
import { addEdgeCouplings } from './edges.ts';
import { couplingLaws, hasAreaCoupling, type CouplingLaws } from './laws.ts';
import { regionBox, type RegionGrid } from './regions.ts';
import { joinSplitAreas, SplitAreaList, type SplitAreas } from './split-areas.ts';

export interface Region {
  readonly box: Box;
  /** Those of its halo too. */
  readonly conductors: Conductors;
}

export interface Extraction {
  readonly couplings: Couplings;
  readonly split: SplitAreas;
}

interface ExtractInput {
  readonly model: CapacitanceModel;
  readonly layerCount: number;
  readonly regions: readonly Region[];
}

export const extractTask: Task<ExtractInput, Extraction[]> = {
  name: 'extract-couplings',
  run(layout, { model, layerCount, regions }) {
    const laws = couplingLaws(model);
    const couplings = new CouplingList();
    return regions.map(({ box, conductors }) => {
      const split = new SplitAreaList();
      couplings.count = 0;
      addEdgeCouplings(conductors, box, laws, layerCount, couplings);
      if (hasAreaCoupling(laws, layerCount)) {
        addAreaCouplings(conductors, intersect(box, layout.boundary), laws, layerCount, couplings, split);
      }
      return { couplings: couplings.finish(), split: split.finish() };
    });
  },
};

/** The task's input for some of the regions, given the conductors of all. */
export function extractInput(
  design: Design,
  grid: RegionGrid,
  conductors: readonly Conductors[],
  regions: readonly number[],
): ExtractInput {
  const { capacitance, layers } = design.settings.technology;
  return {
    model: capacitance,
    layerCount: layers.length,
    regions: regions.map((region) => ({ box: regionBox(grid, region), conductors: conductors[region] })),
  };
}

/** All couplings of the regions. Pairs that also lie in regions left out count by the part that is here. */
export function couplingsOf(extractions: readonly Extraction[], laws: CouplingLaws): Couplings[] {
  const split = extractions.map((extraction) => extraction.split);
  return [...extractions.map((extraction) => extraction.couplings), joinSplitAreas(split, laws)];
}
