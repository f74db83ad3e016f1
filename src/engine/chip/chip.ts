import { cellTree, type CellTree } from '../../design/cells.ts';
import type { Process } from '../../design/process.ts';
import type { TrenchReport } from '../../fill/sti/materials.ts';
import type { InputFile } from '../../formats/open.ts';
import { chooseWriter, goesIntoCells, type Stored } from '../../formats/output.ts';
import { textsTask, type PlacedText, type TextsInput } from '../picture/texts.ts';
import type { Pool } from '../pool.ts';
import type { Project } from '../project.ts';
import { baseFor } from './reopen.ts';

/** Answers the questions that only a design from GDSII, OASIS or DEF raises. It changes nothing. */
export class Chip {
  private readonly project: Project;
  private readonly drawing: Pool;
  private readonly jobs: Pool;
  private measuring: AbortController | null = null;

  constructor(project: Project, drawing: Pool, jobs: Pool) {
    this.jobs = jobs;
    this.project = project;
    this.drawing = drawing;
  }

  cellTree(): CellTree | null {
    return cellTree(this.project.design.layout);
  }

  async texts(input: TextsInput): Promise<PlacedText[]> {
    const [texts] = await this.drawing.job(this.project.design.layout).map('finding labels', textsTask, [input]);
    return texts;
  }

  async readProcess(file: InputFile): Promise<Process> {
    const { readTechnology } = await import('../../formats/technology/read.ts');
    return readTechnology(file, baseFor(file, this.project.design));
  }

  /** For the active layer and its present fill. A later call stops an earlier one. */
  async trenches(layer: number, size: number): Promise<TrenchReport> {
    this.measuring?.abort();
    const { signal } = (this.measuring = new AbortController());
    const { design, work } = this.project;
    const { reportTrenches } = await import('../../fill/sti/materials.ts');
    return reportTrenches(design, layer, work.fill[layer], size, this.jobs.job(design.layout, { signal }));
  }

  /** The name's extension picks the format. */
  write(name: string, fillOnly: boolean): { bytes: Uint8Array; warnings: string[]; stored?: Stored } {
    const { design, work, source } = this.project;
    const warnings: string[] = [];
    const warn = (message: string): void => void warnings.push(message);
    let stored: Stored | undefined;
    const onStored = (figures: Stored): void => void (stored = figures);
    const options = { fillOnly, warn, onStored, intoCells: goesIntoCells(work.recipe) };
    return { bytes: chooseWriter(source.writers, name)(design, work.fill, options), warnings, stored };
  }
}
