import { NO_NET } from '../../design/layout.ts';
import { matchesWildcard } from '../../design/net-names.ts';
import { MAX_COORDINATE } from '../fields.ts';
import type { Supply } from '../lef/library.ts';
import type { Tokens } from '../lef/tokens.ts';
import { quote } from '../text.ts';
import type { Warnings } from '../warnings.ts';
import type { Canvas } from './canvas.ts';
import type { Catalog, Cell } from './catalog.ts';
import { PinList, roleOf } from './pins.ts';
import { isPlacement, readPlacement, skipOption, type Placement } from './syntax.ts';

interface Component {
  readonly cell: Cell;
  /** Where its pins start in `pinNets`. */
  readonly firstPin: number;
  readonly placement?: Placement;
}

/** The nets and components of a DEF, and which pin is on which net. */
export class Netlist {
  readonly netNames: string[] = [];
  /** As `Design.netPins`. */
  readonly netPins: string[] = [];
  readonly supplies = new Map<number, Supply>();
  readonly pins = new PinList();

  private readonly nets = new Map<string, number>();
  private readonly components = new Map<string, Component>();
  private readonly pinNets: number[] = [];
  private shapeCount = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly catalog: Catalog,
    private readonly canvas: Canvas,
    private readonly warnings: Warnings,
  ) {}

  net(name: string): number {
    let net = this.nets.get(name);
    if (net === undefined) {
      this.nets.set(name, (net = this.netNames.push(name) - 1));
      this.netPins.push('');
    }
    return net;
  }

  /** Reads the word after `USE`. */
  readUse(net: number): void {
    const use = this.tokens.takeKey();
    if (use === 'POWER' || use === 'GROUND') this.supplies.set(net, use);
  }

  /** An item of `COMPONENTS`. */
  readComponent(): void {
    const { tokens, catalog } = this;
    const name = tokens.take('the name of a component');
    if (this.components.has(name)) throw tokens.error(`there is already a component named ${quote(name)}.`);
    const cell = catalog.cell(tokens.take('the name of a macro'));
    let placement: Placement | undefined;
    for (skipOption(tokens); tokens.accept('+'); skipOption(tokens)) {
      if (isPlacement(tokens.takeKey())) placement = readPlacement(tokens, catalog.scale);
    }
    if (placement) this.canvas.reserve((this.shapeCount += cell.shapes.count));
    else
      this.warnings.add(`${tokens.place()}: component ${quote(name)} is not placed, so it has no metal.`, 'unplaced');
    if (placement && !(Math.max(Math.abs(placement.x), Math.abs(placement.y)) <= MAX_COORDINATE)) {
      throw tokens.error(`component ${quote(name)} lies beyond ${MAX_COORDINATE.toLocaleString('en')} database units.`);
    }
    this.components.set(name, { cell, firstPin: this.pinNets.length, placement });
    for (let pin = cell.macro.pins.length; pin > 0; pin--) this.pinNets.push(NO_NET);
  }

  /** Any number of `( component pin )`. */
  readConnections(net: number): void {
    const { tokens } = this;
    while (tokens.accept('(')) {
      const name = tokens.take('the name of a component');
      const pin = tokens.take('the name of a pin');
      if (tokens.accept('+')) tokens.expect('SYNTHESIZED');
      tokens.expect(')');
      const component = this.components.get(name);
      if (component) {
        const index = component.cell.pinIndex.get(pin);
        if (index !== undefined) this.pinNets[component.firstPin + index] = net;
        else if (this.catalog.hasLibrary) this.warn(`component ${quote(name)} has no pin ${quote(pin)}.`, 'no pin');
        this.netPins[net] += ` ${name}/${pin}`;
      } else if (name.toUpperCase() === 'PIN') this.netPins[net] += ` ${pin}`;
      else if (name.includes('*')) this.connectAll(name, pin, net);
      else if (name.toUpperCase() !== 'VPIN') this.warn(`there is no component ${quote(name)}.`, 'no component');
    }
  }

  /** Draws the pins and obstructions of every placed component. */
  drawComponents(): void {
    const { units } = this.catalog;
    const rails = new Map<Supply, number>();
    for (const [net, supply] of this.supplies) if (!rails.has(supply)) rails.set(supply, net);
    // A supply pin that the DEF leaves open is still on a rail, and must not float in the capacitance model.
    const railOf = (name: string, supply: Supply): number => {
      const named = this.nets.get(name);
      if (named !== undefined && this.supplies.has(named)) return named;
      if (!rails.has(supply)) this.supplies.set(this.net(name), supply);
      return rails.get(supply) ?? this.net(name);
    };
    const copies = new Map<Canvas, number>();
    for (const { cell, placement } of this.components.values()) {
      if (placement) copies.set(cell.shapes, (copies.get(cell.shapes) ?? 0) + 1);
    }
    this.canvas.reserve(this.shapeCount);
    this.canvas.makeRoom(copies);
    for (const [instance, { cell, firstPin, placement }] of this.components) {
      if (!placement) continue;
      const { pins, width, height } = cell.macro;
      pins.forEach(({ name, supply }, pin) => {
        if (supply && this.pinNets[firstPin + pin] === NO_NET) this.pinNets[firstPin + pin] = railOf(name, supply);
      });
      // The point given is the lower left corner of the outline as it lies after turning.
      const [a, b, c, d] = placement.turn;
      const x = placement.x - Math.round(Math.min(0, a * width + b * height) * units);
      const y = placement.y - Math.round(Math.min(0, c * width + d * height) * units);
      this.canvas.place(cell.shapes, placement.turn, x, y, (pin) => (pin < 0 ? NO_NET : this.pinNets[firstPin + pin]));
      const listed = pins.map(({ name, supply, direction }, pin) => {
        const net = this.pinNets[firstPin + pin];
        return supply || net === NO_NET ? -1 : this.pins.add(`${instance}/${name}`, net, roleOf(direction, 'OUTPUT'));
      });
      if (listed.some((pin) => pin >= 0)) this.pins.locate(cell.shapes, { ...placement, x, y }, (own) => listed[own]);
    }
  }

  /** A connection by name holds over one by wildcard. */
  private connectAll(pattern: string, pin: string, net: number): void {
    for (const [name, { cell, firstPin }] of this.components) {
      const index = cell.pinIndex.get(pin);
      if (index === undefined || this.pinNets[firstPin + index] !== NO_NET) continue;
      if (pattern === '*' || matchesWildcard(pattern, name)) this.pinNets[firstPin + index] = net;
    }
  }

  private warn(message: string, kind: string): void {
    this.warnings.add(`${this.tokens.place()}: ${message}`, kind);
  }
}
