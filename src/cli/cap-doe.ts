import { scoreByTables, type OutOfRange } from '../capacitance/doe/apply.ts';
import type { Size } from '../capacitance/doe/axes.ts';
import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import type { Job } from '../jobs/job.ts';
import { counted, percent } from './figures.ts';
import type { Score } from './score.ts';
import { tableCache } from './table-cache.ts';
import { warn } from './terminal.ts';

const SIZE_TITLES: Record<Size, string> = {
  wireWidth: 'wire width',
  fillWidth: 'fill width',
  fillSpace: 'fill spacing',
  keepOff: 'keep-off',
};

/**
 * `cap --solver doe`: a score to print as any other, and the keys that its JSON has besides. It warns of look-ups
 * outside the tables.
 */
export async function capByDoe(design: Design, fill: Fill, job: Job): Promise<{ score: Score; json: object }> {
  const { outOfRange, ...score } = await scoreByTables(design, fill, job, tableCache());
  const nameOf = ({ layer }: OutOfRange): string => design.settings.technology.layers[layer].name;
  for (const miss of outOfRange) {
    const [least, most] = miss.range.map((end) => Number(end.toPrecision(3)));
    warn(
      `${nameOf(miss)}: ${percent(miss.share)} of the look-ups, on ${counted(miss.nets.size, 'net')}, have a ` +
        `${SIZE_TITLES[miss.size]} outside the table's ${least} to ${most} µm. They use the nearer end.`,
    );
  }
  const misses = outOfRange.map((miss) => ({
    ...miss,
    layer: nameOf(miss),
    nets: [...miss.nets].map((net) => design.netNames[net]),
  }));
  return { score, json: { solver: 'doe', outOfRange: misses } };
}
