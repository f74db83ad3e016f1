import type { Design } from '../../design/design.ts';
import { fillCount, noFill } from '../../design/fill.ts';
import { UNKNOWN_PROCESS } from '../../design/process-choice.ts';
import type { Process } from '../../design/process.ts';
import { freshWork, type Work } from '../../design/work.ts';
import { detect } from '../../formats/detect.ts';
import { openFiles } from '../../formats/open-files.ts';
import type { InputFile, Opened, OpenOptions } from '../../formats/open.ts';
import { topName } from '../../formats/stream/fill.ts';
import { FORMAT, isTechnologyFile } from '../../formats/technology/file.ts';
import { counted } from '../editing/labels.ts';
import { carryOver } from '../editing/revise.ts';

/** Whether a file says more about a chip, and is no design itself. */
export function isAddition(file: InputFile): boolean {
  const kind = detect(file);
  return kind === 'spef' || kind === 'paths' || isTechnologyFile(file);
}

/** OpenROAD's fill rules are laid over the design's process. A technology file takes its place. */
export function baseFor({ bytes }: InputFile, { process }: Design): Process | undefined {
  return new TextDecoder().decode(bytes).includes(FORMAT) || process?.name === UNKNOWN_PROCESS ? undefined : process;
}

/** The design from its own files again, with other options or more files. A file replaces one of its name. */
export function reopened(
  { design, origin }: Opened,
  change: OpenOptions,
  added: readonly InputFile[],
): Promise<Opened> {
  const kept = origin.files.filter(({ name }) => !added.some((file) => file.name === name));
  const technology = added.find(isTechnologyFile);
  const base = technology && { process: baseFor(technology, design) };
  return openFiles([...kept, ...added], { ...origin.options, ...base, ...change });
}

/** The part of the work that applies to the design as it is now opened, and a line on each thing that does not. */
export function workFor(old: Design, work: Work, { design, fill }: Opened): { work: Work; notes: string[] } {
  const oldNames = old.settings.technology.layers.map(({ name }) => name);
  const sharesLayers = design.settings.technology.layers.some(
    ({ name, fillable }) => fillable && oldNames.includes(name),
  );
  const isSameCell = topName(old) === topName(design);
  // Shapes and regions have their places in one cell's coordinates.
  const none = noFill(work.settings.technology);
  const placeless = {
    ...work,
    settings: { ...work.settings, regions: undefined },
    fill: none,
    handmade: none,
    erased: none,
  };
  const carried = sharesLayers
    ? carryOver(old, isSameCell ? work : placeless, design)
    : {
        work: freshWork(withWindowOf(work, old, design), fill),
        lostNets: work.settings.critical.map(({ net }) => old.netNames[net]),
      };

  const gone = fillCount(work.fill) - (sharesLayers ? fillCount(carried.work.fill) : 0);
  const lostRegions = (work.settings.regions?.length ?? 0) - (carried.work.settings.regions?.length ?? 0);
  const lost = [
    ...(gone > 0 ? [counted(gone, 'fill')] : []),
    ...(lostRegions > 0 ? [counted(lostRegions, 'region')] : []),
    ...(carried.lostNets.length > 0 ? [counted(carried.lostNets.length, 'critical net')] : []),
  ];
  return {
    work: isSameCell ? carried.work : { ...carried.work, fill },
    notes: lost.length > 0 ? [`Left behind, as no longer fitting: ${lost.join(', ')}. Undo brings all back.`] : [],
  };
}

/** The window is all that a user can set on a design that cannot be filled. */
function withWindowOf({ settings: edited }: Work, old: Design, design: Design): Design {
  if (old.process?.name !== design.process?.name) return design;
  const technology = { ...design.settings.technology, window: edited.technology.window };
  return { ...design, settings: { ...design.settings, technology } };
}
