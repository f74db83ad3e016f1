import { create } from 'zustand';
import type { SurfaceModel } from '../design/surface-constants.ts';
import { Analysis, NO_FIGURE, type Figure } from '../engine/analysis.ts';
import { isSurfaceKind, type SurfaceKind } from '../engine/heatmap.ts';
import type { Measured, SurfaceQuestion, SurfaceReport } from '../engine/surface/report.ts';
import type { Box } from '../geometry/box.ts';
import { isCancellation } from '../jobs/job.ts';
import type { Fit } from '../surface/fit.ts';
import type { NetResistance } from '../surface/resistance.ts';
import { change } from './actions.ts';
import { studies, useEngine } from './engine.ts';
import { readFile, saveFile } from './files.ts';
import { showHeatmap, useHeatmap } from './heatmap.ts';
import { dismissError, reportError } from './notices.ts';
import { useView } from './view.ts';

interface Choices {
  readonly model: SurfaceModel;
  readonly plated: boolean;
  readonly kind: SurfaceKind;
  /** Resistances are not worked out while their disclosure is shut. */
  readonly showsResistance: boolean;
  readonly measured: Measured | null;
}

interface SurfaceState extends Choices {
  readonly report: Figure<SurfaceReport>;
  readonly resistances: Figure<NetResistance[]>;
  /** The cross-section, from (x0, y0) to (x1, y1). */
  readonly line: Box | null;
  readonly fit: Fit | null;
  readonly isFitting: boolean;
}

export const useSurface = create<SurfaceState>(() => ({
  model: 'copper',
  plated: false,
  kind: 'height',
  showsResistance: false,
  measured: null,
  report: NO_FIGURE,
  resistances: NO_FIGURE,
  line: null,
  fit: null,
  isFitting: false,
}));

/** What is shown, with a map that the model and the layer have. */
function asked(): [SurfaceQuestion, Measured | null] {
  const { model, plated, kind, measured: loaded } = useSurface.getState();
  const { layer, stage } = useView.getState();
  const measured = loaded?.layer === layer ? loaded : null;
  const isMissing = (kind === 'residual' && !measured) || (kind === 'erosion' && model === 'plating');
  return [{ model, plated: plated && model === 'copper', layer, stage, kind: isMissing ? 'height' : kind }, measured];
}

function isMapped(): boolean {
  return useView.getState().heatmap && isSurfaceKind(useHeatmap.getState().other);
}

const report = new Analysis<SurfaceReport>((figure) => {
  useSurface.setState({ report: figure });
  showOnCanvas();
});
const resistances = new Analysis<NetResistance[]>((figure) => useSurface.setState({ resistances: figure }));

function showOnCanvas(): void {
  if (!isMapped()) return;
  const { value, current, error } = useSurface.getState().report;
  const shown = { heatmap: value?.heatmap ?? null, loading: !current && !error };
  const { heatmap, loading } = useHeatmap.getState();
  if (heatmap !== shown.heatmap || loading !== shown.loading) useHeatmap.setState(shown);
}

function follow(): void {
  const { project, pending, restarts } = useEngine.getState();
  const { showsResistance, model } = useSurface.getState();
  const isInPanel = useView.getState().tab === 'surface';
  const isSettled = project !== null && pending === 0 && !project.filling;
  const inputs = [project?.design, project?.edition, restarts];
  const [question, measured] = asked();
  if (isSettled && (isInPanel || isMapped())) {
    report.request(
      [...inputs, JSON.stringify(question), measured],
      () => studies.surface.report(question, measured),
      true,
    );
  } else if (!isSettled) report.suspend();
  else report.expire([...inputs, JSON.stringify(question), measured]);
  if (isSettled && isInPanel && showsResistance && model === 'copper') {
    resistances.request(inputs, () => studies.surface.resistances(), true);
  } else resistances.suspend();
  showOnCanvas();
}

useEngine.subscribe(({ project }, previous) => {
  if (project?.design !== previous.project?.design) {
    useSurface.setState(useSurface.getInitialState());
    report.forget();
    resistances.forget();
  }
  follow();
});
useView.subscribe(follow);
useHeatmap.subscribe(({ other }, previous) => {
  if (other !== previous.other && isSurfaceKind(other)) useSurface.setState({ kind: other });
  if (other !== previous.other) follow();
});

export function chooseSurface(choices: Partial<Choices>): void {
  useSurface.setState(choices);
  follow();
}

/** Shows a map in the panel and on the canvas. */
export function showSurface(kind: SurfaceKind): void {
  chooseSurface({ kind });
  showHeatmap(kind);
}

export async function loadHeights(file: File): Promise<void> {
  dismissError();
  try {
    const measured = await studies.surface.readHeights(await readFile(file), useView.getState().layer);
    useSurface.setState({ measured, fit: null });
    showSurface('residual');
  } catch (error) {
    reportError('The heights could not be loaded', error);
  }
}

export function removeHeights(): void {
  useSurface.setState({ measured: null, fit: null });
  if (useHeatmap.getState().other === 'residual') showSurface('height');
  else follow();
}

export async function fitHeights(): Promise<void> {
  const [question, measured] = asked();
  if (!measured) return;
  dismissError();
  useSurface.setState({ isFitting: true });
  try {
    useSurface.setState({ fit: await studies.surface.fit(question, measured) });
  } catch (error) {
    if (!isCancellation(error)) reportError('The constants could not be fitted', error);
  }
  useSurface.setState({ isFitting: false });
}

export function stopFit(): Promise<void> {
  return studies.surface.stopFit();
}

export function loadConstants(file: File): Promise<void> {
  return change('The constants could not be loaded', async () => studies.surface.loadConstants(await readFile(file)));
}

export function exportConstants(): Promise<void> {
  return download('surface.json', () => studies.surface.constantsFile());
}

export function exportMap(): Promise<void> {
  const [question, measured] = asked();
  return download(`${question.model}-${question.kind}.csv`, () => studies.surface.table(question, measured));
}

async function download(ending: string, make: () => Promise<Uint8Array>): Promise<void> {
  const name = `${useEngine.getState().project?.design.name}.${ending}`;
  try {
    saveFile(name, await make());
  } catch (error) {
    reportError(`${name} could not be written`, error);
  }
}
