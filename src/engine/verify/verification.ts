import { evaluateCapacitance, type CapacitanceReport } from '../../capacitance/evaluate.ts';
import type { Walk } from '../../capacitance/walk/converge.ts';
import { solverStack, walkNets } from '../../capacitance/walk/walk-nets.ts';
import type { Design } from '../../design/design.ts';
import { fillCount, noFill, type Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import type { Layout } from '../../design/layout.ts';
import type { Box } from '../../geometry/box.ts';
import type { Job } from '../../jobs/job.ts';
import type { Project } from '../project.ts';
import { cutClip } from './clip.ts';

const NET_TOLERANCE = 0.01;
/** For each net of a clip. Their sum is surer. */
const CLIP_TOLERANCE = 0.02;
const CLIP_NETS = 10;
/** The command line's default, so that the two agree. */
const SEED = 1;

export type Subject = { readonly net: number } | { readonly clip: Box };

export interface VerifiedNet {
  readonly name: string;
  readonly walk: Walk;
  /** In farads. */
  readonly tables: { readonly before: number; readonly after: number };
}

export interface Verification {
  readonly nets: readonly VerifiedNet[];
  readonly fills: number;
  /** For a clip: how many nets these were picked from, and whether those were its critical ones. */
  readonly among?: { readonly count: number; readonly areCritical: boolean };
}

type Reports = readonly [before: CapacitanceReport, after: CapacitanceReport];

/** Runs the field solver on a net or a clip, and tells of each round. */
export async function verify(
  project: Project,
  subject: Subject,
  startJob: (layout: Layout) => Job,
  onRound: (verification: Verification) => void,
): Promise<Verification> {
  const stack = solverStack(project.design);
  const clip = 'clip' in subject ? cutClip(project.design, stack, project.work.fill, subject.clip) : null;
  const { design, fill } = clip ?? { design: project.design, fill: project.work.fill };
  const nets = 'net' in subject ? [subject.net] : (clip?.nets.slice(0, CLIP_NETS) ?? []);
  if (nets.length === 0) throw new InputError('There is no wire of a signal net here. Choose a place that has some.');
  if (design.settings.ground.includes(nets[0])) {
    throw new InputError(`Net ${design.netNames[nets[0]]} is power or ground. Pick a signal net.`);
  }

  const job = startJob(design.layout);
  const isKnown = !clip && design.settings.critical.some(({ net }) => net === nets[0]);
  const reports = await (isKnown ? projectReports(project) : freshReports(design, fill, nets, job));
  const verificationOf = (walks: readonly Walk[]): Verification => ({
    nets: nets.map((net, k) => {
      const [before, after] = reports.map((report) => report.nets.find((row) => row.net === net)?.value ?? 0);
      return { name: design.netNames[net], walk: walks[k], tables: { before, after } };
    }),
    fills: fillCount(fill),
    among: clip ? { count: clip.nets.length, areCritical: clip.areCritical } : undefined,
  });
  const options = { tolerance: clip ? CLIP_TOLERANCE : NET_TOLERANCE, seed: SEED };
  return verificationOf(await walkNets(design, fill, nets, options, job, (walks) => onRound(verificationOf(walks))));
}

async function projectReports(project: Project): Promise<Reports> {
  const { live, unfilled } = await project.gauge();
  return [unfilled, live.report()];
}

async function freshReports(design: Design, fill: Fill, nets: readonly number[], job: Job): Promise<Reports> {
  const marked = { ...design, settings: { ...design.settings, critical: nets.map((net) => ({ net, weight: 1 })) } };
  const before = await evaluateCapacitance(marked, noFill(design.settings.technology), job);
  return [before, fillCount(fill) > 0 ? await evaluateCapacitance(marked, fill, job) : before];
}
