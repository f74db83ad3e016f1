import { GlProgram } from 'pixi.js';
import { HATCH_PERIOD } from '../engine/picture/paint.ts';

/** pixi binds these three for every mesh. */
const PLACEMENT = `#version 300 es
  uniform mat3 uProjectionMatrix;
  uniform mat3 uWorldTransformMatrix;
  uniform mat3 uTransformMatrix;
  in vec2 aPosition;
  vec4 place() {
    return vec4((uProjectionMatrix * uWorldTransformMatrix * uTransformMatrix * vec3(aPosition, 1.0)).xy, 0.0, 1.0);
  }`;

const TEXTURED = `${PLACEMENT}
  in vec2 aUV;
  out vec2 vUV;
  void main() {
    gl_Position = place();
    vUV = aUV;
  }`;

/** Paints a shape as `engine/picture/coverage.ts` does, so that the two kinds of chunk can lie side by side. */
export const SHAPE_PROGRAM = GlProgram.from({
  name: 'shapes',
  preferredFragmentPrecision: 'highp',
  vertex: `${PLACEMENT}
    in vec4 aSides;
    in vec3 aColour;
    in vec3 aPaint;
    out vec4 vSides;
    flat out vec3 vColour;
    flat out vec3 vPaint;
    void main() {
      gl_Position = place();
      vSides = aSides * uTransformMatrix[0][0];
      vColour = aColour;
      vPaint = aPaint;
    }`,
  fragment: `#version 300 es
    in vec4 vSides;
    flat in vec3 vColour;
    flat in vec3 vPaint;
    out vec4 colour;
    void main() {
      vec2 inset = min(vSides.xy, vSides.zw);
      vec2 pixel = floor(gl_FragCoord.xy);
      bool onHatch = vPaint.z != 0.0 && mod(pixel.x - vPaint.z * pixel.y + 0.5, ${HATCH_PERIOD}.0) < 1.0;
      colour = vec4(vColour, 1.0) * (onHatch || min(inset.x, inset.y) < 1.0 ? vPaint.y : vPaint.x);
    }`,
});

/** In place of pixi's sprite shader, whose choice among many textures is slow where WebGL runs in software. */
export const COVERAGE_PROGRAM = GlProgram.from({
  name: 'coverage',
  vertex: TEXTURED,
  fragment: `#version 300 es
    uniform sampler2D uPixels;
    in highp vec2 vUV;
    out vec4 colour;
    void main() {
      colour = texture(uPixels, vUV);
    }`,
});

/** Windows under the minimum are striped, and those over the maximum cross-hatched. */
export const HEATMAP_PROGRAM = GlProgram.from({
  name: 'heatmap',
  preferredFragmentPrecision: 'highp',
  vertex: TEXTURED,
  fragment: `#version 300 es
    uniform sampler2D uCells;
    uniform sampler2D uRamp;
    uniform float uOpacity;
    uniform float uPixelRatio;
    in vec2 vUV;
    out vec4 colour;
    void main() {
      vec4 cell = texture(uCells, vUV);
      vec2 pixel = floor(gl_FragCoord.xy / uPixelRatio);
      bool rising = mod(pixel.x - pixel.y + 0.5, 8.0) < 1.0;
      bool falling = mod(pixel.x + pixel.y + 0.5, 8.0) < 1.0;
      colour = vec4(texture(uRamp, vec2(cell.r, 0.5)).rgb, 1.0) * uOpacity * cell.a;
      if (cell.g > 0.5 && rising) colour = mix(colour, vec4(1.0, 0.55, 0.5, 1.0), 0.8);
      if (cell.b > 0.5 && (rising || falling)) colour = vec4(0.7, 0.0, 0.1, 1.0);
    }`,
});
