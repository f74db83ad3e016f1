import { EVERYWHERE } from '../../capacitance/conductors.ts';
import { labelsIn } from '../../design/cells.ts';
import type { Design, PinRole } from '../../design/design.ts';
import { plainName } from '../../design/net-names.ts';
import type { Connection } from '../../formats/spef/write.ts';
import type { NetTree } from '../../timing/tree.ts';

/** Finds the ports and pins of nets on their trees. */
export class Connections {
  /** The nets that have a tree, and a pin whose place on it had to be guessed. */
  readonly guessed = new Set<number>();
  private readonly design: Design;
  /** By net. */
  private readonly roles: Map<string, PinRole>[];
  private readonly topLabels: Set<string>;

  constructor(design: Design) {
    const { pins, netNames, layout } = design;
    this.design = design;
    this.roles = netNames.map(() => new Map());
    pins?.names.forEach((name, pin) => this.roles[pins.nets[pin]].set(name, pins.roles[pin]));
    this.topLabels = new Set(labelsIn(layout, EVERYWHERE, { depth: 0 }).map(({ text }) => text));
  }

  of(net: number, tree: NetTree | undefined): Connection[] {
    const { netNames, netPins, pins } = this.design;
    const listed = netPins?.[net].split(' ').slice(1) ?? [];
    const names = new Set([...this.roles[net].keys(), ...listed]);
    // A layout alone names its ports, but not its instances.
    if (names.size === 0 && this.topLabels.has(netNames[net])) names.add(netNames[net]);

    const places = new Map<string, { node: number; role: PinRole }[]>();
    const sinks = tree?.sinks.map(({ name, node }) => ({ name, node, role: 'loads' as PinRole })) ?? [];
    for (const place of tree ? [{ name: tree.driver, node: 0, role: 'drives' as PinRole }, ...sinks] : []) {
      const key = pins ? place.name : plainName(place.name);
      if (!places.get(key)?.push(place)) places.set(key, [place]);
    }
    return [...names].map((name) => {
      const [, instance, pin = name] = (name !== netNames[net] && /^(.*[^\\])\/([^/]+)$/.exec(name)) || [];
      // A cell's label has the name of the pin alone, so two pins of one name on a net cannot be told apart.
      const alike = places.get(pins ? name : plainName(pin)) ?? [];
      if (tree && alike.length !== 1) this.guessed.add(net);
      const place = alike.length > 1 ? alike.pop() : alike.at(0);
      return { instance, pin, node: place?.node ?? 0, role: this.roles[net].get(name) ?? place?.role ?? 'either' };
    });
  }
}
