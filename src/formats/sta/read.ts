import type { Design, TimingPath } from '../../design/design.ts';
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

interface Path {
  readonly points: Point[];
  /** In seconds. Fill only helps a hold path, so that has none, like one without a constraint. */
  slack?: number;
}

export interface PathReport {
  /** The nets along the data paths, in order and each once. */
  readonly nets: number[];
  readonly paths: TimingPath[];
}

/** A report does not state its unit of time. This is that of the open PDKs' libraries. */
const NANOSECOND = 1e-9;
const SLACK_ROW = /^\s*(-?\d+(?:\.\d*)?) slack\b/i;

/** The end of a row: `net (net)`, or a rising or falling edge at `pin (cell)`, perhaps with more columns after it. */
const NET_ROW = /(?:^|\s)(\S+) +\(net\)(?:\s|$)/i;
const PIN_ROW = /(?:^|\s)[v^]\s+(\S+)\s+(?:<-\s+)?\(\S+\)(?:\s|$)/i;

/** Reads what OpenSTA's `report_checks` writes. */
export function readPathReport(design: Design, file: InputFile, warnings: Warnings): PathReport {
  const paths = readPaths(file);
  if (paths.every(({ points }) => points.length === 0)) {
    throw new InputError(`${file.name}: no path in it lists its pins. Write it with "report_checks -fields net".`);
  }
  const pinNets = netsOfPins(
    design,
    paths.flatMap(({ points }) => points),
  );
  const missed = new Set<string>();
  const netsOn = paths.map(({ points: path }) => {
    const nets = new Set<number>();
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
    return [...nets];
  });
  const nets = new Set(netsOn.flat());
  if (nets.size === 0) {
    throw new InputError(
      `${file.name}: none of the nets on its paths is in the layout. Open the DEF that it was timed on.`,
    );
  }
  return {
    nets: [...nets],
    paths: paths.flatMap(({ slack }, k) => (slack === undefined ? [] : { slack, nets: netsOn[k] })),
  };
}

function readPaths(file: InputFile): Path[] {
  const reader = new LineReader(file);
  const paths: Path[] = [];
  let start: string | undefined;
  let points: Point[] = [];
  let isHold = false;
  while (reader.next()) {
    if (reader.is(0, 'startpoint')) {
      if (start !== undefined) paths.push({ points: dataPath(points, start) });
      [start, points, isHold] = [/:\s*(\S*)/.exec(reader.text())?.[1] ?? '', [], false];
    } else if (start !== undefined) {
      const text = reader.text().replace(/\s+/g, ' ');
      isHold ||= /^ ?path type: min/i.test(text);
      const net = NET_ROW.exec(text);
      const name = (net ?? PIN_ROW.exec(text))?.[1];
      if (name) points.push({ name, isNet: Boolean(net), place: reader.place() });
      // What follows is the capturing clock.
      if (/data arrival time/i.test(text)) {
        paths.push({ points: dataPath(points, start) });
        start = undefined;
      }
    } else if (paths.length > 0 && !isHold) {
      const slack = SLACK_ROW.exec(reader.text().replace(/\s+/g, ' '));
      if (slack) paths[paths.length - 1].slack ??= Number(slack[1]) * NANOSECOND;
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
