import { couplingLaws, SUBSTRATE, type CouplingLaws } from '../../capacitance/laws.ts';
import type { Settings } from '../../design/design.ts';
import { shapesIn, type Layout, type Shapes } from '../../design/layout.ts';
import type { LayerRules } from '../../design/technology.ts';
import { grow, type Box } from '../../geometry/box.ts';
import { indexOf, type RectIndex } from '../../geometry/rect-index.ts';
import { RectList, type Rects } from '../../geometry/rects.ts';
import { disjointCover, subtractBox } from '../../geometry/union.ts';
import { Skyline } from './skyline.ts';

/** In place of a side: the zone is the footprint of a critical wire on another layer. */
export const FOOTPRINT = 4;

/** What a kind of zone charges. */
export interface Tariff {
  /** For a strip, the side of the critical wire that it looks out from. */
  readonly side: number;
  /** A strip's factor on the lateral law; a footprint's price per area, negative where fill hides something worse. */
  readonly rate: number;
  /** A footprint zone reaches this far beyond its wire, where the price per length falls from `fringe` to 0. */
  readonly margin: number;
  readonly fringe: number;
}

/**
 * Where fill on one layer changes the critical nets' capacitance, to first order: the strips that their wires on this
 * layer look along, up to the first metal in the way, and the footprints of their wires above and below.
 */
export interface Zones {
  readonly boxes: RectList;
  /** Each box's index in `tariffs`. */
  readonly tariffOf: number[];
  readonly tariffs: Tariff[];
  /** The lateral law by distance. Its last entry stands for all that is farther. */
  readonly lateral: Float64Array;
}

export interface ZoneRequest {
  readonly settings: Settings;
  readonly layer: number;
  readonly area: Box;
  /** Whether fill under a wire is credited with the coupling that it takes the place of. */
  readonly countHiding: boolean;
}

/** A coupling is followed until it has fallen to this share of its largest value. */
const NEGLIGIBLE = 0.03;

/** `metal` is all that lies on the layer and stays there. */
export function findZones(layout: Layout, { settings, layer, area, countHiding }: ZoneRequest, metal: Rects): Zones {
  const laws = couplingLaws(settings.technology.capacitance);
  const { layers } = settings.technology;
  const zones: Zones = { boxes: new RectList(), tariffOf: [], tariffs: [], lateral: lateralLaw(laws, layer, layers) };
  if (!settings.critical.some(({ weight }) => weight > 0)) return zones;
  const weights = new Float64Array(layout.netCount);
  for (const { net, weight } of settings.critical) weights[net] = weight;
  const wires: Shapes[] = [];
  const wiresOn = (other: number): Shapes =>
    (wires[other] ??= shapesIn(layout, other, grow(area, zones.lateral.length)));

  for (const [weight, critical] of criticalByWeight(wiresOn(layer), weights)) {
    for (let side = 0; side < 4; side++) {
      zones.tariffs.push({ side, rate: weight, margin: 0, fringe: 0 });
      addStrips(zones, critical, side, metal, layers[layer]);
    }
  }
  for (let other = 0; other < layers.length; other++) {
    const { rate, margin, fringe } = footprintTariff(laws, layers, layer, other, countHiding);
    if (other === layer || (rate === 0 && fringe === 0)) continue;
    for (const [weight, critical] of criticalByWeight(wiresOn(other), weights)) {
      const between: Rects[] = [];
      for (let k = Math.min(layer, other) + 1; k < Math.max(layer, other); k++) between.push(wiresOn(k));
      zones.tariffs.push({ side: FOOTPRINT, rate: rate * weight, margin, fringe: fringe * weight });
      addFootprints(zones, critical, between, margin);
    }
  }
  return zones;
}

/** How far a zone can lie from the wire that causes it. */
export function priceReach(laws: CouplingLaws, layer: number, layers: readonly LayerRules[]): number {
  return fadingDistance(laws, layer, layer, Math.max(1, layers[layer].wireSpace));
}

function lateralLaw(laws: CouplingLaws, layer: number, layers: readonly LayerRules[]): Float64Array {
  const law = new Float64Array(priceReach(laws, layer, layers) + 1);
  for (let distance = 1; distance < law.length; distance++) law[distance] = laws.edge(layer, layer, distance);
  return law;
}

function fadingDistance(laws: CouplingLaws, a: number, b: number, nearest: number): number {
  const floor = NEGLIGIBLE * laws.edge(a, b, nearest);
  let distance = nearest;
  while (distance < laws.reach(a, b) && laws.edge(a, b, distance) > floor) distance++;
  return distance;
}

function footprintTariff(
  laws: CouplingLaws,
  layers: readonly LayerRules[],
  layer: number,
  wire: number,
  countHiding: boolean,
): Tariff {
  const crossing = layers[wire].minWidth * layers[layer].maxWidth;
  const plate = (other: number): number => laws.area(Math.min(other, wire), Math.max(other, wire), crossing) / crossing;
  // Fill under a wire takes the place of what the wire saw before: at best the cheapest thing that can lie there.
  const beneath = layers.slice(0, layer).flatMap(({ fillable }, lower) => (fillable ? [lower] : []));
  const hidden = countHiding && layer < wire ? Math.min(...[SUBSTRATE, ...beneath].map(plate)) : 0;
  const margin = fadingDistance(laws, layer, wire, 0);
  return { side: FOOTPRINT, rate: plate(layer) - hidden, margin, fringe: laws.edge(layer, wire, 0) };
}

function criticalByWeight(wires: Shapes, weights: Float64Array): [number, Rects][] {
  const groups = new Map<number, RectList>();
  for (let i = 0; i < wires.count; i++) {
    const weight = wires.net[i] < 0 ? 0 : weights[wires.net[i]];
    if (weight === 0) continue;
    if (!groups.has(weight)) groups.set(weight, new RectList());
    groups.get(weight)?.addFrom(wires, i);
  }
  return [...groups].map(([weight, rects]) => [weight, disjointCover(rects)]);
}

function addZone(zones: Zones, x0: number, y0: number, x1: number, y1: number): void {
  zones.boxes.add(x0, y0, x1, y1);
  zones.tariffOf.push(zones.tariffs.length - 1);
}

function addStrips(zones: Zones, critical: Rects, side: number, metal: Rects, rules: LayerRules): void {
  const reach = zones.lateral.length - 1;
  const index = indexOf(metal);
  const sidesOf = (rects: Rects): Int32Array[] => [rects.x0, rects.y0, rects.x1, rects.y1];
  const [own, others] = [sidesOf(critical), sidesOf(metal)];
  const along = (side & 1) ^ 1;
  const outwards = side < 2 ? -1 : 1;
  const narrowest = rules.wireSpace + rules.minWidth + Math.min(rules.wireSpace, rules.fillSpace);
  const skyline = new Skyline();
  for (let i = 0; i < critical.count; i++) {
    const edge = own[side][i];
    const near = Math.min(edge, edge + outwards * reach);
    // A long edge goes in pieces, because the skyline is quadratic in what it holds.
    for (let low = own[along][i], high; low < own[along + 2][i]; low = high) {
      high = Math.min(own[along + 2][i], low + 8 * reach);
      const count = along ? index.search(near, low, near + reach, high) : index.search(low, near, high, near + reach);
      skyline.clear();
      for (let k = 0; k < count; k++) {
        const j = index.found[k];
        skyline.add(others[along][j], others[along + 2][j], outwards * (others[side ^ 2][j] - edge));
      }
      for (let at = low, end; at < high; at = end) {
        end = skyline.advance(at, high, reach);
        const depth = skyline.distance;
        if (depth < narrowest && depth < reach) continue;
        const from = side < 2 ? edge - depth : edge;
        if (along) addZone(zones, from, at, from + depth, end);
        else addZone(zones, at, from, end, from + depth);
      }
    }
  }
}

function addFootprints(zones: Zones, critical: Rects, between: readonly Rects[], margin: number): void {
  const indexes: RectIndex[] = between.map(indexOf);
  const pieces = new RectList();
  for (let i = 0; i < critical.count; i++) {
    pieces.count = 0;
    pieces.addFrom(critical, i);
    for (let layer = 0; layer < between.length && pieces.count > 0; layer++) {
      const { x0, y0, x1, y1 } = between[layer];
      const count = indexes[layer].search(critical.x0[i], critical.y0[i], critical.x1[i], critical.y1[i]);
      for (let k = 0; k < count; k++) {
        const j = indexes[layer].found[k];
        subtractBox(pieces, x0[j], y0[j], x1[j], y1[j]);
      }
    }
    for (let k = 0; k < pieces.count; k++) {
      addZone(zones, pieces.x0[k] - margin, pieces.y0[k] - margin, pieces.x1[k] + margin, pieces.y1[k] + margin);
    }
  }
}
