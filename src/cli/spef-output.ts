import { gzipSync } from 'fflate';
import { fillCount } from '../design/fill.ts';
import { InputError } from '../design/input-error.ts';
import { exportSpef } from '../engine/spef/export.ts';
import { NO_RECTS } from '../geometry/rects.ts';
import { checkOutput, writeOutput } from './disk.ts';
import { counted } from './figures.ts';
import { load } from './load.ts';
import type { DesignOptions } from './options.ts';
import { report, warn } from './terminal.ts';
import { withThreads } from './threads.ts';

export function convertToSpef(
  paths: readonly string[],
  options: DesignOptions & { readonly output: string; readonly fillOnly?: boolean },
): Promise<void> {
  const { output } = options;
  if (options.fillOnly) throw new InputError('--fill-only does not go with SPEF, where the fill is part of each net.');
  return withThreads(options.threads, async (startJob) => {
    const { design, fill: all, inputs, layers } = await load(paths, options, true);
    checkOutput(output, inputs);
    const fill = all.map((rects, layer) => (layers.includes(layer) ? rects : NO_RECTS));
    const { bytes, nets, warnings } = await exportSpef(design, fill, startJob(design.layout));
    warnings.forEach(warn);
    await writeOutput(output, /\.gz$/i.test(output) ? gzipSync(bytes, { level: 4, mtime: 0 }) : bytes);
    const fills = fillCount(fill);
    report(options.json, { output, fills, nets }, [
      `Wrote ${output}, with ${counted(nets, 'net')} and ${counted(fills, 'fill')}`,
    ]);
  });
}
