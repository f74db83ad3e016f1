import { GROUND, KIND_BITS, type Couplings } from './couplings.ts';
import { countEntries, emptyNetwork, mergeRow, sumRow, writeEntries, type Network } from './network.ts';

/** How much room a network is given for each node and entry that it needs. */
const HEADROOM = 1.5;

/** Changes a network in place. A row that outgrows its place moves to the free space after the last one. */
export class NetworkEditor {
  /** Replaced by a larger one when it is full. */
  network: Network;

  private used = 0;
  private places = new Int32Array(0);
  private additions = new Int32Array(0);

  constructor(network: Network) {
    this.network = network;
    this.repack(network.nodeCount, 0);
  }

  /** Adds the couplings, which join nodes below `nodeCount`. */
  apply(changes: Couplings, nodeCount: number): void {
    if (nodeCount > this.network.nodeCount) this.repack(nodeCount, 0);
    const nodes = changedNodes(changes);
    const room = nodes.reduce((sum, node) => sum + rowLength(this.network, node), 2 * changes.count);
    if (this.used + room > this.network.links.length) this.repack(nodeCount, room);

    const { network, additions } = this;
    const homes = nodes.map((node) => network.starts[node]);
    const lengths = nodes.map((node) => rowLength(network, node));
    countEntries(changes, additions);
    let free = this.used;
    for (const node of nodes) {
      free = moveRow(network, node, network, free) + additions[node];
      additions[node] = 0;
    }
    writeEntries(changes, network);
    nodes.forEach((node, k) => {
      mergeRow(network, node, this.places);
      dropEmptyEntries(network, node);
      sumRow(network, node);
      if (rowLength(network, node) <= lengths[k]) moveRow(network, node, network, homes[k]);
      else this.used = moveRow(network, node, network, this.used);
    });
  }

  private repack(nodeCount: number, room: number): void {
    const old = this.network;
    const nodes = Math.min(nodeCount, old.nodeCount);
    let entries = room;
    for (let node = 0; node < nodes; node++) entries += rowLength(old, node);
    const network = emptyNetwork(Math.ceil(HEADROOM * nodeCount), Math.ceil(HEADROOM * entries));
    this.used = 0;
    for (let node = 0; node < nodes; node++) this.used = moveRow(old, node, network, this.used);
    network.totals.set(old.totals.subarray(0, nodes));
    network.internal.set(old.internal.subarray(0, nodes));
    this.network = network;
    this.places = new Int32Array(network.nodeCount << KIND_BITS);
    this.additions = new Int32Array(network.nodeCount);
  }
}

function changedNodes({ count, nodes, links }: Couplings): Int32Array {
  const changed = new Set<number>();
  for (let i = 0; i < count; i++) changed.add(nodes[i]).add(links[i] >> KIND_BITS);
  changed.delete(GROUND);
  return Int32Array.from(changed);
}

function rowLength({ starts, ends }: Network, node: number): number {
  return ends[node] - starts[node];
}

/** Returns where the row now ends. Within one network it may overlap its old place only from below. */
function moveRow(from: Network, node: number, to: Network, start: number): number {
  let end = start;
  for (let entry = from.starts[node], last = from.ends[node]; entry < last; entry++, end++) {
    to.links[end] = from.links[entry];
    to.values[end] = from.values[entry];
  }
  to.starts[node] = start;
  return (to.ends[node] = end);
}

function dropEmptyEntries({ starts, ends, links, values }: Network, node: number): void {
  let end = starts[node];
  for (let entry = end; entry < ends[node]; entry++) {
    if (values[entry] <= 0) continue;
    links[end] = links[entry];
    values[end++] = values[entry];
  }
  ends[node] = end;
}
