import type { Command } from 'commander';
import { pairSummaryTask } from '../../density/pair-areas.ts';
import type { Design } from '../../design/design.ts';
import type { Hierarchy } from '../../design/hierarchy.ts';
import { InputError } from '../../design/input-error.ts';
import { shapesIn } from '../../design/layout.ts';
import { gdsNumbers } from '../../design/process.ts';
import { MAX_COORDINATE } from '../../formats/fields.ts';
import { quote } from '../../formats/text.ts';
import { grow } from '../../geometry/box.ts';
import { unionArea } from '../../geometry/union.ts';
import { boxInMicrons, boxText, counted, grouped, microns, squareMicrons } from '../figures.ts';
import { load, type Loaded } from '../load.ts';
import { designCommand, type DesignOptions } from '../options.ts';
import { chosenLayers } from '../overrides.ts';
import { report, table } from '../terminal.ts';
import { withThreads } from '../threads.ts';

const EVERYWHERE = grow({ x0: 0, y0: 0, x1: 0, y1: 0 }, MAX_COORDINATE);
const KINDS = { contest: 'a contest case', course: 'a course case', gds: 'GDSII', oasis: 'OASIS', def: 'DEF' };

interface LayerInfo {
  readonly name: string;
  readonly gds?: string;
  readonly shapes: number;
  readonly area: number;
  readonly fills: number;
}

export function addInfo(program: Command): void {
  designCommand(program, 'info', 'list the die, the nets and the layers of a design', 'chip.gds --json').action(info);
}

async function info(paths: string[], options: DesignOptions): Promise<void> {
  const loaded = await load(paths, { ...options, layers: undefined }, true);
  const { name, format, layout, settings, process: source } = loaded.design;
  const { hierarchy, netCount: nets } = layout;
  const layers = hierarchy ? await pairInfo(loaded, hierarchy, options) : layerInfo(loaded, options.layers);
  const boundary = boxInMicrons(layout, layout.boundary);
  const window = microns(layout, settings.technology.window.size);
  const { steps } = settings.technology.window;
  const top = hierarchy?.cellNames[hierarchy.top];
  const criticalNets = settings.critical.length;
  report(options.json, { format, process: source?.name, top, boundary, nets, criticalNets, window, steps, layers }, [
    `${name}, ${KINDS[format]}${top ? `, top cell ${top}` : ''}${source ? `, process ${source.name}` : ''}`,
    `Die ${boxText(boundary)}`,
    `${counted(nets, 'net')}, ${grouped(criticalNets)} critical`,
    `Windows of ${window} µm in ${counted(steps, 'step')}`,
    '',
    ...table([
      ['Layer', ...(hierarchy ? ['GDS'] : []), 'Shapes', 'Area (µm²)', 'Fills'],
      ...layers.map(({ name, gds, shapes, area, fills }) => [
        name,
        ...(gds ? [gds] : []),
        grouped(shapes),
        grouped(area, 3),
        grouped(fills),
      ]),
    ]),
  ]);
}

function layerInfo({ design, fill }: Loaded, list: string | undefined): LayerInfo[] {
  const { layout, settings } = design;
  return (list === undefined ? [...fill.keys()] : chosenLayers(design, list)).map((layer) => {
    const shapes = shapesIn(layout, layer, EVERYWHERE);
    const area = squareMicrons(layout, unionArea(shapes));
    return { name: settings.technology.layers[layer].name, shapes: shapes.count, area, fills: fill[layer].count };
  });
}

/** An entry for each layer and datatype in the file. */
function pairInfo({ design, fill }: Loaded, hierarchy: Hierarchy, options: DesignOptions): Promise<LayerInfo[]> {
  const all = hierarchy.pairs
    .map(({ gds }, pair) => ({ name: pairName(design, gds), gds, pair, numbers: gdsNumbers(gds) }))
    .sort((a, b) => a.numbers[0] - b.numbers[0] || a.numbers[1] - b.numbers[1]);
  const picked = options.layers?.split(',').map((wanted) => {
    const found = all.find(({ name, gds }) => [name.toLowerCase(), gds].includes(wanted.trim().toLowerCase()));
    if (!found) throw new InputError(`--layers: ${design.name} has no layer ${quote(wanted)}.`);
    return found;
  });
  const chosen = all.filter((entry) => picked?.includes(entry) ?? true);
  const filled = [...(design.process?.metals ?? []), design.process?.active];
  const fillsOn = (pair: string): number => fill[filled.findIndex((layer) => layer?.gds?.fill === pair)]?.count ?? 0;
  return withThreads(options.threads, async (startJob) => {
    const pairs = chosen.map(({ pair }) => pair);
    const summaries = await startJob(design.layout).map('measuring layers', pairSummaryTask, pairs);
    return summaries.map(({ gds, shapes, area }, k) => ({
      name: chosen[k].name,
      gds,
      shapes,
      area: squareMicrons(design.layout, area),
      fills: fillsOn(gds),
    }));
  });
}

function pairName({ process: source }: Design, pair: string): string {
  for (const { name, gds, via } of source?.metals ?? []) {
    if (gds?.drawing === pair) return name;
    if (via?.gds === pair) return via.name;
  }
  return pair;
}
