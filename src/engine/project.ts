import type { Violation } from '../check/report.ts';
import type { DensityMap } from '../density/measure.ts';
import type { Design } from '../design/design.ts';
import { fillCount, noFill, type Fill } from '../design/fill.ts';
import { InputError } from '../design/input-error.ts';
import { freshWork, type Work } from '../design/work.ts';
import type { FillChoice } from '../fill/run.ts';
import type { InputFile } from '../formats/open.ts';
import { chooseWriter, goesIntoCells } from '../formats/output.ts';
import { Warnings } from '../formats/warnings.ts';
import type { Box } from '../geometry/box.ts';
import type { Rects } from '../geometry/rects.ts';
import { workFor } from './chip/reopen.ts';
import { paint } from './editing/brush.ts';
import { fillWork, meetBudgets, recipeOf } from './editing/fill-work.ts';
import { fillBounds } from './editing/fills.ts';
import { fixViolation } from './editing/fix.ts';
import type { Gauge } from './editing/gauge.ts';
import { counted, layersLabel } from './editing/labels.ts';
import { wiresOf } from './editing/net-edits.ts';
import { fillAt, fillsAmong, fillsWithin, netAt, netsListed } from './editing/picking.ts';
import { judgePlacement, type Placement, type Verdict } from './editing/placement.ts';
import { protectNet } from './editing/protect.ts';
import { mend } from './editing/refill.ts';
import { carryOver, mendMisses } from './editing/revise.ts';
import { Editor } from './editor.ts';
import { applyEdit, type Edit } from './edits.ts';
import type { Source } from './history.ts';
import { drawChunk, type Look, type Picture } from './picture/chunk.ts';
import type { Pool } from './pool.ts';
import type { BeforeAndAfter, ProjectListener, Repair } from './project-state.ts';

/** Drawing has threads of its own, so that the view never waits behind a long job. */
export interface Pools {
  readonly jobs: Pool;
  readonly drawing: Pool;
}

/** The figures wait for the first picture, unless none is asked for in this time: there may be no canvas. */
const PICTURE_HEAD_START_MS = 1000;

const STOPPED: Repair = { succeeded: false, message: 'It was stopped.' };

/**
 * An open design with the user's work on it. It tells its listener the whole state first, and from then on what
 * changes. Changes are made in the order that they were asked for, and each is one step of the history.
 */
export class Project {
  private readonly pools: Pools;
  private readonly editor: Editor;
  private picturesUnderWay = 0;

  /** It starts from `work` where that is given, and else from the source's own settings and fill. */
  constructor({ work, ...source }: Source & { readonly work?: Work }, pools: Pools, listener: ProjectListener) {
    this.pools = pools;
    this.editor = new Editor({ source, work: work ?? freshWork(source.design, source.fill) }, pools.jobs, listener);
    setTimeout(() => this.picturesUnderWay === 0 && this.editor.wake(), PICTURE_HEAD_START_MS);
  }

  /** With the user's settings. */
  get design(): Design {
    return this.editor.design;
  }

  get work(): Work {
    return this.editor.version.work;
  }

  /** Another object after a revised layout is loaded, or that is undone. */
  get source(): Source {
    return this.editor.version.source;
  }

  /** Behind the density figure that was published last. */
  get densityMaps(): BeforeAndAfter<DensityMap> | null {
    return this.editor.figures.maps;
  }

  /** The live capacitance, for the present fill until the caller next awaits anything. */
  gauge(): Promise<Gauge> {
    return this.editor.figures.gauge(this.design, this.work.fill);
  }

  /** Calls the watcher after each finished edit, undo and redo, until the function that it returns is called. */
  watch(watcher: (work: Work) => void): () => void {
    this.editor.watchers.add(watcher);
    return () => void this.editor.watchers.delete(watcher);
  }

  /** Resolves once the refill that the edit needs is done too. A running "Run fill" is stopped first. */
  async edit(edit: Edit): Promise<void> {
    await this.editor.step(
      async (turn) => {
        const { label, work, patches = [], meetsBudgets } = applyEdit(this.design, this.work, edit);
        turn.label = label;
        const needed = patches.filter(({ layers }) => layers.length > 0);
        if (needed.length === 0 && !meetsBudgets) return turn.show(work);
        // The old fill stays on show until the new is there, and for good if the refill is stopped.
        turn.show({ ...this.work, settings: work.settings });
        const job = turn.startJob();
        let mended = work;
        for (const patch of needed) mended = await mend(this.design, mended, patch, job);
        turn.show(mended);
        if (meetsBudgets) turn.show((await meetBudgets(this.design, this.work, await this.gauge(), job)).work);
      },
      { gesture: edit.gesture },
    );
  }

  /** Puts other work on the same design in place of all of the present, as one step. */
  async replaceWork(label: string, work: Work): Promise<void> {
    await this.editor.step((turn) => {
      if (work.fill.length !== this.work.fill.length)
        throw new InputError('That fill is for a layout with other layers.');
      turn.label = label;
      turn.show(work);
    });
  }

  /** Each draft becomes the project's fill at once, so stopping keeps the best so far. */
  async runFill(choice: Omit<FillChoice, 'onDraft' | 'kept'>): Promise<void> {
    await this.editor.step(
      async (turn) => {
        const { design, work } = this;
        const layers = choice.layers ? layersLabel(work.settings, choice.layers) : '';
        turn.label = choice.area ? 'Fill the selection' : layers ? `Fill ${layers}` : 'Run fill';
        const onDraft = (fill: Fill): void => turn.draft({ ...work, recipe: recipeOf(work, choice), fill });
        turn.show((await fillWork(design, work, { ...choice, onDraft }, turn.startJob())).work);
      },
      { givesWay: true },
    );
  }

  stopFill(): void {
    this.editor.stop();
  }

  clearFill(): Promise<void> {
    return this.edit({ kind: 'clear' });
  }

  /** Returns the warnings about the file. */
  async loadFill(file: InputFile): Promise<string[]> {
    const warnings = new Warnings();
    await this.editor.step((turn) => {
      const none = noFill(this.work.settings.technology);
      const fill = this.source.readFill(this.design, file, warnings);
      turn.label = `Load ${file.name}`;
      turn.show({ ...this.work, fill, handmade: none, erased: none });
    });
    return warnings.list();
  }

  /** Moves the fills that cost a critical net most away from it. */
  async protectNet(net: number): Promise<Repair> {
    const repair = await this.editor.step(async (turn) => {
      const name = this.design.netNames[net];
      if (!this.work.settings.critical.some((entry) => entry.net === net)) {
        throw new InputError(`Net ${name} is not critical. Mark it as critical first.`);
      }
      turn.label = `Protect net ${name}`;
      const job = turn.startJob();
      const { work, ...outcome } = await protectNet(this.design, this.work, net, await this.gauge(), job);
      turn.show(work);
      return outcome;
    });
    return repair ?? STOPPED;
  }

  /** Refills a window that misses its limits, or takes an offending fill away and makes up its density. */
  async fixViolation(violation: Violation): Promise<Repair> {
    const repair = await this.editor.step(async (turn) => {
      turn.label = `Fix a ${violation.kind} violation on ${layersLabel(this.work.settings, [violation.layer])}`;
      const { work, ...outcome } = await fixViolation(this.design, this.work, violation, turn.startJob());
      turn.show(work);
      return outcome;
    });
    return repair ?? STOPPED;
  }

  /** Puts a revised layout under the work. Returns what the user should know of it. */
  async revise(source: Source): Promise<string[]> {
    const notes = await this.editor.step(async (turn) => {
      const before = fillCount(this.work.fill);
      const { work, lostNets } = carryOver(this.source.design, this.work, source.design);
      turn.label = `Load the revised ${source.design.name}`;
      turn.show(work, source);
      const kept = fillCount(work.fill);
      if (kept > 0) turn.show(await mendMisses(this.design, work, turn.startJob()));
      const [gone, now] = [before - kept, fillCount(this.work.fill)];
      return [
        `${counted(gone, 'fill')} no longer fitted. With the refill there are ${now.toLocaleString('en')}.`,
        ...(lostNets.length > 0 ? [`Critical nets that are no longer there: ${lostNets.join(', ')}.`] : []),
        ...source.warnings,
      ];
    });
    return notes ?? [];
  }

  /** Puts the same design, opened in another way, under the work. Returns what the user should know of it. */
  async reopen(label: string, source: Source): Promise<string[]> {
    const notes = await this.editor.step((turn) => {
      const { work, notes } = workFor(this.source.design, this.work, source);
      turn.label = label;
      turn.show(work, source);
      return notes;
    });
    return notes ?? [];
  }

  undo(): Promise<void> {
    return this.editor.travel((position) => position - 1);
  }

  redo(): Promise<void> {
    return this.editor.travel((position) => position + 1);
  }

  /** Undoes or redoes until that many steps of the history are in force. */
  travel(position: number): Promise<void> {
    return this.editor.travel(() => position);
  }

  /** The fill in the design's own format. */
  exportFill(): Uint8Array {
    const { writers, fillName } = this.source;
    const { fill, recipe } = this.work;
    return chooseWriter(writers, fillName)(this.design, fill, { intoCells: goesIntoCells(recipe) });
  }

  async picture(chunk: Box, look: Look): Promise<Picture> {
    const { design, work } = this;
    this.picturesUnderWay++;
    try {
      return await drawChunk(design, work.fill, chunk, look, this.pools.drawing.job(design.layout));
    } finally {
      if (--this.picturesUnderWay === 0) this.editor.wake();
    }
  }

  /** The box round a net's shapes; null if it has none. */
  netBox(net: number): Box | null {
    return fillBounds(wiresOf(this.design, net));
  }

  netAt(layers: readonly number[], spot: Box): { net: number; name: string } | null {
    const net = netAt(this.design, layers, spot);
    return net === null ? null : { net, name: this.design.netNames[net] };
  }

  netsListed(text: string): ReturnType<typeof netsListed> {
    return netsListed(this.design, text);
  }

  fillAt(layers: readonly number[], spot: Box): Fill {
    return fillAt(this.work.fill, layers, spot);
  }

  fillsWithin(layers: readonly number[], box?: Box): Fill {
    return fillsWithin(this.work.fill, layers, box);
  }

  /** Those of the fills that are still there. */
  fillsAmong(fills: Fill): Fill {
    return fillsAmong(this.work.fill, fills);
  }

  judge(placement: Placement): Verdict {
    return judgePlacement(this.design, this.work.fill, placement);
  }

  /** What a stroke of the brush would add. */
  previewPaint(layer: number, dabs: Rects): Rects {
    return paint(this.design, layer, this.work.fill[layer], dabs);
  }

  close(): void {
    this.editor.close();
  }
}
