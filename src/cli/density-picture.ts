import { interpolateViridis } from 'd3-scale-chromatic';
import { densityStats } from '../density/measure.ts';
import type { WindowGrid } from '../density/windows.ts';
import type { LayerRules } from '../design/technology.ts';
import { Bitmap, GLYPH_WIDTH } from './bitmap.ts';

export interface Panel {
  readonly rules: LayerRules;
  readonly densities: Float64Array;
}

export interface PicturedMap {
  readonly name: string;
  /** Of a window, at a pixel of the map. */
  colourAt(window: number, x: number, y: number): number;
}

/** In pixels. */
const PANEL_SIDE = 480;
const MARGIN = 16;
const LABEL_HEIGHT = 22;
const BAR_WIDTH = 300;
const BAR_HEIGHT = 14;
/** In characters. */
const LONGEST_LABEL = 24;

const COLOURS = Array.from({ length: 256 }, (_, k) => parseInt(interpolateViridis(k / 255).slice(1), 16));
export const colourOf = (share: number): number => COLOURS[Math.round(255 * share)];

/** A PNG with a heatmap for each layer, all on one scale. If they are `judged`, windows outside the limits are marked. */
export function densityPicture(windows: WindowGrid, panels: readonly Panel[], judged: boolean): Uint8Array {
  const densest = Math.max(...panels.map(({ densities }) => densityStats(densities).max));
  const topPercent = 20 * Math.max(1, Math.ceil(5 * densest));
  const maps = panels.map(({ rules, densities }): PicturedMap => ({
    name: rules.name,
    colourAt(k, x, y) {
      const low = judged && densities[k] < rules.minDensity && x % 5 === 2 && y % 5 === 2;
      const high = judged && densities[k] > rules.maxDensity && (x - y) % 8 === 0;
      return low ? 0xffffff : high ? 0x000000 : colourOf((100 * densities[k]) / topPercent);
    },
  }));
  return mapsPicture(windows, maps, (share) => `${topPercent * share}%`);
}

/** The maps side by side over a colour scale, whose start, middle and end `tickAt` labels. */
export function mapsPicture(
  windows: WindowGrid,
  maps: readonly PicturedMap[],
  tickAt: (share: number) => string,
  caption = '',
): Uint8Array {
  const longest = Math.max(windows.columns, windows.rows);
  const scale = longest > PANEL_SIDE ? PANEL_SIDE / longest : Math.floor(PANEL_SIDE / longest);
  const width = Math.ceil(windows.columns * scale);
  const height = Math.ceil(windows.rows * scale);
  const across = Math.ceil(Math.sqrt(maps.length));
  const pitchX =
    Math.max(width, ...maps.map(({ name }) => Math.min(name.length, LONGEST_LABEL) * GLYPH_WIDTH)) + MARGIN;
  const pitchY = LABEL_HEIGHT + height + MARGIN;
  const barTop = MARGIN + Math.ceil(maps.length / across) * pitchY;
  const bitmap = new Bitmap(
    MARGIN + Math.max(across * pitchX, BAR_WIDTH + MARGIN, caption.length * GLYPH_WIDTH + MARGIN),
    barTop + BAR_HEIGHT + (caption ? 3 : 2) * LABEL_HEIGHT,
  );

  maps.forEach(({ name, colourAt }, k) => {
    const left = MARGIN + (k % across) * pitchX;
    const top = MARGIN + Math.floor(k / across) * pitchY + LABEL_HEIGHT;
    bitmap.label(left, top - LABEL_HEIGHT, name.slice(0, LONGEST_LABEL));
    for (let y = 0; y < height; y++) {
      const row = windows.rows - 1 - Math.floor((y * windows.rows) / height);
      for (let x = 0; x < width; x++) {
        const column = Math.floor((x * windows.columns) / width);
        bitmap.paint(left + x, top + y, 1, 1, colourAt(row * windows.columns + column, x, y));
      }
    }
  });

  for (let x = 0; x < BAR_WIDTH; x++) bitmap.paint(MARGIN + x, barTop, 1, BAR_HEIGHT, colourOf(x / (BAR_WIDTH - 1)));
  for (const share of [0, 0.5, 1]) {
    const text = tickAt(share);
    bitmap.label(MARGIN + share * (BAR_WIDTH - text.length * GLYPH_WIDTH), barTop + BAR_HEIGHT + 6, text);
  }
  bitmap.label(MARGIN, barTop + BAR_HEIGHT + LABEL_HEIGHT + 10, caption);
  return bitmap.png();
}
