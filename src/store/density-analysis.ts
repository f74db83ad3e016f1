import { create } from 'zustand';
import { defaultPlanarisation, type Pad } from '../density/effective.ts';
import type { DensityStats } from '../density/measure.ts';
import { Analysis, NO_FIGURE, type Figure } from '../engine/analysis.ts';
import type { LayerAnalysis } from '../engine/insight/density-analysis.ts';
import type { FillQuality } from '../engine/insight/fill-quality.ts';
import type { ProjectState } from '../engine/project-state.ts';
import { isCancellation } from '../jobs/job.ts';
import { insight, isCurrent, useEngine } from './engine.ts';
import { reportError } from './notices.ts';
import { useView } from './view.ts';

interface AnalysisState {
  /** Nothing is worked out while the disclosure is shut or its panel hidden. */
  readonly isOpen: boolean;
  /** In database units; null for the default. */
  readonly planarisation: number | null;
  readonly wrap: boolean;
  readonly windows: Figure<LayerAnalysis | null>;
  readonly effective: Figure<DensityStats>;
  /** With the edition of the project that was scored. */
  readonly quality: (FillQuality & { readonly edition: number }) | null;
  readonly isScoring: boolean;
}

export const useAnalysis = create<AnalysisState>(() => ({
  isOpen: false,
  planarisation: null,
  wrap: false,
  windows: NO_FIGURE,
  effective: NO_FIGURE,
  quality: null,
  isScoring: false,
}));

export function padOf({ design, settings }: ProjectState, { planarisation, wrap } = useAnalysis.getState()): Pad {
  return { planarisation: planarisation ?? defaultPlanarisation(design, settings.technology.window), wrap };
}

const windows = new Analysis<LayerAnalysis | null>((figure) => useAnalysis.setState({ windows: figure }));
const effective = new Analysis<DensityStats>((figure) => useAnalysis.setState({ effective: figure }));

function follow(): void {
  const engine = useEngine.getState();
  const { tab, layer, stage } = useView.getState();
  if (!engine.project || !useAnalysis.getState().isOpen || tab !== 'density' || !isCurrent(engine, 'density')) {
    windows.suspend();
    return effective.suspend();
  }
  const inputs = [layer, stage, engine.project.density.value, engine.restarts];
  const pad = padOf(engine.project);
  windows.request(inputs, () => insight.density.windows({ layer, stage }));
  effective.request([...inputs, pad.planarisation, pad.wrap], () => insight.density.effective({ layer, stage }, pad));
}

useEngine.subscribe(({ project }, previous) => {
  if (project?.design !== previous.project?.design) useAnalysis.setState(useAnalysis.getInitialState());
  follow();
});
useView.subscribe(follow);

export function setAnalysis(choice: Partial<Pick<AnalysisState, 'isOpen' | 'planarisation' | 'wrap'>>): void {
  useAnalysis.setState(choice);
  follow();
}

export async function scoreQuality(): Promise<void> {
  const { design, edition } = useEngine.getState().project as ProjectState;
  const isSameDesign = (): boolean => useEngine.getState().project?.design === design;
  useAnalysis.setState({ isScoring: true });
  try {
    const quality = await insight.density.quality();
    if (isSameDesign()) useAnalysis.setState({ quality: { ...quality, edition } });
  } catch (error) {
    if (!isCancellation(error)) reportError('The fill could not be scored', error);
  }
  if (isSameDesign()) useAnalysis.setState({ isScoring: false });
}
