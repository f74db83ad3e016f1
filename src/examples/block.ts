import { seededRandom, type Random } from '../geometry/random.ts';
import { GROUND, POWER, type Metal, type Sketch } from './sketch.ts';
import { Tracks, type Run, type Stop } from './tracks.ts';

const PITCH = 200;
const COLUMNS = 800;
const ROWS = 600;
/** Tracks from one supply rail to the next, and from the die's edge to the cells. */
const CELL_HEIGHT = 10;
const MARGIN = 30;
const CRITICAL_NETS = 24;
const WIRES = 50_000;

const THIN = { minWidth: 70, minSpace: 70, maxWidth: 1400, minDensity: 0.35, maxDensity: 0.8 };
const THICK = { minWidth: 200, minSpace: 200, maxWidth: 3000, minDensity: 0.3, maxDensity: 0.8 };
const METALS: readonly Metal[] = [
  { ...THIN, bottom: 400, thickness: 180 },
  { ...THIN, bottom: 760, thickness: 200 },
  { ...THIN, bottom: 1140, thickness: 200 },
  { ...THIN, bottom: 1520, thickness: 200 },
  { ...THICK, bottom: 2100, thickness: 500 },
  { ...THICK, bottom: 3100, thickness: 800 },
];
const WIRE_WIDTHS = [100, 100, 100, 100, 280, 280];

/** Clusters of logic: the centre's column and row, and the spread. */
const CLUSTERS = [
  [190, 170, 130],
  [540, 200, 150],
  [260, 440, 120],
  [470, 380, 90],
];

/** A block as a router leaves it: rails, a power grid, and nets that climb from cell pins to tracks and back. */
export function blockSketch(): Sketch {
  const random = seededRandom(2);
  const tracks = new Tracks(COLUMNS, ROWS, PITCH, WIRE_WIDTHS);
  layPower(tracks);
  const critical: number[] = [];
  for (let net = POWER + 1; tracks.wires.length < WIRES;) {
    const isCritical = critical.length < CRITICAL_NETS;
    const reach = isCritical ? 280 : 6 + 260 * random() ** 5;
    const driver = randomPin(random);
    const sinks = isCritical ? 3 : 1 + Math.floor(3 * random() ** 3);
    let routed = 0;
    for (let attempt = 0; attempt < 4 * sinks && routed < sinks; attempt++) {
      const sink = pinNear(driver[0] + reach * (2 * random() - 1), driver[1] + reach * (2 * random() - 1), random);
      if (!inCore(driver) || !inCore(sink) || sink[0] === driver[0]) continue;
      const runs = route(driver, sink, random);
      if (tracks.lay(net, routed === 0 ? [pinShape(driver), ...runs] : runs)) routed++;
    }
    if (routed > 0 && isCritical) critical.push(net);
    if (routed > 0) net++;
  }
  return {
    width: COLUMNS * PITCH,
    height: ROWS * PITCH,
    window: 10_000,
    metals: METALS,
    wires: tracks.wires,
    critical,
  };
}

function layPower(tracks: Tracks): void {
  const supply = (k: number): number => (k % 2 === 0 ? GROUND : POWER);
  for (let row = MARGIN, k = 0; row <= ROWS - MARGIN; row += CELL_HEIGHT, k++) {
    tracks.lay(supply(k), [along(MARGIN, COLUMNS - MARGIN, row, 1)], 300);
  }
  for (let column = MARGIN + 10, k = 0; column < COLUMNS - MARGIN; column += 80, k++) {
    tracks.lay(supply(k), [up(column, 12, ROWS - 13, 4)], 800);
    tracks.lay(supply(k), [up(column, 12, ROWS - 13, 6)], 2400);
  }
  for (let row = 20, k = 0; row < ROWS; row += 80, k++) tracks.lay(supply(k), [along(12, COLUMNS - 13, row, 5)], 1600);
}

function randomPin(random: Random): Stop {
  const [column, row, spread] = CLUSTERS[Math.floor(random() * CLUSTERS.length)];
  const offset = (): number => spread * (random() + random() + random() - 1.5) * 1.4;
  return pinNear(column + offset(), row + offset(), random);
}

/** Pins lie on layer 1, clear of the rails. */
function pinNear(column: number, row: number, random: Random): Stop {
  return [Math.round(column), CELL_HEIGHT * Math.floor(row / CELL_HEIGHT) + 2 + Math.floor(random() * 7), 1];
}

/** The upper right corner is left empty, as if for a block that comes later. */
function inCore([column, row]: Stop): boolean {
  const inside = column > MARGIN && column < COLUMNS - MARGIN - 3 && row > MARGIN && row < ROWS - MARGIN;
  return inside && !(column > 610 && row > 430);
}

function pinShape([column, row]: Stop): Run {
  return along(column, column + 2, row, 1);
}

/** Up from the driver on layer 2, across on a trunk, and down to the sink. Longer nets use higher layers. */
function route([c0, r0]: Stop, sink: Stop, random: Random): Run[] {
  const [c1, r1] = sink;
  const step = (): number => (random() < 0.5 ? -1 : 1) * (1 + Math.floor(random() * 4));
  if (Math.abs(c1 - c0) + Math.abs(r1 - r0) < 50) {
    const trunk = Math.round(r0 + (r1 - r0) * random()) + step();
    return [up(c0, r0, trunk, 2), along(c0, c1, trunk, 3), up(c1, trunk, r1, 2), pinShape(sink)];
  }
  const [out, back, riser] = [r0 + step(), r1 + step(), c0 + step()];
  const start = [up(c0, r0, out, 2), along(c0, riser, out, 3)];
  const end = [up(c1, back, r1, 2), pinShape(sink)];
  if (Math.abs(c1 - c0) < 70) return [...start, up(riser, out, back, 4), along(riser, c1, back, 3), ...end];
  const [trunk, drop] = [Math.round(r0 + (r1 - r0) * random()), c1 + step()];
  const over = [up(riser, out, trunk, 4), along(riser, drop, trunk, 5), up(drop, trunk, back, 4)];
  return [...start, ...over, along(drop, c1, back, 3), ...end];
}

function along(from: number, to: number, row: number, layer: number): Run {
  return [
    [from, row, layer],
    [to, row, layer],
  ];
}

function up(column: number, from: number, to: number, layer: number): Run {
  return [
    [column, from, layer],
    [column, to, layer],
  ];
}
