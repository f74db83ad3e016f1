import { measureDensity } from '../../density/measure.ts';
import { betaFrom, qualityScore, qualityTerms, type QualityTerms } from '../../density/quality.ts';
import type { Design } from '../../design/design.ts';
import type { Work } from '../../design/work.ts';
import { runFill } from '../../fill/run.ts';
import type { Opened } from '../../formats/open.ts';
import { chooseWriter, goesIntoCells } from '../../formats/output.ts';
import type { Job } from '../../jobs/job.ts';

export type Output = Pick<Opened, 'writers' | 'fillName'>;

/** The recipe decides how the fill is stored. */
type Filled = Pick<Work, 'fill' | 'recipe'>;

/** A fill by the ICCAD 2014 contest's quality score. */
export interface FillQuality {
  readonly score: number;
  readonly terms: QualityTerms;
  readonly beta: QualityTerms;
}

/** Its fill of the bare design, with default options, sets β. */
export const REFERENCE_METHOD = 'pattern';

/** The size of the fill alone, in the design's own format. */
export function fillBytes({ writers, fillName }: Output, design: Design, { fill, recipe }: Filled): number {
  return chooseWriter(writers, fillName)(design, fill, { fillOnly: true, intoCells: goesIntoCells(recipe) }).length;
}

export async function termsOf(output: Output, design: Design, work: Filled, job: Job): Promise<QualityTerms> {
  const { fill } = work;
  return qualityTerms(design, fill, await measureDensity(design, fill, job), fillBytes(output, design, work), job);
}

export async function referenceBeta(output: Output, design: Design, job: Job): Promise<QualityTerms> {
  const recipe = { method: REFERENCE_METHOD };
  return betaFrom(await termsOf(output, design, { recipe, fill: await runFill(design, recipe, job) }, job));
}

export async function fillQuality(output: Output, design: Design, work: Filled, job: Job): Promise<FillQuality> {
  const terms = await termsOf(output, design, work, job);
  const beta = await referenceBeta(output, design, job);
  return { score: qualityScore(terms, beta), terms, beta };
}
