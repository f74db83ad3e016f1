import type { StackMetal, StackModel } from '../design/technology.ts';
import type { CouplingLaws, FieldLaws } from './laws.ts';

/** In aF/µm. */
const VACUUM = 8.854;
const ATTOFARAD = 1e-18;
/** In µm, as in Magic, whose figures the presets carry. */
const REACH = 8;

/**
 * The gap between two edges of a layer as a line with elastance along it and capacitance to ground across it. A line
 * of length l couples its ends by `open / sinh(decay · l)` and grounds each by `open · tanh(decay · l / 2)`.
 */
interface Line {
  /** In farads per database unit of edge. */
  readonly open: number;
  /** Per database unit. */
  readonly decay: number;
  /** What the line is longer than the gap by. */
  readonly extra: number;
}

/**
 * A real process. The field is carried by fixed paths: straight up and down, and along lines across each gap. A fill
 * only shorts a stretch of a path, and that cannot lower a capacitance. See docs/capacitance.md.
 */
export class StackLaws implements CouplingLaws, FieldLaws {
  readonly field: FieldLaws = this;
  private readonly stack: StackModel;
  private readonly lines: Line[];
  private readonly spreads: number[];
  /** The elastance of a unit of area from the substrate to each metal's two faces. */
  private readonly bottoms: number[] = [];
  private readonly tops: number[] = [];
  private readonly lateralReach: number;

  constructor(stack: StackModel) {
    const { unit, metals } = (this.stack = stack);
    const figures = metals.map((metal, k) => figuresOf(metal, metals[k - 1], metals[k + 1]));
    const elastance = (perArea: number): number => 1 / (perArea * ATTOFARAD * unit * unit);
    figures.forEach(({ area, plate }, k) => {
      // What the two figures leave over is the dielectric that the metal below takes the place of.
      if (k > 0) this.tops[k - 1] = Math.max(this.bottoms[k - 1], elastance(area) - elastance(plate));
      this.bottoms[k] = k > 0 ? this.tops[k - 1] + elastance(plate) : elastance(area);
    });
    this.lateralReach = Math.round(REACH / unit);
    this.spreads = figures.map(({ spread }) => Math.round(Math.min(2 * spread, REACH) / unit));
    this.lines = figures.map(({ edge, k, d }) => {
      let open = edge;
      for (let round = 0; round < 100; round++)
        open = Math.sqrt((open * edge) / Math.tanh(((open / k) * (REACH + d)) / 2));
      return { open: open * ATTOFARAD * unit, decay: (open / k) * unit, extra: d / unit };
    });
  }

  reach(a: number, b: number): number {
    if (Math.max(a, b) >= this.lines.length) return 0;
    return Math.max(0, this.lateralReach - this.rise(a, b));
  }

  /**
   * Between layers only the prices of fill use it, for a wire on b. Extraction keeps that fringe within the wire's
   * spread, but the real field reaches fill beyond it much as if the gap went on round the corner.
   */
  edge(a: number, b: number, distance: number): number {
    if (distance >= this.reach(a, b)) return 0;
    const { open, decay, extra } = this.lines[b];
    const gap = distance + this.rise(a, b);
    return gap > 0 ? open / Math.sinh(decay * (gap + extra)) : 0;
  }

  area(lower: number, upper: number, area: number): number {
    if (upper >= this.lines.length) return 0;
    return area / (this.bottoms[upper] - (lower < 0 ? 0 : this.tops[lower]));
  }

  spread(layer: number): number {
    return this.spreads[layer];
  }

  edgeToGround(layer: number, distance: number): number {
    const { open, decay, extra } = this.lines[layer];
    return distance > 0 ? open * Math.tanh((decay * (Math.min(distance, this.lateralReach) + extra)) / 2) : 0;
  }

  shortedToGround(layer: number, width: number): number {
    const { open, decay, extra } = this.lines[layer];
    return open * decay * Math.max(0, width - extra);
  }

  /** The height of dielectric between two layers. */
  private rise(a: number, b: number): number {
    const { unit, metals } = this.stack;
    const lower = metals[Math.min(a, b)];
    return Math.max(0, Math.round((metals[Math.max(a, b)].bottom - lower.bottom - lower.thickness) / unit));
  }
}

/** In aF and µm. */
type Figures = Record<'area' | 'plate' | 'edge' | 'spread' | 'k' | 'd', number>;

function figuresOf(metal: StackMetal, below?: StackMetal, above?: StackMetal): Figures {
  const { bottom, thickness, fringeDown, narrowestFill } = metal;
  const permittivity = VACUUM * metal.permittivity;
  const gap = bottom - (below ? below.bottom + below.thickness : 0);
  const area = metal.area ?? permittivity / bottom;
  const plate = metal.plate ?? permittivity / gap;
  // Sakurai and Tamaru's fringe of a wire over a plane.
  const edge = metal.edge ?? 1.4 * permittivity * (thickness / bottom) ** 0.222;
  // The width that, added to a wire's side, turns its fringe over the substrate into that over the metal below.
  const nearest = below || !above ? gap : above.bottom - bottom - thickness;
  const published = below && fringeDown !== undefined && plate > area ? (fringeDown - edge) / (plate - area) : null;
  const spread = Math.max(0, Math.min(published ?? nearest / 2, edge / area / 2));
  // A fill must short at least as much line as its two new ends add, so d is held to its width and k makes up for it.
  const sidewall = metal.sidewall ?? { k: permittivity * (thickness + gap), d: 0 };
  const d = Math.max(0, Math.min(sidewall.d, narrowestFill));
  const k = (sidewall.k * (thickness + d)) / (thickness + sidewall.d);
  // Some published pairs fit only wide gaps. At a gap of half the thickness, where routing runs, the facing sides
  // give 2ε and the top and bottom faces another ε, so d is shortened until the law gives that much.
  const closer = Math.max(0, Math.min(d, k / permittivity / 3 - thickness / 2));
  return { area, plate, edge: edge - area * spread, spread, k, d: closer };
}
