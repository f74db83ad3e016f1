import { readRepeat } from '../lef/figures.ts';
import type { WireRule } from '../lef/library.ts';
import type { Tokens } from '../lef/tokens.ts';
import { quote } from '../text.ts';
import type { Warnings } from '../warnings.ts';
import { NORTH, type Canvas } from './canvas.ts';
import type { Catalog } from './catalog.ts';
import { drawWire, type Pen } from './segments.ts';
import { acceptOrientation } from './syntax.ts';

const STATUSES = new Set(['ROUTED', 'FIXED', 'COVER', 'NOSHIELD']);

export function isWiring(key: string): boolean {
  return STATUSES.has(key);
}

/** Reads and draws the paths of regular and special nets. */
export class Wiring {
  private readonly pen: Pen = { layer: 0, net: 0, width: 0, extension: 0 };
  /** The points since the last via, as `drawWire` takes them, and the last of all. */
  private readonly points: number[] = [];
  private x = NaN;
  private y = NaN;

  constructor(
    private readonly tokens: Tokens,
    private readonly catalog: Catalog,
    private readonly canvas: Canvas,
    private readonly unknownVias: Canvas,
    private readonly warnings: Warnings,
  ) {}

  readRegular(net: number, netRule: WireRule | undefined): void {
    const { tokens, catalog, pen } = this;
    do {
      this.start(net);
      let rule = netRule;
      for (;;) {
        if (tokens.accept('TAPER')) rule = undefined;
        else if (tokens.accept('TAPERRULE')) rule = catalog.rule(tokens.take('the name of a rule'));
        else if (tokens.accept('STYLE')) this.readStyle();
        else break;
      }
      // A taper holds only as far as the first via.
      catalog.sizePen(pen, rule);
      while (this.readPath()) catalog.sizePen(pen, netRule);
    } while (tokens.accept('NEW'));
  }

  readSpecial(net: number): void {
    const { tokens, pen } = this;
    do {
      this.start(net);
      pen.width = tokens.number('the width of the wire', 0) * this.catalog.scale;
      pen.extension = 0;
      while (tokens.accept('+')) {
        if (tokens.accept('STYLE')) this.readStyle();
        else if (tokens.accept('SHAPE') || tokens.accept('MASK')) tokens.take('its value');
        else throw tokens.unexpected('SHAPE or STYLE');
      }
      while (this.readPath());
    } while (tokens.accept('NEW'));
  }

  private start(net: number): void {
    this.pen.layer = this.catalog.layer(this.tokens.take('the name of a layer'));
    this.pen.net = net;
    this.pen.style = undefined;
    this.points.length = 0;
    this.x = this.y = NaN;
  }

  private readStyle(): void {
    const style = this.tokens.count('the style');
    this.pen.style = this.catalog.styles.get(style);
    if (!this.pen.style) throw this.tokens.error(`style ${style} is not in the STYLES section.`);
  }

  /** Draws to the end of the path, or to a via after which it goes on: then the pen is on the new layer. */
  private readPath(): boolean {
    const { tokens, pen, canvas } = this;
    const { scale } = this.catalog;
    while (true) {
      if (tokens.accept('(')) this.readPoint();
      else if (tokens.accept('MASK')) tokens.take('the number of a mask');
      else if (Number.isNaN(this.x)) throw tokens.unexpected('a point, such as "( 0 0 )"');
      else if (this.atEnd()) return (this.flush(), false);
      else if (tokens.accept('VIRTUAL')) {
        this.flush();
        this.points.length = 0;
        tokens.expect('(');
        this.readPoint();
      } else if (tokens.accept('RECT')) {
        tokens.expect('(');
        const [x0, y0, x1, y1] = [0, 1, 2, 3].map(() => tokens.number('a corner') * scale);
        tokens.expect(')');
        canvas.rect(pen.layer, this.x + x0, this.y + y0, this.x + x1, this.y + y1, pen.net);
      } else {
        this.flush();
        return this.readVia();
      }
    }
  }

  private atEnd(): boolean {
    const { tokens } = this;
    if (tokens.is('NEW') || tokens.is(';') || tokens.is('+') || tokens.is('-')) return true;
    // The wiring of a subnet follows on without a plus.
    return isWiring(tokens.key()) || tokens.is('NONDEFAULTRULE');
  }

  private readPoint(): void {
    const { tokens } = this;
    const { scale } = this.catalog;
    const first = Number.isNaN(this.x);
    if (first || !tokens.accept('*')) this.x = tokens.number('x') * scale;
    if (first || !tokens.accept('*')) this.y = tokens.number('y') * scale;
    this.points.push(this.x, this.y, tokens.is(')') ? NaN : tokens.number('the extension', 0) * scale);
    tokens.expect(')');
  }

  /** The last point stays, as the start of what follows. */
  private flush(): void {
    const { points } = this;
    if (points.length > 3) drawWire(this.canvas, this.pen, points);
    points.length = 0;
    points.push(this.x, this.y, NaN);
  }

  /** Not an error, since libraries rename their vias over the years and a pad is little metal. */
  private warnOfVia(name: string): void {
    const effect = 'Its metal is not counted, and fill keeps clear of where it would be. Open the LEF that has it.';
    this.warnings.add(`${this.tokens.place()}: via ${quote(name)} is not defined. ${effect}`, 'unknown via');
  }

  /** True if the path goes on. */
  private readVia(): boolean {
    const { tokens, catalog, pen, x, y } = this;
    const name = tokens.take('a point or a via');
    const known = catalog.knowsVia(name);
    if (!known) this.warnOfVia(name);
    const { shapes, metals } = known ? catalog.via(name) : { shapes: catalog.unknownVia(pen.layer), metals: [] };
    const canvas = known ? this.canvas : this.unknownVias;
    const turn = acceptOrientation(tokens) ?? NORTH;
    const repeat = readRepeat(tokens);
    if (repeat) {
      const { columns, rows } = repeat;
      const [dx, dy] = [repeat.dx * this.catalog.scale, repeat.dy * this.catalog.scale];
      canvas.reserve(shapes.count * columns * rows);
      for (let k = 0; k < columns * rows; k++) {
        canvas.place(shapes, turn, x + (k % columns) * dx, y + Math.floor(k / columns) * dy, pen.net);
      }
    } else canvas.place(shapes, turn, x, y, pen.net);
    if (this.atEnd()) return false;

    if (!known) throw tokens.error(`via ${quote(name)} is not defined, so the layer after it is not known.`);
    if (metals.includes(pen.layer)) pen.layer = metals[0] === pen.layer ? metals[1] : metals[0];
    else if (this.catalog.hasLibrary) {
      const layer = this.catalog.layers[pen.layer].name;
      throw tokens.error(`the path goes on after via ${quote(name)}, which does not lead from layer ${quote(layer)}.`);
    } else {
      // Nothing says which layer the rest is on.
      while (!this.atEnd()) tokens.skip();
      return false;
    }
    return true;
  }
}
