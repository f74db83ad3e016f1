import { couplingLaws, SUBSTRATE, type CouplingLaws } from '../../capacitance/laws.ts';
import type { Settings } from '../../design/design.ts';
import { shapesIn, type Layout, type Shapes } from '../../design/layout.ts';
import type { LayerRules } from '../../design/technology.ts';
import { grow, type Box } from '../../geometry/box.ts';
import { indexOf, RectIndex } from '../../geometry/rect-index.ts';
import { RectList, type Rects } from '../../geometry/rects.ts';
import { subtractBox } from '../../geometry/union.ts';
import { addStretches, valueAt, type MarkedPieces } from '../../timing/stretches.ts';
import { EdgeLaw, fadingDistance } from './law.ts';
import { StripFinder } from './strips.ts';
import { FOOTPRINT, ZoneList } from './zone-list.ts';

export interface Pricing {
  /** Whether fill under a wire is credited with the coupling that it takes the place of. */
  readonly countHiding: boolean;
  /** A coupling is followed until it has fallen to this share of its largest value. */
  readonly negligible: number;
  /** By layer, a factor on a critical net's weight for each stretch of its wires. */
  readonly factors?: readonly MarkedPieces[];
}

export const PLAIN_PRICING: Pricing = { countHiding: false, negligible: 0.03 };

/** A footprint is left out if it is under this many times the negligible share of one that crosses a whole fill. */
const SPECK = 6;

export interface ZoneRequest {
  readonly settings: Settings;
  readonly layer: number;
  readonly area: Box;
  /** Fill on the layer that stays, and so shields like a wire. */
  readonly fixed: Rects;
  readonly pricing: Pricing;
}

/** Nets keep their keep-offs, but no time goes into prices. */
export function unpriced(settings: Settings): Settings {
  return { ...settings, critical: settings.critical.map((net) => ({ ...net, weight: 0 })) };
}

export function findZones(layout: Layout, { settings, layer, area, fixed, pricing }: ZoneRequest): ZoneList {
  const { countHiding, negligible } = pricing;
  const zones = new ZoneList();
  if (!settings.critical.some(({ weight }) => weight > 0)) return zones;
  const { layers, capacitance } = settings.technology;
  const laws = couplingLaws(capacitance);
  const weights = new Map(settings.critical.map(({ net, weight }) => [net, weight]));
  const { wireSpace, minWidth, fillSpace } = layers[layer];
  const lateral = new EdgeLaw(laws, layer, layer, Math.max(1, wireSpace), negligible);
  const ranges = layers.map((_, other) =>
    other === layer ? lateral.reach : fadingDistance(laws, layer, other, 0, negligible),
  );
  const sight = grow(area, Math.max(...ranges));
  const wires: Shapes[] = [];
  const wiresOn = (other: number): Shapes => (wires[other] ??= shapesIn(layout, other, sight));
  const indexOn = (other: number): RectIndex => indexOf(wiresOn(other));
  const criticalOn = (other: number): Critical =>
    pickCritical(wiresOn(other), weights, pricing.factors?.[other], layout.unit);

  const addStrips = (critical: Critical, law: EdgeLaw, blockers: () => RectIndex[], narrowest: number): void => {
    zones.laws.push(law);
    if (critical.wires.length === 0) return;
    const finder = new StripFinder(zones, fixed.count > 0 ? [...blockers(), indexOf(fixed)] : blockers(), narrowest);
    critical.wires.forEach((i, k) => finder.add(i, critical.parts, k, critical.weights[k]));
  };
  const narrowest = wireSpace + minWidth + Math.min(wireSpace, fillSpace);
  addStrips(criticalOn(layer), lateral, () => [indexOn(layer)], narrowest);

  for (let other = 0; other < layers.length; other++) {
    const rate = footprintRate(laws, layers, layer, other, countHiding);
    const range = ranges[other];
    if (other === layer || (rate === 0 && range === 0)) continue;
    const critical = criticalOn(other);
    if (critical.wires.length === 0) continue;
    const between = layers.flatMap((_, k) => ((k - layer) * (k - other) < 0 ? [indexOn(k)] : []));
    // A fringe that fades within a wire's width is not worth strips: the footprint is spread over it instead.
    const width = layers[other].minWidth;
    const margin =
      fadingDistance(laws, layer, other, 0, PLAIN_PRICING.negligible) <= width ? Math.min(range, width) : 0;
    const speck = negligible * width * layers[layer].maxWidth * SPECK;
    addFootprints(zones, wiresOn(other), critical, between, {
      margin,
      speck,
      rate: (rate * width) / (width + 2 * margin),
    });
    if (range === 0 || margin > 0) continue;
    addStrips(
      critical,
      new EdgeLaw(laws, layer, other, 0, negligible),
      () => [indexOn(other), ...between, indexOn(layer)],
      1,
    );
  }
  return zones;
}

function footprintRate(
  laws: CouplingLaws,
  layers: readonly LayerRules[],
  layer: number,
  wire: number,
  countHiding: boolean,
): number {
  if (layer === wire) return 0;
  const crossing = layers[wire].minWidth * layers[layer].maxWidth;
  const plate = (other: number): number => laws.area(Math.min(other, wire), Math.max(other, wire), crossing) / crossing;
  // Fill under a wire takes the place of what the wire saw before: at best the cheapest thing that can lie there.
  const beneath = layers.slice(0, layer).flatMap(({ fillable }, lower) => (fillable ? [lower] : []));
  return plate(layer) - (countHiding && layer < wire ? Math.min(...[SUBSTRATE, ...beneath].map(plate)) : 0);
}

/** The critical wires, whole or in stretches: each part, the wire that it is of, and its weight. */
interface Critical {
  readonly parts: RectList;
  readonly wires: number[];
  readonly weights: number[];
}

function pickCritical(
  shapes: Shapes,
  weightOf: ReadonlyMap<number, number>,
  factors: MarkedPieces | undefined,
  unit: number,
): Critical {
  const { net, count } = shapes;
  const { parts, wires, weights }: Critical = { parts: new RectList(), wires: [], weights: [] };
  for (let i = 0; i < count; i++) {
    const weight = weightOf.get(net[i]);
    if (!weight) continue;
    if (factors) addStretches(shapes, i, unit, parts);
    else parts.addFrom(shapes, i);
    for (let k = wires.length; k < parts.count; k++) {
      wires.push(i);
      weights.push(weight * ((factors && valueAt(factors, parts, k)) ?? 1));
    }
  }
  return { parts, wires, weights };
}

function addFootprints(
  zones: ZoneList,
  { x0, y0, x1, y1 }: Rects,
  critical: Critical,
  between: readonly RectIndex[],
  { margin, speck, rate }: { margin: number; speck: number; rate: number },
): void {
  const { parts } = critical;
  const pieces = new RectList();
  critical.wires.forEach((i, k) => {
    if ((x1[i] - x0[i]) * (y1[i] - y0[i]) < speck) return;
    pieces.count = 0;
    pieces.addFrom(parts, k);
    for (const index of between)
      subtractFound(pieces, index, index.search(parts.x0[k], parts.y0[k], parts.x1[k], parts.y1[k]));
    const price = rate * critical.weights[k];
    for (let p = 0; p < pieces.count; p++) {
      zones.add(
        pieces.x0[p] - margin,
        pieces.y0[p] - margin,
        pieces.x1[p] + margin,
        pieces.y1[p] + margin,
        FOOTPRINT,
        price,
      );
    }
  });
}

function subtractFound(pieces: RectList, { rects, found }: RectIndex, count: number): void {
  for (let k = 0; k < count; k++) {
    const j = found[k];
    subtractBox(pieces, rects.x0[j], rects.y0[j], rects.x1[j], rects.y1[j]);
  }
}
