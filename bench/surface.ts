import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SURFACE_DEFAULTS } from '../src/design/surface-constants.ts';
import { byName } from '../src/design/surface-limits.ts';
import { EXAMPLES } from '../src/examples/index.ts';
import { readHeights, writeHeights } from '../src/formats/heights.ts';
import { seededRandom } from '../src/geometry/random.ts';
import { fillwright, record, SCRATCH, type Cases } from './measure.ts';

/** What the heights are made with. A fit starts from the defaults, which are 20 to 60% away. */
const TRUTHS = {
  oxide: (window: number) => ({ stepHeight: 0.8, planarisation: 1.4 * window, rate: 0.007, thickness: 2.5 }),
  copper: (window: number) => ({
    criticalStep: 0.07,
    widthExponent: 0.4,
    planarisation: 1.4 * window,
    padCompression: 0.15,
    oxideRate: 0.0007,
    copperRate: 0.004,
  }),
  sti: (window: number) => ({
    stepHeight: 0.62,
    planarisation: 1.4 * window,
    nitrideRate: 0.0013,
    contactHeight: 0.05,
  }),
  plating: () => ({ thickness: 1.3, trenchDepth: 0.4, sidewall: 0.14 }),
};
/** Over the heights' standard deviation. */
const NOISE = 0.05;

function dies(cases: Cases): { name: string; files: string[]; layer: string; window: number }[] {
  const contrasts = EXAMPLES.find(({ name }) => name === 'contrasts')?.files() ?? [];
  for (const { name, bytes } of contrasts) writeFileSync(join(SCRATCH, name), bytes);
  const chip = (path: string): string[] => [join(cases.data, 'open-pdk', path)];
  return [
    { name: 'contrasts', files: contrasts.map(({ name }) => join(SCRATCH, name)), layer: '1', window: 20 },
    { name: 'mgmt_protect', files: chip('sky130-mgmt-protect/mgmt_protect.gds.gz'), layer: 'met1', window: 20 },
    { name: 'housekeeping', files: chip('gf180-housekeeping/housekeeping.gds.gz'), layer: 'Metal2', window: 20 },
  ];
}

/** Makes heights with known constants, adds noise, and fits them from the defaults. */
export function fitting(cases: Cases): void {
  const path = join(SCRATCH, 'heights.csv');
  const random = seededRandom(1);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  for (const { name, files, layer, window } of dies(cases)) {
    for (const [model, truthAt] of Object.entries(TRUTHS)) {
      const truth = byName<number>(truthAt(window));
      const command = ['surface', ...files, '--model', model, '--layers', layer, '--set', `window=${window}`];
      const changes = Object.entries(truth).flatMap(([key, value]) => ['--set', `${model}.${key}=${value}`]);
      const made = fillwright(...command, ...changes, '--csv', path).json;
      // Where every window super-fills, plating is flat and there is nothing to fit.
      if (made.layers[0].range === 0) continue;
      const noise = NOISE * made.layers[0].sigma;
      const heights = readHeights({ name: path, bytes: readFileSync(path) }, made).map((own) => own + noise * normal());
      writeFileSync(path, writeHeights(heights, made, 'measured'));

      const { residual, constants } = fillwright(...command, '--fit', path).json.fit;
      const label = `${name}, ${model}`;
      record(`${label}: residual over the noise`, residual / noise, { most: 1.1 });
      const defaults = byName<number>(SURFACE_DEFAULTS[model as keyof typeof TRUTHS]);
      const open: string[] = [];
      for (const { name: key, value, finding } of constants) {
        if (finding !== 'determined') open.push(`${key} (${finding})`);
        else record(`${label}: ${key}, % off`, 100 * Math.abs(value / (truth[key] ?? defaults[key]) - 1), { most: 5 });
      }
      const least = model === 'oxide' ? 2 : undefined;
      record(`${label}: constants determined`, constants.length - open.length, { least });
      console.log(`    left open: ${open.join(', ')}`);
    }
  }
}

/** Beside measuring density, on a chip of millions of shapes. */
export function surfaceSpeed(cases: Cases): void {
  const chip = join(cases.data, 'open-pdk/gf180-kianv/tt_um_kianV_rv32ima_uLinux_SoC.oas');
  const density = fillwright('density', chip);
  for (const model of ['copper', 'plating']) {
    const run = fillwright('surface', chip, '--model', model);
    record(`kianV, ${model}: time over that of density`, run.seconds / density.seconds);
    record(`kianV, ${model}: memory, MB`, run.megabytes);
  }
}
