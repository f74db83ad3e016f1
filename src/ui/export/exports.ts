import type { ProjectState } from '../../engine/project-state.ts';
import { toScreen } from '../../render/camera.ts';
import { useComparing } from '../../store/comparing.ts';
import { insight, studies, useEngine } from '../../store/engine.ts';
import { useHeatmap } from '../../store/heatmap.ts';
import { useNavigation } from '../../store/navigation.ts';
import { useNetCosts } from '../../store/net-costs.ts';
import { notify } from '../../store/notices.ts';
import { download } from '../../store/saving.ts';
import { captureCanvas } from '../../store/scene.ts';
import { themeColour } from '../../store/theme.ts';
import { useView } from '../../store/view.ts';
import { heatmapTitle, scaleBar, valueFormat } from '../canvas/scales.ts';
import { count, layerTitle, percent } from '../format.ts';
import { writeCsv, type Cell } from './csv.ts';
import { captionedPng, heatmapPicture, type Caption } from './pictures.ts';
import { writeReport, type Figure } from './report.ts';
import { densityTable, netTable, violationTable } from './tables.ts';

const openProject = (): ProjectState => useEngine.getState().project as ProjectState;

function exportTable(ending: string, table: (state: ProjectState) => Cell[][]): Promise<void> {
  return download(`.${ending}.csv`, async () => writeCsv(table(openProject())));
}

export const exportNets = (): Promise<void> =>
  download('.nets.csv', async () => writeCsv(netTable(openProject(), await studies.delays.current())));
export const exportDensity = (): Promise<void> => exportTable('density', densityTable);

export function exportViolations(): Promise<void> {
  const { violations = [], total = 0 } = openProject().check.value ?? {};
  if (violations.length < total) {
    const lines = [`It has ${count(violations.length)} of the ${count(total)}, as the Check panel does.`];
    notify({ kind: 'warning', title: 'The table does not list every violation', lines });
  }
  return exportTable('violations', violationTable);
}

export function exportSpef(): Promise<void> {
  return download('.filled.spef', async () => {
    notify({ kind: 'news', title: 'Extracting every net', lines: ['The SPEF is downloaded when that is done.'] });
    const { bytes, warnings } = await studies.adviser.spef();
    notify(warnings.length > 0 ? { kind: 'warning', title: 'About this SPEF', lines: warnings } : null);
    return bytes;
  });
}

export function exportView(): Promise<void> {
  return download('.png', async () => captionedPng(captureCanvas(), captionOfView()));
}

const REGION_COLOURS = { 'keep-out': '--bad', target: '--good', locked: '--warning' };

function captionOfView(): Caption {
  const { design, settings } = openProject();
  const { heatmap } = useHeatmap.getState();
  const { costs } = useNetCosts.getState();
  const { left, right, swipe } = useComparing.getState();
  const unit = settings.technology.capacitance.kind === 'course' ? 'score' : 'farads';
  const scales = [];
  if (heatmap) {
    const title = `${layerTitle(settings.technology.layers[heatmap.layer].name)} ${heatmapTitle(heatmap)}`;
    scales.push({ title, ends: [heatmap.low, heatmap.high].map((value) => valueFormat(heatmap.kind, unit)(value, 0)) });
  }
  if (costs?.rects.count) {
    const ends = [costs.low, costs.high].map((value) => valueFormat('cost', unit)(value));
    scales.push({ title: 'What each fill costs the picked net', ends });
  }
  const nameOf = (id: number | null): string =>
    useEngine.getState().snapshots.find((snapshot) => snapshot.id === id)?.name ?? 'now';
  const title =
    swipe === null ? design.name : `${design.name}: ${nameOf(left)} on the left, ${nameOf(right)} on the right`;
  const { camera } = useNavigation.getState();
  const { hidden } = useView.getState();
  const regions = (settings.regions ?? [])
    .filter(({ enabled, layers }) => enabled && layers.some((layer) => !hidden.has(layer)))
    .map(({ name, kind, outline }) => ({
      name,
      colour: themeColour(REGION_COLOURS[kind]),
      corners: outline.flatMap((x, k) => (k % 2 ? [] : [toScreen(camera, { x, y: outline[k + 1] })])),
    }));
  return { title, bar: scaleBar(camera.scale / design.unit), regions, scales };
}

export function exportReport(): Promise<void> {
  return download('.report.html', async () => {
    const state = openProject();
    const { layers } = state.settings.technology;
    const isShown = (layer: number): boolean =>
      layers[layer].fillable || state.fillCounts[layer] > 0 || !layers.some(({ fillable }) => fillable);
    // All asked for at once, so that no edit comes between them.
    const maps = [...layers.keys()].filter(isShown).flatMap((layer) =>
      (state.fillCounts[layer] > 0 ? (['before', 'after'] as const) : (['before'] as const)).map(
        async (stage): Promise<Figure[]> => {
          const heatmap = await insight.heatmap(stage, layer);
          if (!heatmap) return [];
          const source = heatmapPicture(heatmap, [percent(heatmap.low, 0), percent(heatmap.high, 0)]);
          return [{ source, caption: `${layerTitle(layers[layer].name)} ${stage} fill` }];
        },
      ),
    );
    const [figures, delays] = await Promise.all([Promise.all(maps), studies.delays.current()]);
    return new TextEncoder().encode(writeReport(state, figures.flat(), new Date(), delays));
  });
}
