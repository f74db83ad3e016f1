import type { Fill } from '../../design/fill.ts';
import type { Job } from '../../jobs/job.ts';
import { extractTrees } from '../../timing/extract-trees.ts';
import { Timer } from '../../timing/timer.ts';
import { isTree } from '../../timing/tree.ts';
import type { Effort, FillRequest } from '../method.ts';
import { fillAtLeastPrice, isMuchOfDie } from '../methods/timing.ts';
import { Protection, worstOf } from './protection.ts';
import { upstreamFactors } from './upstream.ts';

/** How often the design is filled again with more protection. */
const ROUNDS: Record<Effort, number> = { fast: 1, normal: 2, best: 4 };

/** The least added delay: each farad is priced by the resistance upstream of it. */
export async function fillForDelay(request: FillRequest, job: Job): Promise<Fill> {
  const { design } = request;
  const nets = design.settings.critical.flatMap(({ net, weight }) => (weight > 0 ? net : []));
  const trees = (await extractTrees(design, nets, job)).filter(isTree);
  return fillAtLeastPrice(request, { countHiding: true, factors: upstreamFactors(design, trees) }, job);
}

/** Fills, times, protects the paths that suffered and fills again. The fill with the best worst slack is kept. */
export async function fillForSlack(request: FillRequest, job: Job): Promise<Fill> {
  const { design, effort, onDraft } = request;
  if (design.settings.critical.length === 0 || !isMuchOfDie(request)) return fillForDelay(request, job);
  const timer = await Timer.open(design, job);
  const paths = design.paths?.length ? design.paths : timer.netsAsPaths();
  const pricing = { countHiding: true, factors: upstreamFactors(design, timer.trees) };
  const protection = new Protection(paths);
  let best: { fill: Fill; worst: number } | undefined;
  for (let round = 0; ; round++) {
    const settings = { ...design.settings, critical: protection.weigh(design.settings.critical) };
    // A later round may be the worse, so only the first shows its drafts.
    const attempt = { ...request, design: { ...design, settings }, onDraft: best ? undefined : onDraft };
    const fill = await fillAtLeastPrice(attempt, pricing, job);
    const { slacks } = await timer.time(fill, job, paths);
    if (!best || worstOf(slacks) > best.worst) best = { fill, worst: worstOf(slacks) };
    if (round === ROUNDS[effort] || !protection.raise(slacks)) return best.fill;
    onDraft?.(best.fill);
  }
}
