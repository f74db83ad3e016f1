import type { Design } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { netNamed, plainName } from '../../design/net-names.ts';
import type { InputFile } from '../input-file.ts';
import { LineReader } from '../line-reader.ts';
import { quote } from '../text.ts';
import type { Warnings } from '../warnings.ts';

/** A row of a path: a net, a port, or a pin as `instance/pin`. */
interface Point {
  readonly name: string;
  readonly isNet: boolean;
  readonly place: string;
}

/** The end of a row: `net (net)`, or a rising or falling edge at `pin (cell)`, perhaps with more columns after it. */
const NET_ROW = /(?:^|\s)(\S+) +\(net\)(?:\s|$)/i;
const PIN_ROW = /(?:^|\s)[v^]\s+(\S+)\s+(?:<-\s+)?\(\S+\)(?:\s|$)/i;

/** The nets along the data paths of an OpenSTA `report_checks`, in order and each once. */
export function readPathNets(design: Design, file: InputFile, warnings: Warnings): number[] {
  const paths = readPaths(file);
  if (paths.every((path) => path.length === 0)) {
    throw new InputError(`${file.name}: no path in it lists its pins. Write it with "report_checks -fields net".`);
  }
  const pinNets = netsOfPins(design, paths.flat());
  const nets = new Set<number>();
  const missed = new Set<string>();
  for (const path of paths) {
    const named = path.filter(({ isNet }) => isNet);
    for (const { name, isNet, place } of named.length > 0 ? named : path) {
      const net = (isNet ? undefined : pinNets.get(plainName(name))) ?? netNamed(design.netNames, name);
      if (net !== undefined) nets.add(net);
      else if (!missed.has(name)) {
        missed.add(name);
        const fault = isNet
          ? `net ${quote(name)} is not in the layout`
          : `no DEF or SPEF gives the net of ${quote(name)}`;
        warnings.add(`${place}: ${fault}, so it is left out.`, 'path');
      }
    }
  }
  if (nets.size === 0) {
    throw new InputError(
      `${file.name}: none of the nets on its paths is in the layout. Open the DEF that it was timed on.`,
    );
  }
  return [...nets];
}

function readPaths(file: InputFile): Point[][] {
  const reader = new LineReader(file);
  const paths: Point[][] = [];
  let start: string | undefined;
  let points: Point[] = [];
  while (reader.next()) {
    if (reader.is(0, 'startpoint')) {
      if (start !== undefined) paths.push(dataPath(points, start));
      [start, points] = [/:\s*(\S*)/.exec(reader.text())?.[1] ?? '', []];
    } else if (start !== undefined) {
      const text = reader.text().replace(/\s+/g, ' ');
      const net = NET_ROW.exec(text);
      const name = (net ?? PIN_ROW.exec(text))?.[1];
      if (name) points.push({ name, isNet: Boolean(net), place: reader.place() });
      // What follows is the capturing clock.
      if (/data arrival time/i.test(text)) {
        paths.push(dataPath(points, start));
        start = undefined;
      }
    }
  }
  if (start !== undefined) throw reader.error('the last path has no "data arrival time". It may have been cut short.');
  return paths;
}

/** Drops the launching clock, which ends at the first pin of a register that starts the path. */
function dataPath(points: Point[], start: string): Point[] {
  const first = points.findIndex(({ name, isNet }) => !isNet && name.startsWith(`${start}/`));
  return points[first + 1]?.name.startsWith(`${start}/`) ? points.slice(first + 1) : points;
}

function netsOfPins({ netPins = [] }: Design, points: readonly Point[]): Map<string, number> {
  const wanted = new Set(points.flatMap(({ name, isNet }) => (isNet ? [] : plainName(name))));
  const nets = new Map<string, number>();
  netPins.forEach((pins, net) => {
    for (const pin of plainName(pins).split(' ')) if (wanted.has(pin)) nets.set(pin, net);
  });
  return nets;
}
