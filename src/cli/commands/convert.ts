import type { Command } from 'commander';
import { fillCount } from '../../design/fill.ts';
import { looseName } from '../../formats/input-file.ts';
import { chooseWriter, goesIntoCells, type Compression, type Stored } from '../../formats/output.ts';
import { checkOutput, writeOutput } from '../disk.ts';
import { NO_RECTS } from '../../geometry/rects.ts';
import { counted } from '../figures.ts';
import { load } from '../load.ts';
import { designCommand, FILL_ONLY_OPTION, FILL_OPTION, type DesignOptions } from '../options.ts';
import { projectWriter } from '../project-output.ts';
import { compressOption, storedLines } from '../stored.ts';
import { report, warn } from '../terminal.ts';

interface ConvertOptions extends DesignOptions {
  readonly output: string;
  readonly fillOnly?: boolean;
  readonly compress?: Compression;
}

export function addConvert(program: Command): void {
  designCommand(program, 'convert', 'write a design and its fill in another format', 'chip.gds -o chip.oas')
    .requiredOption(
      '-o, --output <file>',
      'where to write; its extension picks the format, such as .fillwright for a project or .spef for parasitics',
    )
    .option(...FILL_OPTION)
    .option(...FILL_ONLY_OPTION)
    .addOption(compressOption())
    .action(convert);
}

async function convert(paths: string[], options: ConvertOptions): Promise<void> {
  const { output, fillOnly } = options;
  if (looseName(output).endsWith('.spef')) return (await import('../spef-output.ts')).convertToSpef(paths, options);
  const loaded = await load(paths, options, true);
  const { design, work, inputs, writers, layers } = loaded;
  checkOutput(output, inputs);
  const [fill, handmade] = [work.fill, work.handmade].map((all) =>
    all.map((rects, layer) => (!options.layers || layers.includes(layer) ? rects : NO_RECTS)),
  );
  const project = (await projectWriter(loaded, output))?.({ ...work, fill, handmade });
  let stored: Stored | undefined;
  const storage = { compression: options.compress, intoCells: goesIntoCells(work.recipe) };
  const onStored = (figures: Stored): void => void (stored = figures);
  await writeOutput(
    output,
    project ?? chooseWriter(writers, output)(design, fill, { fillOnly, warn, onStored, ...storage }),
  );
  const fills = fillCount(fill);
  report(options.json, { output, fills, stored }, [
    ...storedLines(stored),
    `Wrote ${output}, with ${counted(fills, 'fill')}`,
  ]);
}
