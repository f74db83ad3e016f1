import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import type { CapacitanceModel } from '../design/technology.ts';
import { intersect, type Box } from '../geometry/box.ts';
import type { Job, Task } from '../jobs/job.ts';
import { addAreaCouplings } from './areas.ts';
import { conductingFill, sceneOf, type Conductors, type Scene } from './conductors.ts';
import { CouplingList, type Couplings } from './couplings.ts';
import { addEdgeCouplings } from './edges.ts';
import { addShortedLines, spreadWires } from './field.ts';
import { conductingLayers, couplingLaws, hasAreaCoupling } from './laws.ts';
import { buildNetwork, type Network } from './network.ts';
import { conductorsByRegion, regionBox, regionGrid, type RegionGrid } from './regions.ts';
import { joinSplitAreas, SplitAreaList, type SplitAreas } from './split-areas.ts';

const REGIONS_PER_TASK = 4;
/** Of one region. */
const USUAL_COUPLINGS = 1 << 16;

interface Region {
  readonly box: Box;
  /** Those of its halo too. */
  readonly conductors: Conductors;
  /** An earlier extraction whose areas still hold, because only the halo has changed since. */
  readonly earlier?: Extraction;
}

export interface Extraction {
  readonly edges: Couplings;
  readonly areas: Couplings;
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
    const couplings = new CouplingList(USUAL_COUPLINGS);
    return regions.map(({ box, conductors, earlier }) => {
      couplings.count = 0;
      addEdgeCouplings(conductors, box, laws, layerCount, couplings);
      if (laws.field) addShortedLines(conductors, box, laws.field, couplings);
      const edges = couplings.finish();
      if (earlier) return { ...earlier, edges };
      const split = new SplitAreaList();
      couplings.count = 0;
      const { field } = laws;
      const views = field ? [0, 1].map((parity) => spreadWires(conductors, field, parity)) : [conductors];
      for (const view of hasAreaCoupling(laws, layerCount) ? views : []) {
        addAreaCouplings(view, intersect(box, layout.boundary), laws, layerCount, couplings, split, 1 / views.length);
      }
      return { edges, areas: couplings.finish(), split: split.finish() };
    });
  },
};

export function extractInput({ settings: { technology } }: Design, regions: readonly Region[]): ExtractInput {
  return { model: technology.capacitance, layerCount: conductingLayers(technology), regions };
}

export interface ExtractedScene {
  readonly scene: Scene;
  readonly grid: RegionGrid;
  /** By region. */
  readonly conductors: Conductors[];
  readonly extractions: Extraction[];
  readonly network: Network;
}

export async function extractScene(design: Design, fill: Fill, job: Job): Promise<ExtractedScene> {
  const scene = sceneOf(design, conductingFill(design, fill));
  const grid = regionGrid(design, scene);
  const conductors = conductorsByRegion(grid, scene.conductors);
  const all = conductors.map((members, region) => ({ box: regionBox(grid, region), conductors: members }));
  const inputs = batches(all, REGIONS_PER_TASK).map((regions) => extractInput(design, regions));
  const extractions = (await job.map('extracting capacitance', extractTask, inputs)).flat();
  const joined = joinSplitAreas(
    extractions.map(({ split }) => split),
    couplingLaws(design.settings.technology.capacitance),
  );
  const parts = [...extractions.flatMap(({ edges, areas }) => [edges, areas]), joined];
  return { scene, grid, conductors, extractions, network: buildNetwork(scene.nodeCount, parts, scene.firstFillNode) };
}

export function batches<T>(items: readonly T[], size: number): T[][] {
  const all: T[][] = [];
  for (let first = 0; first < items.length; first += size) all.push(items.slice(first, first + size));
  return all;
}
