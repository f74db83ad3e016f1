import type { Colour, Paint } from './paint.ts';

/** What to draw, and in which colours. */
export interface Look {
  readonly background: Colour;
  /** The technology's layers to show, from the bottom up. */
  readonly layers: readonly { readonly layer: number; readonly colour: Colour }[];
  readonly wires: boolean;
  readonly fill: boolean;
  /** The colour of critical nets, or null to draw them like any other. */
  readonly critical: Colour | null;
  readonly selection: { readonly net: number; readonly colour: Colour } | null;
  /** For a layout with cells: which of its other layers to show. A via has the metal that it stands on. */
  readonly others?: readonly { readonly layer: number; readonly colour: Colour; readonly on?: number }[];
  /** Cells more than this many levels below the top are only framed. */
  readonly cutOff?: { readonly depth: number; readonly colour: Colour };
}

/** The more layers are stacked, the fainter each must be for the lowest to show through. */
function strengthOf(layerCount: number): number {
  return Math.max(1, layerCount) ** -0.35;
}

export function fillPaint(colour: Colour, layer: number, layerCount: number): Paint {
  const strength = strengthOf(layerCount);
  const hatch = layer % 2 ? 1 : -1;
  return { colour, body: 0.15 * strength ** 2.4, outline: 0.55 * strength ** 2, hatch, leastWidth: 0 };
}

export function wirePaint(colour: Colour, layerCount: number): Paint {
  const strength = strengthOf(layerCount);
  return { colour, body: 0.72 * strength ** 1.5, outline: strength ** 0.4, hatch: 0, leastWidth: 0 };
}

/** Critical nets step back while one net is picked. */
export function criticalPaint(colour: Colour, { selection }: Look): Paint {
  return emphasis(colour, selection ? 0.3 : 0.9, 0.8);
}

export function selectionPaint(colour: Colour): Paint {
  return emphasis(colour, 1, 2.5);
}

function emphasis(colour: Colour, strength: number, leastWidth: number): Paint {
  return { colour, body: 0.75 * strength, outline: strength, hatch: 0, leastWidth };
}
