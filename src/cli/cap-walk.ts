import { SIGMAS, sum, type Estimate } from '../capacitance/estimate.ts';
import type { CapacitanceReport } from '../capacitance/evaluate.ts';
import type { Walk, WalkOptions } from '../capacitance/walk/converge.ts';
import { solverStack, walkNets } from '../capacitance/walk/walk-nets.ts';
import type { Design } from '../design/design.ts';
import { fillCount, type Fill } from '../design/fill.ts';
import type { Job } from '../jobs/job.ts';
import { counted, farads, percent } from './figures.ts';
import { score, scoreJson, type CapResult, type Score } from './score.ts';
import { warn } from './terminal.ts';

type Figure = 'after' | 'before' | 'added';

/** `cap --solver walk`: the field solver's values with their error bars, beside those of the tables. */
export async function capByWalk(design: Design, fill: Fill, options: WalkOptions, job: Job): Promise<CapResult> {
  solverStack(design);
  const nets = design.settings.critical.map(({ net }) => net);
  const names = nets.map((net) => design.netNames[net]);
  const tables = await score(design, fill, job);
  const walks = await walkNets(design, fill, nets, options, job);
  const shorted = names.filter((_, k) => walks[k].isShorted);
  if (shorted.length > 0) warn(`other metal touches ${shorted.join(', ')}, and is counted as part of the net.`);

  const total = (figure: Figure): Estimate => sum(walks.map((walk) => walk[figure]));
  const figures = (read: (estimate: Estimate) => number): object => {
    const [after, before, added] = (['after', 'before', 'added'] as const).map((figure) => ({
      critical: read(total(figure)),
      nets: Object.fromEntries(names.map((name, k) => [name, read(walks[k][figure])])),
    }));
    return { ...after, before, added };
  };
  const byTables = scoreJson(design, tables);
  const json = {
    ...byTables,
    ...figures(({ value }) => value),
    solver: 'walk',
    error: figures(({ sigma }) => SIGMAS * sigma),
    tables: { ...byTables, spef: undefined },
  };
  const after = total('after');
  const fills = fillCount(fill);
  const added = fills > 0 ? `, of which ${counted(fills, 'fill')} add ${withError(total('added'))}` : '';
  const lines = [
    `Critical capacitance by the field solver: ${withError(after)}${added}. Error bars are ${SIGMAS}σ.`,
    `By the tables: ${farads(tables.after.total, after.value)}`,
  ];
  return { json, rows: netRows(names, walks, tables, fills > 0), lines };
}

function withError({ value, sigma }: Estimate, scale = value): string {
  return `${farads(value, scale).split(' ')[0]} ± ${farads(SIGMAS * sigma, scale)}`;
}

/** Largest first. */
function netRows(names: readonly string[], walks: readonly Walk[], tables: Score, isFilled: boolean): string[][] {
  const order = [...names.keys()].sort((a, b) => walks[b].after.value - walks[a].after.value);
  const scale = walks[order[order.length >> 1]]?.after.value;
  const rows = order.map((k) => {
    const { after, added } = walks[k];
    const [was, value] = [tables.before as CapacitanceReport, tables.after].map(({ nets }) => nets[k].value);
    const off = after.value > 0 ? percent(value / after.value - 1) : '-';
    const change = isFilled ? [withError(added, scale), farads(value - was, scale)] : [];
    return [names[k], withError(after, scale), farads(value, scale), off, ...change];
  });
  return [
    ['Net', 'Solver', 'Tables', 'Tables off by', ...(isFilled ? ['Added, solver', 'Added, tables'] : [])],
    ...rows,
  ];
}
