import { Mesh, MeshGeometry, Shader, type TextureSource } from 'pixi.js';
import type { Heatmap } from '../engine/heatmap.ts';
import { intersect, isEmpty } from '../geometry/box.ts';
import { boxOnScreen, visibleBox, type Camera } from './camera.ts';
import { rgbaSource } from './chunk-view.ts';
import { heatColour, parseColour } from './colours.ts';
import { HEATMAP_PROGRAM } from './shaders.ts';

const RAMP_LENGTH = 256;

/** One quad over the part of the heatmap that is in view. */
export class HeatmapView {
  readonly node: Mesh<MeshGeometry, Shader>;
  private readonly shader: Shader;
  private heatmap: Heatmap | null = null;

  constructor() {
    const ramp = new Uint8Array(4 * RAMP_LENGTH);
    for (let k = 0; k < RAMP_LENGTH; k++) ramp.set([...parseColour(heatColour(k / (RAMP_LENGTH - 1))), 255], 4 * k);
    this.shader = new Shader({
      glProgram: HEATMAP_PROGRAM,
      resources: {
        uCells: rgbaSource(new Uint8Array(4), 1, 1, 'nearest'),
        uRamp: rgbaSource(ramp, RAMP_LENGTH, 1, 'linear'),
        look: { uOpacity: { value: 1, type: 'f32' }, uPixelRatio: { value: 1, type: 'f32' } },
      },
    });
    this.node = new Mesh({ geometry: new MeshGeometry({}), shader: this.shader });
  }

  arrange(camera: Camera, pixelRatio: number, heatmap: Heatmap | null, opacity: number): void {
    const box = heatmap && intersect(heatmap.extent, visibleBox(camera));
    this.node.visible = box !== null && !isEmpty(box);
    if (!heatmap || !box) return;
    const { resources } = this.shader;
    if (heatmap !== this.heatmap) {
      const old: TextureSource = resources.uCells;
      resources.uCells = rgbaSource(heatmap.cells, heatmap.columns, heatmap.rows, 'nearest');
      old.destroy();
      this.heatmap = heatmap;
    }
    Object.assign(resources.look.uniforms, { uOpacity: opacity, uPixelRatio: Math.round(pixelRatio) || 1 });

    const { x0, y0, x1, y1 } = boxOnScreen(camera, box);
    const cells = heatmap.cellExtent;
    const u = (x: number): number => (x - cells.x0) / (cells.x1 - cells.x0);
    const v = (y: number): number => (y - cells.y0) / (cells.y1 - cells.y0);
    const [left, right, top, bottom] = [u(box.x0), u(box.x1), v(box.y1), v(box.y0)];
    this.node.geometry.positions = Float32Array.of(x0, y0, x1, y0, x1, y1, x0, y1).map((at) => at * pixelRatio);
    this.node.geometry.uvs = Float32Array.of(left, top, right, top, right, bottom, left, bottom);
  }
}
