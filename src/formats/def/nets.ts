import { NO_NET } from '../../design/layout.ts';
import type { WireRule } from '../lef/library.ts';
import type { Tokens } from '../lef/tokens.ts';
import { NORTH, type Canvas } from './canvas.ts';
import type { Catalog } from './catalog.ts';
import type { Netlist } from './netlist.ts';
import { roleOf } from './pins.ts';
import {
  acceptOrientation,
  isPlacement,
  readPlacement,
  readScaledOutline,
  readScaledPoints,
  skipMask,
  skipOption,
  type Placement,
} from './syntax.ts';
import { isWiring, type Wiring } from './wiring.ts';

/** Reads the items of `NETS`, `SPECIALNETS` and `PINS`. */
export class NetReader {
  constructor(
    private readonly tokens: Tokens,
    private readonly catalog: Catalog,
    private readonly canvas: Canvas,
    private readonly netlist: Netlist,
    private readonly wiring: Wiring,
  ) {}

  readNet(): void {
    const { tokens, netlist } = this;
    // This joins pins inside a net that is listed elsewhere.
    if (tokens.accept('MUSTJOIN')) {
      while (!tokens.is(';')) tokens.skip();
      return;
    }
    const net = netlist.net(tokens.take('the name of a net'));
    netlist.readConnections(net);
    const rule = this.ruleAhead();
    while (tokens.accept('+')) {
      const key = tokens.takeKey();
      if (isWiring(key)) {
        if (!tokens.is('+') && !tokens.is(';')) this.wiring.readRegular(net, rule);
      } else if (key === 'USE') netlist.readUse(net);
      else if (key === 'SUBNET') this.readSubnet(net, rule);
      else if (key === 'NONDEFAULTRULE') this.catalog.rule(tokens.take('the name of a rule'));
      else skipOption(tokens);
    }
  }

  readSpecialNet(): void {
    const { tokens, netlist, catalog } = this;
    const net = netlist.net(tokens.take('the name of a net'));
    netlist.readConnections(net);
    while (tokens.accept('+')) {
      const key = tokens.takeKey();
      if (isWiring(key) || key === 'SHIELD') {
        if (key === 'SHIELD') tokens.take('the name of the shielded net');
        if (!tokens.is('+') && !tokens.is(';')) this.wiring.readSpecial(net);
      } else if (key === 'RECT' || key === 'POLYGON') {
        const layer = catalog.layer(tokens.take('the name of a layer'));
        skipMask(tokens);
        this.canvas.outline(layer, readScaledOutline(tokens, key, catalog.scale), net);
      } else if (key === 'VIA') this.readVias(this.canvas, net);
      else if (key === 'USE') netlist.readUse(net);
      else skipOption(tokens);
    }
  }

  readPin(): void {
    const { tokens, netlist, catalog } = this;
    const name = tokens.take('the name of a pin');
    let net = NO_NET;
    let direction: string | undefined;
    const ports: { shapes: Canvas; placement?: Placement }[] = [{ shapes: catalog.canvas() }];
    for (; tokens.accept('+'); skipOption(tokens)) {
      const key = tokens.takeKey();
      const port = ports[ports.length - 1];
      if (key === 'NET') net = netlist.net(tokens.take('the name of a net'));
      else if (key === 'USE' && net !== NO_NET) netlist.readUse(net);
      else if (key === 'DIRECTION') direction = tokens.key();
      else if (key === 'PORT') ports.push({ shapes: catalog.canvas() });
      else if (key === 'VIA') this.readVias(port.shapes, NO_NET);
      else if (isPlacement(key)) port.placement = readPlacement(tokens, catalog.scale);
      else if (key === 'LAYER' || key === 'POLYGON') {
        const layer = catalog.layer(tokens.take('the name of a layer'));
        while (tokens.accept('MASK') || tokens.accept('SPACING') || tokens.accept('DESIGNRULEWIDTH')) tokens.skip();
        port.shapes.outline(layer, readScaledOutline(tokens, key === 'LAYER' ? 'RECT' : key, catalog.scale), NO_NET);
      }
    }
    for (const { shapes, placement: at } of ports) if (at) this.canvas.place(shapes, at.turn, at.x, at.y, net);
    if (net === NO_NET) return;
    const pin = netlist.pins.add(name, net, roleOf(direction, 'INPUT'));
    for (const { shapes, placement } of ports) if (placement) netlist.pins.locate(shapes, placement, () => pin);
  }

  private readVias(canvas: Canvas, net: number): void {
    const { tokens, catalog } = this;
    const { shapes } = catalog.via(tokens.take('the name of a via'));
    skipMask(tokens);
    const turn = acceptOrientation(tokens) ?? NORTH;
    const points = readScaledPoints(tokens, catalog.scale);
    for (let k = 0; k < points.length; k += 2) canvas.place(shapes, turn, points[k], points[k + 1], net);
  }

  private readSubnet(net: number, netRule: WireRule | undefined): void {
    const { tokens } = this;
    tokens.take('the name of a subnet');
    this.netlist.readConnections(net);
    for (let rule = netRule; ;) {
      if (tokens.accept('NONDEFAULTRULE')) rule = this.catalog.rule(tokens.take('the name of a rule'));
      else if (!isWiring(tokens.key())) return;
      else {
        tokens.skip();
        this.wiring.readRegular(net, rule);
      }
    }
  }

  /** A net may name its rule after the wires that it governs. */
  private ruleAhead(): WireRule | undefined {
    const { tokens, catalog } = this;
    if (catalog.rules.size === 0) return undefined;
    const start = tokens.mark();
    let rule: WireRule | undefined;
    while (!rule && !tokens.done && !tokens.is(';')) {
      if (!tokens.accept('+')) tokens.skip();
      else if (tokens.accept('NONDEFAULTRULE')) rule = catalog.rules.get(tokens.word());
    }
    tokens.reset(start);
    return rule;
  }
}
