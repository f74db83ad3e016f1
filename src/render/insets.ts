import { Container, type WebGLRenderer } from 'pixi.js';
import type { Box } from '../geometry/box.ts';
import type { Camera } from './camera.ts';
import { Pyramid, type PictureSource } from './pyramid.ts';

/** Another picture of the die over a part of the canvas: a side of the swipe, or the minimap. */
export interface Inset {
  /** The same for as long as it shows the same thing, so that its chunks are kept. */
  readonly name: string;
  /** In CSS pixels. */
  readonly clip: Box;
  readonly camera: Camera;
  readonly pictures: PictureSource;
}

export class Insets {
  private readonly stage = new Container();
  private readonly pyramids = new Map<string, Pyramid>();
  private readonly onArrival: () => void;
  private readonly onError: (error: unknown) => void;
  private die: Box | null = null;

  constructor(onArrival: () => void, onError: (error: unknown) => void) {
    this.onArrival = onArrival;
    this.onError = onError;
  }

  /** Over what the frame holds already. Returns whether all of them were complete. */
  draw(renderer: WebGLRenderer, die: Box, insets: readonly Inset[], pixelRatio: number): boolean {
    if (die !== this.die) this.clear();
    this.die = die;
    const { gl } = renderer;
    let complete = true;
    for (const { name, clip, camera, pictures } of insets) {
      const pyramid = this.pyramids.get(name) ?? new Pyramid(die, this.onArrival, this.onError);
      this.pyramids.set(name, pyramid);
      pyramid.fetch(camera, pixelRatio, pictures);
      if (!pyramid.arrange(camera, pixelRatio, pictures)) complete = false;
      const [x0, y0, x1, y1] = [clip.x0, clip.y0, clip.x1, clip.y1].map((at) => Math.round(at * pixelRatio));
      // pixi never touches the scissor, which unlike a mask costs nothing.
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(x0, renderer.height - y1, x1 - x0, y1 - y0);
      this.stage.addChild(pyramid.node);
      renderer.render(this.stage);
      this.stage.removeChildren();
      gl.disable(gl.SCISSOR_TEST);
    }
    return complete;
  }

  clear(): void {
    for (const pyramid of this.pyramids.values()) pyramid.destroy();
    this.pyramids.clear();
  }
}
