import 'pixi.js/unsafe-eval';
import { Container, Graphics, Ticker, WebGLRenderer } from 'pixi.js';
import type { Heatmap } from '../engine/heatmap.ts';
import { grow, intersect, isEmpty, type Box } from '../geometry/box.ts';
import { boxOnScreen, type Camera } from './camera.ts';
import { HeatmapView } from './heatmap-view.ts';
import { Pyramid, type PictureSource } from './pyramid.ts';

/** A box to be outlined over the layout. */
export interface Mark {
  readonly box: Box;
  readonly colour: string;
  /** In CSS pixels. */
  readonly width: number;
}

/** All that a frame shows. */
export interface Scene {
  readonly camera: Camera;
  /** A new object for each design. */
  readonly die: Box;
  readonly background: string;
  /** A new function whenever the layout would be drawn differently. */
  readonly pictures: PictureSource;
  readonly heatmap: Heatmap | null;
  readonly heatmapOpacity: number;
  readonly marks: readonly Mark[];
}

export interface ViewerEvents {
  /** After each frame: whether it showed all of the latest scene. */
  onFrame(complete: boolean): void;
  onError(error: unknown): void;
}

/** A mark is never smaller than this many CSS pixels, so that it can be found from afar. */
const LEAST_MARK = 7;

/** Draws scenes on a canvas, and only when something has changed. */
export class Viewer {
  private readonly renderer: WebGLRenderer;
  private readonly events: ViewerEvents;
  private readonly stage = new Container();
  private readonly heatmap = new HeatmapView();
  private readonly marks = new Graphics();
  private pyramid: Pyramid | null = null;
  private scene: Scene | null = null;
  private frame = 0;

  /** Null where the browser has no WebGL 2. */
  static async create(canvas: HTMLCanvasElement, events: ViewerEvents): Promise<Viewer | null> {
    const context = canvas.getContext('webgl2', { alpha: false, antialias: false, depth: false, stencil: true });
    if (!context) return null;
    const renderer = new WebGLRenderer();
    await renderer.init({ canvas, context, skipExtensionImports: true, gcActive: false });
    // pixi's own ticker would wake the page for every frame of the display.
    Ticker.system.stop();
    return new Viewer(renderer, events);
  }

  private constructor(renderer: WebGLRenderer, events: ViewerEvents) {
    this.renderer = renderer;
    this.events = events;
    this.stage.addChild(this.heatmap.node, this.marks);
    // pixi asks for the context back and uploads everything again, but does not draw by itself.
    renderer.canvas.addEventListener('webglcontextlost', () => events.onFrame(false));
    renderer.canvas.addEventListener('webglcontextrestored', () => this.redraw());
  }

  show(scene: Scene): void {
    if (scene.die !== this.scene?.die) {
      this.pyramid?.destroy();
      this.pyramid = new Pyramid(scene.die, () => this.redraw(), this.events.onError);
      this.stage.addChildAt(this.pyramid.node, 0);
    }
    this.scene = scene;
    this.redraw();
  }

  destroy(): void {
    cancelAnimationFrame(this.frame);
    this.scene = null;
    this.pyramid?.destroy();
    this.renderer.destroy();
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (this.scene && this.pyramid && !this.renderer.gl.isContextLost()) this.draw(this.scene, this.pyramid);
    });
  }

  private draw(scene: Scene, pyramid: Pyramid): void {
    const { renderer } = this;
    const { camera } = scene;
    const pixelRatio = window.devicePixelRatio;
    const [width, height] = [camera.width, camera.height].map((length) => Math.round(length * pixelRatio));
    if (width !== renderer.width || height !== renderer.height) renderer.resize(width, height);
    const complete = pyramid.arrange(camera, pixelRatio, scene.pictures);
    this.heatmap.arrange(camera, pixelRatio, scene.heatmap, scene.heatmapOpacity);
    this.drawMarks(scene, pixelRatio);
    renderer.background.color = scene.background;
    renderer.render(this.stage);
    this.events.onFrame(complete);
  }

  private drawMarks({ camera, marks }: Scene, pixelRatio: number): void {
    const canvas = grow({ x0: 0, y0: 0, x1: camera.width, y1: camera.height }, LEAST_MARK);
    this.marks.clear().scale.set(pixelRatio);
    for (const { box, colour, width } of marks) {
      const exact = boxOnScreen(camera, box);
      const size = Math.max(exact.x1 - exact.x0, exact.y1 - exact.y0);
      const shown = intersect(grow(exact, Math.max(width, LEAST_MARK - size) / 2), canvas);
      if (isEmpty(shown)) continue;
      this.marks.rect(shown.x0, shown.y0, shown.x1 - shown.x0, shown.y1 - shown.y0).stroke({ color: colour, width });
    }
  }
}
