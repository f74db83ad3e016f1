import { Buffer, BufferImageSource, BufferUsage, Geometry, Mesh, MeshGeometry, Shader, type Container } from 'pixi.js';
import type { Picture } from '../engine/picture/chunk.ts';
import { CHUNK_PIXELS } from '../engine/picture/paint.ts';
import { VERTEX_FLOATS, type TrianglePicture } from '../engine/picture/triangles.ts';
import { COVERAGE_PROGRAM, SHAPE_PROGRAM } from './shaders.ts';

/** A chunk's picture on the GPU, `CHUNK_PIXELS` wide until it is scaled. */
export interface ChunkView {
  readonly node: Container;
  destroy(): void;
}

const shapeShader = new Shader({ glProgram: SHAPE_PROGRAM, resources: {} });
const corners = Float32Array.of(0, 0, 1, 0, 1, 1, 0, 1);
const square = new MeshGeometry({ positions: corners.map((at) => at * CHUNK_PIXELS), uvs: corners });

export function chunkView(picture: Picture): ChunkView {
  if (picture.kind === 'triangles') return triangleView(picture);
  const source = rgbaSource(new Uint8Array(picture.pixels.buffer), CHUNK_PIXELS, CHUNK_PIXELS, 'linear');
  const shader = new Shader({ glProgram: COVERAGE_PROGRAM, resources: { uPixels: source } });
  const node = new Mesh({ geometry: square, shader });
  return {
    node,
    destroy() {
      node.destroy();
      shader.destroy();
      source.destroy();
    },
  };
}

export function rgbaSource(
  resource: Uint8Array,
  width: number,
  height: number,
  scaleMode: 'linear' | 'nearest',
): BufferImageSource {
  const alphaMode = 'premultiplied-alpha';
  return new BufferImageSource({ resource, width, height, scaleMode, alphaMode, format: 'rgba8unorm' });
}

function triangleView({ vertices, indices }: TrianglePicture): ChunkView {
  const buffer = new Buffer({ data: vertices, usage: BufferUsage.VERTEX });
  const stride = 4 * VERTEX_FLOATS;
  const geometry = new Geometry({
    attributes: {
      aPosition: { buffer, stride, offset: 0, format: 'float32x2' },
      aSides: { buffer, stride, offset: 8, format: 'float32x4' },
      aColour: { buffer, stride, offset: 24, format: 'float32x3' },
      aPaint: { buffer, stride, offset: 36, format: 'float32x3' },
    },
    indexBuffer: indices,
  });
  const node = new Mesh({ geometry, shader: shapeShader });
  return {
    node,
    destroy() {
      node.destroy();
      geometry.destroy(true);
    },
  };
}
