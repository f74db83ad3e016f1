import { agreement, baselines, efforts, scaling } from './cases.ts';
import { Cases, missCount, record } from './measure.ts';
import { measurePage } from './page.ts';
import { plans } from './plans.ts';
import { variations } from './variations.ts';

const PARTS: Record<string, (cases: Cases) => void | Promise<void>> = {
  efforts,
  baselines,
  agreement,
  scaling,
  variations,
  plans,
  async page({ data }) {
    const times = await measurePage(data);
    record('circuit3 drawn after, s', times.drawnSeconds, { most: 2 });
    record('longest main-thread task while jobs run, ms', times.longestTaskMs, { most: 100 });
    record('"Run fill" until all figures are current, s', times.fillSeconds);
  },
};

const [folder, ...chosen] = process.argv.slice(2);
if (!folder || chosen.some((part) => !(part in PARTS))) {
  console.error(`Usage: npm run bench -- DATA_FOLDER [PART…]\nParts: ${Object.keys(PARTS).join(', ')}`);
  process.exit(2);
}
const cases = new Cases(folder);
for (const part of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  console.log(part);
  await PARTS[part](cases);
}
console.log(`${missCount()} targets missed`);
process.exitCode = missCount() > 0 ? 1 : 0;
