import { join } from 'node:path';
import { buffering, spefExport } from './advice.ts';
import { agreement, baselines, efforts, scaling } from './cases.ts';
import { chipAreas, chipFills, chipSpeed, ihpDensityCases, spefRatios, timingAgainstPattern } from './chips.ts';
import { copperQuality, copperSpeed } from './cmp.ts';
import { compression } from './compression.ts';
import { compareDefs } from './def.ts';
import { delayMethods } from './delay.ts';
import { measureEditor } from './editor.ts';
import { largeDie } from './large.ts';
import { limits } from './limits.ts';
import { Cases, missCount, record } from './measure.ts';
import { methods, methodTimes } from './methods.ts';
import { chipsInPage, measurePage, tiledInPage } from './page.ts';
import { largeCovering, plans } from './plans.ts';
import { plating } from './plating.ts';
import { stages } from './stages.ts';
import { stiFill } from './sti.ts';
import { fitting, surfaceSpeed } from './surface.ts';
import { surrogate } from './surrogate.ts';
import { fillTables, tablesOnChip } from './tables.ts';
import { variations } from './variations.ts';
import { walkAccuracy, walkOnChip, walkSpeed } from './walk.ts';

const PARTS: Record<string, (cases: Cases) => void | Promise<void>> = {
  efforts,
  baselines,
  stages,
  agreement,
  scaling,
  variations,
  plans,
  covering: largeCovering,
  methods,
  'method-times': methodTimes,
  compression,
  'chip-areas': ({ data }) => {
    chipAreas(data);
    for (const { def, layers } of compareDefs(join(data, 'open-pdk'))) {
      record(
        `${def}: area in the XOR with KLayout's`,
        layers.reduce((sum, layer) => sum + layer.xor, 0),
        { most: 0 },
      );
    }
    ihpDensityCases(data);
  },
  'chip-fills': ({ data }) => chipFills(data),
  'chip-capacitance': ({ data }) => {
    spefRatios(data);
    timingAgainstPattern(data);
  },
  'chip-speed': ({ data }) => chipSpeed(data),
  async editor({ data }) {
    const { violations, nets, keepOut, isExact, drift, undoesToSameBytes } = await measureEditor(data);
    for (const [name, { median, worst }, most] of [
      ['one fill edited: density and violations', violations, 50],
      ['one fill edited: net table', nets, 300],
      ['keep-out drawn: refill and all figures', keepOut, 1000],
    ] as const) {
      record(`${name}, median, ms`, median, { most });
      record(`${name}, worst, ms`, worst);
    }
    record('200 edits: worst net against a full evaluation, %', 100 * drift, { most: 0.1 });
    record('200 edits: density and violations are exact', Number(isExact), { least: 1 });
    record('200 edits: undoing gives the same bytes', Number(undoesToSameBytes), { least: 1 });
  },
  async page({ data }) {
    const times = await measurePage(data);
    record('circuit3 drawn after, s', times.drawnSeconds, { most: 2 });
    record('longest main-thread task while jobs run, ms', times.longestTaskMs, { most: 100 });
    record('"Run fill" until all figures are current, s', times.fillSeconds);
  },
  'page-chips': chipsInPage,
  'page-tiled': tiledInPage,
  fitting,
  'surface-speed': surfaceSpeed,
  cmp: copperQuality,
  'cmp-speed': copperSpeed,
  surrogate,
  plating,
  sti: stiFill,
  'walk-accuracy': walkAccuracy,
  'walk-speed': walkSpeed,
  'walk-on-chip': walkOnChip,
  'fill-tables': fillTables,
  'tables-on-chip': tablesOnChip,
  delay: delayMethods,
  buffering,
  'spef-export': spefExport,
  limits,
  'large-die': largeDie,
};

const [folder, ...chosen] = process.argv.slice(2);
if (!folder || chosen.some((part) => !(part in PARTS))) {
  console.error(`Usage: npm run bench -- DATA_FOLDER [PART…]\nParts: ${Object.keys(PARTS).join(', ')}`);
  process.exit(2);
}
const cases = new Cases(folder);
for (const part of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  console.log(part);
  const start = performance.now();
  await PARTS[part](cases);
  console.log(`  (took ${Math.round((performance.now() - start) / 1000)} s)`);
}
console.log(`${missCount()} targets missed`);
process.exitCode = missCount() > 0 ? 1 : 0;
