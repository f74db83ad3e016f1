import 'pixi.js/unsafe-eval';
import { Container, Ticker, WebGLRenderer } from 'pixi.js';
import type { Heatmap } from '../engine/heatmap.ts';
import type { NetCosts } from '../engine/insight/net-costs.ts';
import { CHUNK_PIXELS } from '../engine/picture/paint.ts';
import type { Box } from '../geometry/box.ts';
import type { Camera } from './camera.ts';
import { chunkView } from './chunk-view.ts';
import { paintCosts } from './cost-colours.ts';
import { HeatmapView } from './heatmap-view.ts';
import { Insets, type Inset } from './insets.ts';
import { paintMarks, type Mark } from './marks.ts';
import { Pyramid, type PictureSource } from './pyramid.ts';

/** All that a frame shows. */
export interface Scene {
  readonly camera: Camera;
  /** A new object for each design. */
  readonly die: Box;
  readonly background: string;
  /** A new function whenever all of the layout would be drawn differently. */
  readonly pictures: PictureSource;
  /** A new object whenever only what is in that box would be. */
  readonly damage: Box | null;
  readonly heatmap: Heatmap | null;
  readonly heatmapOpacity: number;
  readonly costs: NetCosts | null;
  readonly insets: readonly Inset[];
  readonly marks: readonly Mark[];
}

export interface ViewerEvents {
  /** After each frame: whether it showed all of the latest scene. */
  onFrame(complete: boolean): void;
  onError(error: unknown): void;
}

/** Draws scenes on a canvas, and only when something has changed. */
export class Viewer {
  private readonly renderer: WebGLRenderer;
  private readonly events: ViewerEvents;
  private readonly stage = new Container();
  private readonly heatmap = new HeatmapView();
  private readonly insets = new Insets(
    () => this.redraw(),
    (error) => this.events.onError(error),
  );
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
    this.stage.addChild(this.heatmap.node);
    this.warmUp();
    // pixi asks for the context back and uploads everything again, but does not draw by itself.
    const control = renderer.gl.getExtension('WEBGL_lose_context');
    renderer.canvas.addEventListener('webglcontextlost', () => {
      events.onFrame(false);
      // The browser brings back only a context that it took away itself.
      setTimeout(() => this.scene && renderer.gl.isContextLost() && control?.restoreContext(), 1000);
    });
    renderer.canvas.addEventListener('webglcontextrestored', () => this.redraw());
  }

  show(scene: Scene): void {
    if (scene.die !== this.scene?.die) {
      this.pyramid?.destroy();
      this.pyramid = new Pyramid(scene.die, () => this.redraw(), this.events.onError);
      this.stage.addChildAt(this.pyramid.node, 0);
    }
    if (scene.damage && scene.damage !== this.scene?.damage) this.pyramid?.invalidate(scene.damage);
    this.scene = scene;
    this.redraw();
  }

  /** A copy of a frame without the minimap. It is drawn now, since the browser does not keep the last. */
  capture(): HTMLCanvasElement | null {
    const { scene, pyramid, renderer } = this;
    if (!scene || !pyramid || renderer.gl.isContextLost()) return null;
    this.draw({ ...scene, insets: scene.insets.filter(({ name }) => name !== 'minimap') }, pyramid);
    const copy = Object.assign(document.createElement('canvas'), { width: renderer.width, height: renderer.height });
    copy.getContext('2d')?.drawImage(renderer.canvas, 0, 0);
    this.draw(scene, pyramid);
    return copy;
  }

  destroy(): void {
    cancelAnimationFrame(this.frame);
    this.scene = null;
    this.pyramid?.destroy();
    this.insets.clear();
    this.renderer.destroy();
  }

  private redraw(): void {
    if (this.scene) this.pyramid?.fetch(this.scene.camera, window.devicePixelRatio, this.scene.pictures);
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (this.scene && this.pyramid && !this.renderer.gl.isContextLost()) this.draw(this.scene, this.pyramid);
    });
  }

  private draw(scene: Scene, pyramid: Pyramid): void {
    const { renderer } = this;
    const { camera } = scene;
    const pixelRatio = window.devicePixelRatio;
    this.resize(camera.width, camera.height);
    // The pixel ratio may have changed since the scene was given, as when the window moves to another screen.
    pyramid.fetch(camera, pixelRatio, scene.pictures);
    const complete = pyramid.arrange(camera, pixelRatio, scene.pictures);
    this.heatmap.arrange(camera, pixelRatio, scene.heatmap, scene.heatmapOpacity);
    const overlays = [...(scene.costs ? [paintCosts(camera, scene.costs)] : []), paintMarks(camera, scene.marks)]
      .filter(({ indices }) => indices.length > 0)
      .map(chunkView);
    for (const { node } of overlays) this.stage.addChild(node).scale.set(pixelRatio);
    renderer.background.color = scene.background;
    renderer.render(this.stage);
    for (const overlay of overlays) overlay.destroy();
    this.events.onFrame(this.insets.draw(renderer, scene.die, scene.insets, pixelRatio) && complete);
  }

  private resize(cssWidth: number, cssHeight: number): void {
    const [width, height] = [cssWidth, cssHeight].map((length) =>
      Math.max(1, Math.round(length * window.devicePixelRatio)),
    );
    if (width !== this.renderer.width || height !== this.renderer.height) this.renderer.resize(width, height);
  }

  /** Sizing the canvas and compiling a shader both wait for the GPU, so they are done before there are jobs to slow it. */
  private warmUp(): void {
    const { width, height } = this.renderer.canvas.getBoundingClientRect();
    this.resize(width, height);
    const dot = { box: { x0: 0, y0: 0, x1: 1, y1: 1 }, colour: '#000', width: 1 };
    const samples = [
      chunkView({ kind: 'coverage', pixels: new Uint8ClampedArray(4 * CHUNK_PIXELS ** 2) }),
      chunkView(paintMarks({ x: 0, y: 0, scale: 1, width: 16, height: 16 }, [dot])),
    ];
    for (const { node } of samples) this.stage.addChild(node);
    this.renderer.render(this.stage);
    for (const sample of samples) sample.destroy();
  }
}
