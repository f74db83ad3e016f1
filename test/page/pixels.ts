import type { App } from './harness.ts';

export type Rgb = number[];

/** What the user sees of the canvas, without the controls that lie on it. */
export async function canvasPixels({ page, settled }: App) {
  await settled();
  const clip = (await page.locator('canvas').boundingBox())!;
  const png = await page.screenshot({ clip });
  const { width, height, base64 } = await page.evaluate(async (encoded) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(encoded), (char) => char.charCodeAt(0))]));
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
    context.drawImage(image, 0, 0);
    const origin = document.querySelector('canvas')!.getBoundingClientRect();
    for (const control of document.querySelectorAll('.stage .card')) {
      const box = control.getBoundingClientRect();
      context.clearRect(box.x - origin.x - 24, box.y - origin.y - 24, box.width + 48, box.height + 48);
    }
    const { data } = context.getImageData(0, 0, width, height);
    let text = '';
    for (let at = 0; at < data.length; at += 8192) text += String.fromCharCode(...data.subarray(at, at + 8192));
    return { width, height, base64: btoa(text) };
  }, png.toString('base64'));
  const data = Buffer.from(base64, 'base64');

  return {
    data,
    at: (x: number, y: number): Rgb => {
      const at = 4 * (Math.floor(y - clip.y) * width + Math.floor(x - clip.x));
      return [...data.subarray(at, at + 3)];
    },
    /** The share of the canvas whose colour passes the test. */
    share(passes: (colour: Rgb) => boolean) {
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] > 0 && passes([data[at], data[at + 1], data[at + 2]])) count++;
      }
      return count / (width * height);
    },
  };
}

/** Where a point of the layout is in the window, from what the status bar says of two points under the mouse. */
export async function screenPoint({ page }: App, x: number, y: number) {
  const read = async (left: number, top: number) => {
    await page.mouse.move(left, top);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    return (await page.getByTestId('cursor').innerText()).split(',').map(parseFloat);
  };
  const [x0, y0] = await read(400, 200);
  const [x1, y1] = await read(700, 400);
  return {
    x: 400 + (300 * (x - x0)) / (x1 - x0),
    y: 200 + (200 * (y - y0)) / (y1 - y0),
    micronsPerPixel: (x1 - x0) / 300,
  };
}

/** In the dark theme. */
export const isBackground = (colour: Rgb) => colour.join() === '9,12,17';
export const isCritical = ([red, green, blue]: Rgb) => red > 170 && green > 155 && blue < 130;
export const isFirstLayer = ([red, green, blue]: Rgb) => blue > 90 && blue > 2.5 * red && blue > 1.6 * green;
export const isSecondLayer = ([red, green, blue]: Rgb) => red > 90 && red > 2 * green && red > 1.4 * blue;
