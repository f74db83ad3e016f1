import type { Job } from '../../jobs/job.ts';
import { gapOf, SIZES } from './axes.ts';
import { CROSSING_FIGURES, SIDE_FIGURES, type Figure } from './cells.ts';
import type { FillTable, TableStore } from './table.ts';

const HEADER =
  'pattern,fill,columns,shift,wire_width_um,fill_width_um,fill_space_um,keep_off_um,gap_um,figure,unit,bare,filled,ratio';

const TITLES: Record<Figure, string> = {
  sameLayer: 'same-layer',
  ground: 'ground',
  total: 'total',
  firstBelow: 'first-neighbour-below',
  firstAbove: 'first-neighbour-above',
  second: 'second-neighbour',
  totalBelow: 'total-below',
  totalAbove: 'total-above',
};

/** A layer's whole table, with a line for each figure of each cell. It makes what is missing first. */
export async function tableCsv(table: FillTable, stage: string, job: Job, store?: TableStore): Promise<string> {
  const points = table.points();
  await table.prepare(points, stage, job, store);
  const short = (value: number): number => Number(value.toPrecision(5));
  const lines = points.flatMap((point) => {
    const { entry } = table.lookUp(point);
    const sizes = [...SIZES.map((size) => point[size]), gapOf(point)].map(short);
    const cell = [point.pattern, point.treatment, point.columns, point.shift, ...sizes];
    return [...SIDE_FIGURES, ...CROSSING_FIGURES].flatMap((figure) => {
      const pair = entry[figure];
      if (!pair) return [];
      const values = [pair[0] * 1e18, pair[1] * 1e18, pair[1] / pair[0]].map(short);
      return [...cell, TITLES[figure], point.shift ? 'aF' : 'aF/um', ...values].join();
    });
  });
  return `${HEADER}\n${lines.join('\n')}\n`;
}
