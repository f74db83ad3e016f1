import type { Heatmap } from '../../engine/heatmap.ts';
import type { Point } from '../../render/camera.ts';
import { heatColour, parseColour } from '../../render/colours.ts';
import { themeColour } from '../../store/theme.ts';

function blankCanvas(width: number, height: number): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  if (!context) throw new Error('This browser cannot make pictures.');
  context.font = '12px Inter, system-ui, sans-serif';
  context.textBaseline = 'middle';
  return context;
}

const RAMP = Array.from({ length: 256 }, (_, k) => parseColour(heatColour(k / 255)));

function paintRamp(
  context: CanvasRenderingContext2D,
  [low, high]: readonly string[],
  left: number,
  middle: number,
  width: number,
): void {
  const ink = context.fillStyle;
  context.textAlign = 'right';
  context.fillText(low, left - 6, middle);
  context.textAlign = 'left';
  context.fillText(high, left + width + 6, middle);
  for (let x = 0; x < width; x++) {
    context.fillStyle = heatColour(x / (width - 1));
    context.fillRect(left + x, middle - 5, 1, 10);
  }
  context.fillStyle = ink;
}

export interface Caption {
  readonly title: string;
  readonly bar: { readonly text: string; readonly pixels: number };
  /** Corners are CSS pixels on the view. */
  readonly regions: readonly { readonly name: string; readonly colour: string; readonly corners: readonly Point[] }[];
  /** The colour scales in the picture, with the values at their ends. */
  readonly scales: readonly { readonly title: string; readonly ends: readonly string[] }[];
}

const LINE = 26;

/** The view as a PNG, with lines under it that say what it shows. */
export async function captionedPng(
  view: HTMLCanvasElement,
  { title, bar, regions, scales }: Caption,
): Promise<Uint8Array> {
  const ratio = window.devicePixelRatio;
  const context = blankCanvas(view.width, view.height + Math.round(ratio * LINE * (1 + scales.length)));
  context.drawImage(view, 0, 0);
  context.scale(ratio, ratio);
  for (const { name, colour, corners } of regions) {
    Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: 1.5 });
    context.stroke(new Path2D(`M${corners.map(({ x, y }) => `${x} ${y}`).join('L')}Z`));
    const [first] = corners.toSorted((a, b) => a.y - b.y || a.x - b.x);
    context.fillText(name, first.x, first.y - 9);
  }
  context.setTransform(ratio, 0, 0, ratio, 0, view.height);
  context.fillStyle = themeColour('--panel');
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  const width = view.width / ratio;
  context.fillStyle = themeColour('--text');
  context.fillText(title, 10, LINE / 2, Math.max(1, width - 220));
  context.fillRect(width - 70 - bar.pixels, LINE / 2 - 1, bar.pixels, 2);
  context.fillText(bar.text, width - 64, LINE / 2);
  scales.forEach(({ title, ends }, k) => {
    context.fillText(title, 10, LINE * (k + 1.5), Math.max(1, width - 290));
    paintRamp(context, ends, width - 200, LINE * (k + 1.5), 130);
  });
  const blob = await new Promise<Blob | null>((resolve) => context.canvas.toBlob(resolve));
  if (!blob) throw new Error('The browser could not encode the picture.');
  return new Uint8Array(await blob.arrayBuffer());
}

const MAP_SIDE = 240;

/** A heatmap with its scale, marked as on the canvas, as a `data:` address. */
export function heatmapPicture({ extent, cellExtent, columns, rows, cells }: Heatmap, ends: readonly string[]): string {
  const scale = MAP_SIDE / Math.max(extent.x1 - extent.x0, extent.y1 - extent.y0);
  const [width, height] = [extent.x1 - extent.x0, extent.y1 - extent.y0].map((length) => Math.ceil(length * scale));
  const cell = (at: number, from: number, to: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor(((at - from) / (to - from)) * count)));
  const image = new ImageData(width, height);
  for (let y = 0; y < height; y++) {
    const row = cell(extent.y1 - (y + 0.5) / scale, cellExtent.y0, cellExtent.y1, rows);
    for (let x = 0; x < width; x++) {
      const at = 4 * (row * columns + cell(extent.x0 + (x + 0.5) / scale, cellExtent.x0, cellExtent.x1, columns));
      const [rising, falling] = [(x + y) % 6 === 0, (x - y) % 6 === 0];
      const mark =
        cells[at + 2] && (rising || falling) ? [179, 0, 26] : cells[at + 1] && rising ? [255, 140, 128] : null;
      image.data.set([...(mark ?? RAMP[cells[at]]), 255], 4 * (y * width + x));
    }
  }
  const context = blankCanvas(MAP_SIDE, height + LINE);
  context.putImageData(image, (MAP_SIDE - width) / 2, 0);
  paintRamp(context, ends, 44, height + LINE / 2, MAP_SIDE - 88);
  return context.canvas.toDataURL();
}
