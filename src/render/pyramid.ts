import { Container } from 'pixi.js';
import type { Picture } from '../engine/picture/chunk.ts';
import { CHUNK_PIXELS } from '../engine/picture/paint.ts';
import { intersect, isEmpty, overlaps, type Box } from '../geometry/box.ts';
import { boxOnScreen, visibleBox, type Camera } from './camera.ts';
import { chunkView, type ChunkView } from './chunk-view.ts';

/** Draws a square of the layout somewhere off the main thread. */
export type PictureSource = (chunk: Box) => Promise<Picture>;

interface Chunk {
  readonly box: Box;
  readonly view: ChunkView;
  /** Null once the layout has changed within it. */
  source: PictureSource | null;
}

/** Few, so that a chunk which has left the view is not drawn for nothing. */
const MAX_REQUESTS = 6;
/** Chunks kept beyond those in view, at up to a megabyte each. */
const SPARE_CHUNKS = 96;
/** A chunk's pixel covers at most this many of the screen's, and at least half as many. */
const MAX_STRETCH = 1.15;
/** A chunk this many times smaller than those wanted is too small to be worth drawing in their place. */
const MAX_STAND_IN_SHRINK = 4;

/** The chunks in view at the size that suits the zoom. Until one arrives, those of other sizes stand in for it. */
export class Pyramid {
  readonly node = new Container();
  private readonly die: Box;
  private readonly onArrival: () => void;
  private readonly onError: (error: unknown) => void;
  /** The least recently wanted first. */
  private readonly chunks = new Map<string, Chunk>();
  private readonly requested = new Map<string, Omit<Chunk, 'view'>>();
  private failed: PictureSource | null = null;
  /** Held until the next frame: a picture of a design or snapshot that has gone since is no fault. */
  private untold: unknown[] = [];

  constructor(die: Box, onArrival: () => void, onError: (error: unknown) => void) {
    this.die = die;
    this.onArrival = onArrival;
    this.onError = onError;
  }

  /** Asks for the chunks that the view lacks. It needs no frame, so slow frames do not hold the workers up. */
  fetch(camera: Camera, pixelRatio: number, source: PictureSource): void {
    for (const box of this.cover(visibleBox(camera), chunkSide(camera, pixelRatio))) {
      if (this.chunks.get(keyOf(box))?.source !== source) void this.request(box, source);
    }
  }

  /** Has the chunks over the box drawn again. They stay in view until then. */
  invalidate(damage: Box): void {
    for (const chunk of [...this.chunks.values(), ...this.requested.values()]) {
      if (overlaps(chunk.box, damage)) chunk.source = null;
    }
  }

  /** Lays out a frame in device pixels. Returns whether all of it is from `source` and at full detail. */
  arrange(camera: Camera, pixelRatio: number, source: PictureSource): boolean {
    for (const error of this.untold.splice(0)) if (source === this.failed) this.onError(error);
    const side = chunkSide(camera, pixelRatio);
    const view = visibleBox(camera);
    const wanted: Chunk[] = [];
    const gaps: Box[] = [];
    let complete = true;
    for (const box of this.cover(view, side)) {
      const key = keyOf(box);
      const chunk = this.chunks.get(key);
      if (chunk) {
        this.chunks.delete(key);
        this.chunks.set(key, chunk);
        wanted.push(chunk);
      } else gaps.push(intersect(box, view));
      if (chunk?.source !== source) complete = false;
    }
    this.evict(wanted.length + gaps.length + SPARE_CHUNKS, complete ? source : null);

    const standIns = [...this.chunks.values()]
      .filter(({ box }) => sideOf(box) * MAX_STAND_IN_SHRINK >= side && gaps.some((gap) => overlaps(gap, box)))
      .sort((a, b) => sideOf(b.box) - sideOf(a.box));
    this.node.removeChildren();
    for (const { box, view } of [...standIns, ...wanted]) {
      const { x0, y0, x1 } = boxOnScreen(camera, box);
      view.node.position.set(x0 * pixelRatio, y0 * pixelRatio);
      view.node.scale.set(((x1 - x0) * pixelRatio) / CHUNK_PIXELS);
      this.node.addChild(view.node);
    }
    return complete;
  }

  destroy(): void {
    this.evict(0, null);
    this.node.destroy();
  }

  /** The squares that cover the die within the view, from the middle outwards. */
  private cover(view: Box, side: number): Box[] {
    const { die } = this;
    const area = intersect(view, die);
    if (isEmpty(area)) return [];
    const boxes: Box[] = [];
    for (let y0 = die.y0 + Math.floor((area.y0 - die.y0) / side) * side; y0 < area.y1; y0 += side) {
      for (let x0 = die.x0 + Math.floor((area.x0 - die.x0) / side) * side; x0 < area.x1; x0 += side) {
        boxes.push({ x0, y0, x1: x0 + side, y1: y0 + side });
      }
    }
    const offCentre = (box: Box): number =>
      Math.hypot(box.x0 + box.x1 - view.x0 - view.x1, box.y0 + box.y1 - view.y0 - view.y1);
    return boxes.sort((a, b) => offCentre(a) - offCentre(b));
  }

  private async request(box: Box, source: PictureSource): Promise<void> {
    const key = keyOf(box);
    if (this.requested.size >= MAX_REQUESTS || this.requested.has(key) || this.failed === source) return;
    const request = { box, source };
    this.requested.set(key, request);
    try {
      const picture = await source(box);
      if (this.node.destroyed) return;
      this.chunks.get(key)?.view.destroy();
      this.chunks.set(key, { ...request, view: chunkView(picture) });
    } catch (error) {
      if (this.node.destroyed) return;
      this.failed = source;
      this.untold = [error];
    }
    this.requested.delete(key);
    this.onArrival();
  }

  /** Also drops what is not from `source`, if one is given, so that an old picture never comes back into view. */
  private evict(limit: number, source: PictureSource | null): void {
    for (const [key, chunk] of this.chunks) {
      if (this.chunks.size <= limit && (!source || chunk.source === source)) continue;
      chunk.view.destroy();
      this.chunks.delete(key);
    }
  }
}

function chunkSide(camera: Camera, pixelRatio: number): number {
  return CHUNK_PIXELS * 2 ** Math.floor(Math.log2(MAX_STRETCH / (camera.scale * pixelRatio)));
}

function sideOf(box: Box): number {
  return box.x1 - box.x0;
}

function keyOf(box: Box): string {
  return `${box.x0} ${box.y0} ${sideOf(box)}`;
}
