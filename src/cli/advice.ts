import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { findNets } from '../design/net-names.ts';
import { findPreset } from '../design/presets/index.ts';
import { tidy } from '../design/tidy.ts';
import { adviseNet } from '../engine/advice/net-advice.ts';
import { treeBranches } from '../engine/advice/tree-branches.ts';
import { unpackOne } from '../formats/archive.ts';
import { isTechnologyFile } from '../formats/technology/file.ts';
import { readTechnology } from '../formats/technology/read.ts';
import { quote } from '../formats/text.ts';
import { readTree } from '../formats/tree/read.ts';
import { NO_RECTS } from '../geometry/rects.ts';
import { advise, type Advice } from '../timing/buffering/advise.ts';
import { modelNet } from '../timing/buffering/net-model.ts';
import { NO_BUFFER } from '../timing/buffering/problem.ts';
import { problemOf, type AdviceSettings } from '../timing/buffering/settings.ts';
import type { AdviseOptions } from './commands/advise.ts';
import { boxInMicrons, boxText, counted, grouped, microns, percent } from './figures.ts';
import { load, readPaths } from './load.ts';
import { report, table, warn } from './terminal.ts';
import { withThreads } from './threads.ts';

type Figures = Omit<Advice, 'plan'>;

export function adviseOnNet(paths: string[], options: AdviseOptions, settings: AdviceSettings): Promise<void> {
  return withThreads(options.threads, async (startJob) => {
    const { design, fill: all, layers } = await load(paths, options, true);
    const { layout, netNames } = design;
    const fill = all.map((rects, layer) => (layers.includes(layer) ? rects : NO_RECTS));
    const job = startJob(layout);
    const model = await modelNet(design, fill, oneNet(design, options.net ?? ''), job);
    const advice = await adviseNet(design, model, settings, job);
    const [net, { notes, sinks }] = [netNames[advice.net], advice];
    for (const note of notes) warn(`Net ${net}: ${note}`);

    const layerName = (layer: number): string => design.settings.technology.layers[layer].name;
    const buffers = advice.buffers.map(({ at, layer, size }) => ({
      at: [at.x, at.y].map((value) => microns(layout, value)),
      layer: layerName(layer),
      size,
    }));
    const wires = advice.wires.map(({ layer, box, drawn, width, fill }) => ({
      box: boxInMicrons(layout, box),
      layer: layerName(layer),
      drawn: tidy(drawn),
      width: tidy(width),
      fill,
    }));
    report(options.json, { net, sinks, ...figuresJson(advice), buffers, wires, notes }, [
      ...listed(
        ['Buffer at', 'Layer', 'Size'],
        buffers.map(({ at, layer, size }) => [`(${at.join(', ')}) µm`, layer, `${size}×`]),
      ),
      ...listed(
        ['Wider wire', 'Layer', 'Drawn', 'Width', 'Fill left', 'Fill right'],
        wires.map(({ box, layer, drawn, width, fill }) => [
          boxText(box),
          layer,
          `${drawn} µm`,
          `${width} µm`,
          ...fill.map(percent),
        ]),
      ),
      `Net ${net}, with ${counted(sinks, 'sink')}: ${changes(buffers, wires)}`,
      ...figureLines(advice, true),
    ]);
  });
}

export function adviseOnTree(paths: string[], { tech, json }: AdviseOptions, settings: AdviceSettings): void {
  const files = readPaths(paths, tech).map(unpackOne);
  const technologies = files.filter(isTechnologyFile);
  const [file, ...others] = files.filter((one) => !technologies.includes(one));
  const start = new TextDecoder().decode(file?.bytes.subarray(0, 256));
  if (others.length > 0 || technologies.length > 1 || !(start.includes('{') || /\.json$/i.test(file?.name ?? ''))) {
    throw new InputError('Name a net of the design with --net, or give one tree in JSON.');
  }
  const preset = tech === undefined ? undefined : findPreset(tech);
  const source = technologies.length > 0 ? readTechnology(technologies[0], preset) : preset;
  const nodes = readTree(file);
  const branches = treeBranches(nodes, source, settings.load, file.name);
  const { plan, ...figures } = advise(problemOf(branches, settings));

  const edgeTo = (k: number): { from: string; to: string } => ({
    from: nodes[nodes[k].parent].name,
    to: nodes[k].name,
  });
  const buffers = plan.buffers.flatMap((buffer, k) =>
    buffer === NO_BUFFER ? [] : [{ ...edgeTo(k), size: settings.sizes[buffer] }],
  );
  const wires = plan.wires.flatMap((wire, k) => {
    if (wire === 0) return [];
    const { sides = [] } = branches[k].wires[wire];
    const [left, right] = sides.map(({ reach }) => tidy(reach));
    return [
      { ...edgeTo(k), width: tidy(left + right), sides: [left, right], fill: sides.map(({ density }) => density) },
    ];
  });
  const sinks = nodes.filter(({ isSink }) => isSink).length;
  report(json, { sinks, ...figuresJson(figures), buffers, wires }, [
    ...listed(
      ['Buffer at', 'Towards', 'Size'],
      buffers.map(({ from, to, size }) => [from, to, `${size}×`]),
    ),
    ...listed(
      ['Wider wire to', 'Left', 'Right', 'Fill left', 'Fill right'],
      wires.map(({ to, sides, fill }) => [to, ...sides.map((side) => `${side} µm`), ...fill.map(percent)]),
    ),
    `Tree with ${counted(sinks, 'sink')}: ${changes(buffers, wires)}`,
    ...figureLines(figures, !nodes.some(({ required }) => required)),
  ]);
}

function oneNet({ name, netNames }: Design, wanted: string): number {
  const nets = findNets(netNames, wanted);
  if (nets.length === 1) return nets[0];
  if (nets.length === 0) throw new InputError(`--net: there is no net ${quote(wanted)} in ${name}.`);
  throw new InputError(
    `--net: ${quote(wanted)} fits ${counted(nets.length, 'net')}. Name one, such as ${netNames[nets[0]]}.`,
  );
}

function figuresJson({ before, after, exact, statistics }: Figures): object {
  return { before, after, gain: after.time - before.time, exact, statistics };
}

/** `asDelay` where every sink needs the signal at 0, so that the source's time is minus the delay. */
function figureLines({ before, after, exact, statistics }: Figures, asDelay: boolean): string[] {
  const picoseconds = (time: number): string => `${grouped(time * 1e12, 1)} ps`;
  const shown = (time: number): string => picoseconds(asDelay ? -time : time);
  const gain = after.time - before.time;
  const verdict = gain < 0 ? `${picoseconds(-gain)} lost to meet the slew bound` : `${picoseconds(gain)} gained`;
  const lines = [
    `${asDelay ? 'Delay' : 'Required time at the source'}: ${shown(before.time)} as drawn, ${shown(after.time)} advised (${verdict})`,
    `Slew: ${picoseconds(before.slew)} as drawn, ${picoseconds(after.slew)} advised`,
  ];
  if (!statistics) return exact ? lines : [...lines, 'The search was shortened, so a little more may be gained.'];
  const [reached, nominal] = [statistics.yield, statistics.nominalYield].map(percent);
  return [
    ...lines,
    `Yield at ${shown(statistics.time)}: ${reached} (${nominal} with the advice that ignores variation)`,
  ];
}

function changes(buffers: readonly unknown[], wires: readonly unknown[]): string {
  if (buffers.length + wires.length === 0) return 'no buffer or wider wire makes it faster';
  return `${counted(buffers.length, 'buffer')} and ${counted(wires.length, 'wider wire')}`;
}

function listed(heading: string[], rows: readonly string[][]): string[] {
  return rows.length > 0 ? [...table([heading, ...rows]), ''] : [];
}
