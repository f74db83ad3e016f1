import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import type { DelayReport, Timer } from '../../timing/timer.ts';
import { whyNoDelay } from '../../timing/wiring.ts';
import { haveSameItems, Memo } from '../analysis.ts';
import { electricalInputs } from '../capacitance-figure.ts';
import type { Pools, Project } from '../project.ts';

/** The delays of the critical nets, or why the design has none. */
export type ProjectDelays = { report: DelayReport; reason?: undefined } | { report?: undefined; reason: string };

interface Request {
  readonly inputs: readonly unknown[];
  readonly control: AbortController;
  readonly report: Promise<DelayReport>;
}

/** Times the project's fill when it is asked to. A request for another fill cancels the last. */
export class Delays {
  private readonly project: Project;
  private readonly pools: Pools;
  private readonly timer = new Memo<Timer>();
  private last: Request | null = null;

  constructor(project: Project, pools: Pools) {
    this.project = project;
    this.pools = pools;
  }

  async current(): Promise<ProjectDelays> {
    const { design, work } = this.project;
    const reason = whyNoDelay(design);
    if (reason) return { reason };
    const inputs = [work.fill, ...timerInputs(design)];
    if (!this.last || !haveSameItems(this.last.inputs, inputs)) {
      this.close();
      const control = new AbortController();
      const request = (this.last = { inputs, control, report: this.time(design, work.fill, control.signal) });
      // So that the next request tries again.
      request.report.catch(() => this.last === request && this.close());
    }
    return { report: await this.last.report };
  }

  close(): void {
    this.last?.control.abort();
    this.last = null;
  }

  private async time(design: Design, fill: Fill, signal: AbortSignal): Promise<DelayReport> {
    const { Timer } = await import('../../timing/timer.ts');
    const job = this.pools.jobs.job(design.layout, { signal });
    const timer = await this.timer.get(timerInputs(design), signal, () => Timer.open(design, job));
    return timer.time(fill, job);
  }
}

function timerInputs(design: Design): unknown[] {
  return [...electricalInputs(design), design.process, design.paths];
}
