import { noFill } from '../../design/fill.ts';
import type { Layout } from '../../design/layout.ts';
import { surfaceConstants, type SurfaceConstants } from '../../design/surface-constants.ts';
import type { InputFile } from '../../formats/input-file.ts';
import { readConstants, writeConstants } from '../../formats/technology/constants-file.ts';
import type { Fit } from '../../surface/fit.ts';
import type { Predictor } from '../../surface/predictor.ts';
import type { NetResistance } from '../../surface/resistance.ts';
import type { Pools, Project } from '../project.ts';
import type { Measured, SurfaceQuestion, SurfaceReport } from './report.ts';

const modules = (): Promise<typeof import('./report.ts')> => import('./report.ts');

/** The open project's surface after polishing or plating. */
export class Surface {
  private readonly project: Project;
  private readonly pools: Pools;
  private readonly closing = new AbortController();
  private kept: { readonly layout: Layout; readonly predictor: Promise<Predictor> } | null = null;
  private fitting: AbortController | null = null;

  constructor(project: Project, pools: Pools) {
    this.project = project;
    this.pools = pools;
  }

  async report(question: SurfaceQuestion, measured: Measured | null): Promise<SurfaceReport> {
    const { design, work } = this.project;
    const [predictor, { surfaceReport }] = await Promise.all([this.predictor(), modules()]);
    return surfaceReport(design, work.fill, question, measured, predictor);
  }

  async resistances(): Promise<NetResistance[]> {
    const { design, work } = this.project;
    const [predictor, { surfaceLayers }] = await Promise.all([this.predictor(), import('../../surface/layers.ts')]);
    return predictor.resistances(design, work.fill, surfaceLayers(design, 'copper'));
  }

  /** The map that `report` shows, as a table. */
  async table(question: SurfaceQuestion, measured: Measured | null): Promise<Uint8Array> {
    const { design } = this.project;
    return (await modules()).tableOf(design, await this.report(question, measured));
  }

  async readHeights(file: InputFile, layer: number): Promise<Measured> {
    return (await modules()).measuredOf(this.project.design, file, layer);
  }

  /** Puts the fitted constants into the project as one step, unless `stopFit` comes first. */
  async fit(question: SurfaceQuestion, measured: Measured): Promise<Fit> {
    const { design, work } = this.project;
    this.stopFit();
    const { signal } = (this.fitting = new AbortController());
    const [predictor, { heightsFor }, { fitTask, withFit }] = await Promise.all([
      this.predictor(),
      modules(),
      import('../../surface/fit.ts'),
    ]);
    const fill = question.stage === 'after' ? work.fill : noFill(design.settings.technology);
    const simulation = await predictor.simulation(design, question, measured.layer, fill[measured.layer]);
    const input = { ...simulation, measured: heightsFor(measured, simulation.grid) };
    const [fit] = await this.pools.jobs.job(design.layout, { signal }).map('fitting the constants', fitTask, [input]);
    signal.throwIfAborted();
    const constants = withFit(this.given(), surfaceConstants(design).window, fit);
    await this.project.edit({ kind: 'constants', label: `Fit the ${fit.model} constants`, constants });
    return fit;
  }

  stopFit(): void {
    this.fitting?.abort();
  }

  async loadConstants(file: InputFile): Promise<void> {
    const constants = await readConstants(file, this.given());
    await this.project.edit({ kind: 'constants', label: `Load ${file.name}`, constants });
  }

  constantsFile(): Uint8Array {
    return writeConstants(surfaceConstants(this.project.design));
  }

  close(): void {
    this.stopFit();
    this.closing.abort();
  }

  private given(): SurfaceConstants {
    return this.project.design.settings.technology.surface ?? {};
  }

  private predictor(): Promise<Predictor> {
    const { layout } = this.project.design;
    if (this.kept?.layout !== layout) {
      const job = this.pools.jobs.job(layout, { signal: this.closing.signal });
      this.kept = { layout, predictor: import('../../surface/predictor.ts').then((own) => new own.Predictor(job)) };
    }
    return this.kept.predictor;
  }
}
