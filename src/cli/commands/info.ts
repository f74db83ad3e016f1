import type { Command } from 'commander';
import { shapesIn } from '../../design/layout.ts';
import { MAX_COORDINATE } from '../../formats/fields.ts';
import { grow } from '../../geometry/box.ts';
import { unionArea } from '../../geometry/union.ts';
import { boxInMicrons, boxText, counted, grouped, microns, squareMicrons } from '../figures.ts';
import { load } from '../load.ts';
import { designCommand, LAYERS_OPTION, type DesignOptions } from '../options.ts';
import { report, table } from '../terminal.ts';

const EVERYWHERE = grow({ x0: 0, y0: 0, x1: 0, y1: 0 }, MAX_COORDINATE);

export function addInfo(program: Command): void {
  designCommand(program, 'info', 'list the die, the nets and the layers of a design', 'circuit3.config --json')
    .option(...LAYERS_OPTION)
    .action(info);
}

function info(paths: string[], options: DesignOptions): void {
  const { design, fill, layers: chosen } = load(paths, options);
  const { name, format, layout } = design;
  const { technology, critical } = design.settings;
  const layers = chosen.map((layer) => {
    const shapes = shapesIn(layout, layer, EVERYWHERE);
    const area = squareMicrons(layout, unionArea(shapes));
    return { name: technology.layers[layer].name, shapes: shapes.count, area, fills: fill[layer].count };
  });
  const boundary = boxInMicrons(layout, layout.boundary);
  const window = microns(layout, technology.window.size);
  const { steps } = technology.window;
  const nets = layout.netCount;
  report(options.json, { format, boundary, nets, criticalNets: critical.length, window, steps, layers }, [
    `${name}, a ${format} case`,
    `Die ${boxText(boundary)}`,
    `${counted(nets, 'net')}, ${grouped(critical.length)} critical`,
    `Windows of ${window} µm in ${counted(steps, 'step')}`,
    '',
    ...table([
      ['Layer', 'Shapes', 'Area (µm²)', 'Fills'],
      ...layers.map((layer) => [layer.name, grouped(layer.shapes), grouped(layer.area, 3), grouped(layer.fills)]),
    ]),
  ]);
}
