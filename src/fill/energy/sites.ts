import { boxArea, type Box } from '../../geometry/box.ts';
import { BOTTOM, LEFT, RIGHT, TOP } from '../place/fill-set.ts';
import type { ShapeRules } from '../place/shape-rules.ts';
import { columnEnergies, rowEnergies, widthOverSpacing } from './bonds.ts';
import type { Channel } from './channels.ts';
import type { CriticalWires } from './critical-wires.ts';

/** Beside a critical wire a channel has at least this many columns, if they fit, so that the nearest can stay empty. */
const LEAST_COLUMNS = 3;
/** A critical wire bounds a channel if its bond is at least this. */
const BOUNDING = 0.25;

/** `level` is how far the channel is above its density with this site and those before it filled. */
export type SiteVisitor = (box: Box, level: number, bonds: number) => void;

/** Grids a channel, and visits its sites from the lowest energy up, each with its bonds to critical wires. */
export function eachSite(
  { box, density }: Channel,
  rules: ShapeRules,
  wires: CriticalWires,
  hourglass: boolean,
  visit: SiteVisitor,
): void {
  const metal = { ...box, x1: box.x1 - rules.fillSpace, y1: box.y1 - rules.fillSpace };
  const bounds = [LEFT, BOTTOM, RIGHT, TOP].map((side) => wires.beside(metal, side) >= BOUNDING);
  const [width, height] = [metal.x1 - metal.x0, metal.y1 - metal.y0];
  // The wires run along the longer side, unless only the other has a critical one.
  const [sideways, endways] = [bounds[LEFT] || bounds[RIGHT], bounds[BOTTOM] || bounds[TOP]];
  const upright = sideways === endways ? height >= width : sideways;
  const [west, east] = upright ? [bounds[LEFT], bounds[RIGHT]] : [bounds[BOTTOM], bounds[TOP]];
  const largest = rules.maxWidthAt(metal.x0, metal.y0, metal.x1, metal.y1);
  // Every spare site can stand in for one near a critical wire, so then the grid is as dense as the rules allow.
  const ratio = wires.isEmpty ? widthOverSpacing(density) : Infinity;
  const rows = divide(upright ? height : width, rules, rules.minWidth, largest, ratio, 1);
  const least = rules.minLength(rows.size);
  const columns = divide(upright ? width : height, rules, least, largest, ratio, west || east ? LEAST_COLUMNS : 1);
  if (columns.size < least) return;

  const across = columnEnergies(columns.starts.length, west, east);
  const along = rowEnergies(rows.starts.length, hourglass);
  const [w, h] = upright ? [columns.size, rows.size] : [rows.size, columns.size];
  const sites = rows.starts.flatMap((v, row) =>
    columns.starts.map((u, column) => {
      const [x0, y0] = upright ? [box.x0 + u, box.y0 + v] : [box.x0 + v, box.y0 + u];
      const site = { x0, y0, x1: x0 + w, y1: y0 + h };
      // The same coupling is twice as dear where it buys half the metal.
      const lateral =
        (wires.beside(site, LEFT) + wires.beside(site, RIGHT)) * (largest / w) +
        (wires.beside(site, BOTTOM) + wires.beside(site, TOP)) * (largest / h);
      const bonds = lateral + wires.aboveAndBelow(site);
      return { site, bonds, energy: across[column] + along[row] + bonds };
    }),
  );
  sites.sort((a, b) => a.energy - b.energy);
  sites.forEach(({ site, bonds }, rank) => visit(site, ((rank + 0.5) * w * h) / boxArea(box) - density, bonds));
}

/** Centres equal fills on a length: as few as the largest size allows but `least`, with about this width over space. */
function divide(
  length: number,
  rules: ShapeRules,
  minWidth: number,
  maxWidth: number,
  ratio: number,
  least: number,
): { size: number; starts: number[] } {
  const gap = rules.fillSpace;
  const room = length + gap;
  const pitch = maxWidth + Math.max(gap, maxWidth / Math.max(1, ratio));
  const count = Math.max(1, Math.min(Math.max(least, Math.ceil(room / pitch)), Math.floor(room / (minWidth + gap))));
  const cell = rules.down(room / count);
  const size = Math.min(maxWidth, cell - gap, Math.max(minWidth, rules.up(cell / (1 + 1 / Math.max(1, ratio)))));
  const first = rules.down((length - (count - 1) * cell - size) / 2);
  return { size, starts: Array.from({ length: count }, (_, k) => first + k * cell) };
}
