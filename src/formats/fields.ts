import type { LayerRules } from '../design/technology.ts';
import { isEmpty, type Box } from '../geometry/box.ts';
import type { LineReader } from './line-reader.ts';

/** A metre each way in nanometres: the difference of two coordinates still fits 32 bits. */
export const MAX_COORDINATE = 1_000_000_000;
const MAX_RULE_LENGTH = 100_000_000;
const MAX_LAYER = 255;

/** The groups of fields that the contest and course formats have in common. `k` is the first of the group. */
export function readCoordinate(reader: LineReader, k: number, what: string): number {
  return reader.integer(k, what, -MAX_COORDINATE, MAX_COORDINATE);
}

export function readLayerNumber(reader: LineReader, k: number, least = 1): number {
  return reader.integer(k, 'the layer', least, MAX_LAYER);
}

export function readNetId(reader: LineReader, k: number): number {
  return reader.integer(k, 'the net', -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

export function readWindowSize(reader: LineReader, k: number, steps: number): number {
  return reader.integer(k, 'the window size', steps, MAX_COORDINATE);
}

export function readBoundary(reader: LineReader): Box {
  const [x0, y0, x1, y1] = ['x0', 'y0', 'x1', 'y1'].map((what, k) => readCoordinate(reader, k, `the die's ${what}`));
  const boundary = { x0, y0, x1, y1 };
  if (isEmpty(boundary)) throw reader.unexpected("the die's lower left and then upper right corner", reader.text());
  return boundary;
}

/** Adds the line's rule, whose layer is its first field and whose limits start at field `k`. */
export function addRule(rules: Map<number, LayerRules>, reader: LineReader, k: number, fillable: boolean): number {
  const layer = readLayerNumber(reader, 0);
  if (rules.has(layer)) throw reader.error(`layer ${layer} already has a rule. Remove one of the two.`);
  rules.set(layer, fillable ? readLimits(reader, k, String(layer)) : unfilledLayer(layer));
  return layer;
}

export function unfilledLayer(layer: number): LayerRules {
  const lengths = { minWidth: 0, maxWidth: 0, fillSpace: 0, wireSpace: 0 };
  return { name: String(layer), fillable: false, ...lengths, minDensity: 0, maxDensity: 1 };
}

function readLimits(reader: LineReader, k: number, name: string): LayerRules {
  const minWidth = reader.integer(k, 'the minimum width', 1, MAX_RULE_LENGTH);
  const space = reader.integer(k + 1, 'the minimum space', 0, MAX_RULE_LENGTH);
  const maxWidth = reader.integer(k + 2, 'the maximum fill width', minWidth, MAX_COORDINATE);
  const minDensity = reader.fraction(k + 3, 'minimum density');
  const maxDensity = reader.fraction(k + 4, 'maximum density');
  if (minDensity > maxDensity) throw reader.error(`minimum density ${minDensity} is above the maximum, ${maxDensity}.`);
  return { name, fillable: true, minWidth, maxWidth, fillSpace: space, wireSpace: space, minDensity, maxDensity };
}
