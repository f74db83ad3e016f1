import { sharedBuffer } from '../geometry/memory.ts';
import { GROUND, KIND_BITS, KIND_MASK, type Couplings } from './couplings.ts';

/** What is left of a coupling that was taken away is at most this fraction of it. */
const ROUNDING = 1e-6;

/** Each node's couplings, as rows of a sparse symmetric matrix. The ground has no row. */
export interface Network {
  readonly nodeCount: number;
  /** A node's row is the entries from its start up to its end. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly links: Int32Array;
  readonly values: Float32Array;
  /** The sum of each row. */
  readonly totals: Float64Array;
  /** Between the shapes of one node, which only the course's score counts. */
  readonly internal: Float64Array;
}

export function emptyNetwork(nodeCount: number, entryCount: number): Network {
  return {
    nodeCount,
    starts: new Int32Array(sharedBuffer(4 * nodeCount)),
    ends: new Int32Array(sharedBuffer(4 * nodeCount)),
    links: new Int32Array(sharedBuffer(4 * entryCount)),
    values: new Float32Array(sharedBuffer(4 * entryCount)),
    totals: new Float64Array(sharedBuffer(8 * nodeCount)),
    internal: new Float64Array(sharedBuffer(8 * nodeCount)),
  };
}

/** Rows of the nodes before `mergeBelow` get one entry for each link. Nets repeat links a lot; fills hardly do. */
export function buildNetwork(nodeCount: number, parts: readonly Couplings[], mergeBelow: number): Network {
  const lengths = new Int32Array(nodeCount);
  for (const part of parts) countEntries(part, lengths);
  lengths[GROUND] = 0;
  const entryCount = lengths.reduce((sum, length) => sum + length, 0);
  const network = emptyNetwork(nodeCount, entryCount);
  const { starts, ends } = network;
  for (let node = 1; node < nodeCount; node++) ends[node] = starts[node] = starts[node - 1] + lengths[node - 1];
  for (const part of parts) writeEntries(part, network);
  const places = new Int32Array(nodeCount << KIND_BITS);
  for (let node = 1; node < mergeBelow; node++) mergeRow(network, node, places);
  for (let node = 1; node < nodeCount; node++) sumRow(network, node);
  return network;
}

export function countEntries({ count, nodes, links }: Couplings, lengths: Int32Array): void {
  for (let i = 0; i < count; i++) {
    const other = links[i] >> KIND_BITS;
    if (other === nodes[i]) continue;
    lengths[nodes[i]]++;
    lengths[other]++;
  }
}

export function writeEntries(part: Couplings, { ends, links, values, internal }: Network): void {
  const { count, nodes, links: partLinks, values: partValues } = part;
  for (let i = 0; i < count; i++) {
    const node = nodes[i];
    const link = partLinks[i];
    const other = link >> KIND_BITS;
    const value = partValues[i];
    if (other === node) {
      internal[node] += value;
      continue;
    }
    if (node !== GROUND) {
      const entry = ends[node]++;
      links[entry] = link;
      values[entry] = value;
    }
    if (other !== GROUND) {
      const entry = ends[other]++;
      links[entry] = (node << KIND_BITS) | (link & KIND_MASK);
      values[entry] = value;
    }
  }
}

/** Leaves one entry for each link. `places` is scratch space with room for every link. */
export function mergeRow({ starts, ends, links, values }: Network, node: number, places: Int32Array): void {
  const start = starts[node];
  let end = start;
  for (let entry = start; entry < ends[node]; entry++) {
    const link = links[entry];
    const place = places[link];
    if (place >= start && place < end && links[place] === link) {
      const sum = values[place] + values[entry];
      values[place] = sum > ROUNDING * values[place] ? sum : 0;
    } else {
      places[link] = end;
      links[end] = link;
      values[end++] = values[entry];
    }
  }
  ends[node] = end;
}

export function sumRow({ starts, ends, values, totals }: Network, node: number): void {
  let total = 0;
  for (let entry = starts[node], end = ends[node]; entry < end; entry++) total += values[entry];
  totals[node] = total;
}
