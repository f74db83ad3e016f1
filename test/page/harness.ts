import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, type Browser, type BrowserContext, type Page } from 'playwright-core';
import { ADVICE, findChromium } from '../../scripts/find-chromium.js';
import { CATALOGUE } from '../../src/examples/catalogue.ts';

const PAGE_FOLDER = process.env.FILLWRIGHT_PAGE ?? fileURLToPath(new URL('../../dist/page', import.meta.url));

/** Not the root, so that every test also shows that the page works from a sub-path. */
const BASE = '/tools/fillwright/';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/**
 * Headless, with software WebGL, and without the browser's own calls to the network. Tests also keep the rest of the
 * page off the emulated GPU, which saves a third of their time.
 */
export function launchBrowser(flags = ['--disable-gpu-compositing']): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(ADVICE);
  const quiet = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];
  return chromium.launch({
    executablePath,
    args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', ...quiet, ...flags],
  });
}

/** Serves the built page on a free loopback port, as a static host would. */
async function servePage(isolated: boolean) {
  const served = new Set<string>();
  const server = createServer(({ url = '' }, response) => {
    const { pathname } = new URL(url, 'http://127.0.0.1');
    const file = join(PAGE_FOLDER, pathname.slice(BASE.length) || 'index.html');
    if (!pathname.startsWith(BASE) || !existsSync(file) || !statSync(file).isFile()) response.writeHead(404).end();
    else {
      served.add(file);
      response
        .writeHead(200, { 'Content-Type': TYPES[extname(file)], ...(isolated && ISOLATION) })
        .end(readFileSync(file));
    }
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { server, served, url: `http://127.0.0.1:${(server.address() as { port: number }).port}${BASE}` };
}

export interface AppOptions {
  isolated?: boolean;
  colorScheme?: 'dark' | 'light';
  viewport?: { width: number; height: number };
  /** Where another tab has the page, so that the two share an origin. */
  url?: string;
  /** Runs before the page is loaded. */
  prepare?: (page: Page) => Promise<unknown>;
}

export type App = Awaited<ReturnType<typeof openApp>>;

/** The built page in a new tab, with the few things that every test does to it. */
export async function openApp(browser: Browser | BrowserContext, options: AppOptions = {}) {
  const { isolated = true, colorScheme = 'dark', viewport = { width: 1280, height: 720 }, prepare } = options;
  const { server, served, url } = options.url
    ? { server: null, served: new Set<string>(), url: options.url }
    : await servePage(isolated);
  const page = await browser.newPage({ viewport, colorScheme });
  page.setDefaultTimeout(90_000);

  /** Uncaught errors, console errors (which include breaches of the security policy) and requests elsewhere. */
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => request.url().includes(new URL(url).origin) || faults.push(request.url()));
  await prepare?.(page);
  await page.goto(url);

  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const settled = async () => {
    await page.getByTestId('violations').waitFor();
    await page.locator('[aria-busy="true"]').first().waitFor({ state: 'detached' });
  };

  const isOpen = () => page.getByTestId('design-name').isVisible();
  const menuItem = async (menu: string, name: string) => {
    await button(menu).click();
    return page.getByRole('menuitem', { name });
  };

  const app = {
    page,
    url,
    faults,
    /** The files that the page and its workers have asked for. */
    served,
    button,
    /** Waits until every figure is current and the canvas is fully drawn. */
    settled,
    /** The number that an element of the status bar or a panel holds. */
    value: async (testId: string) => Number((await page.getByTestId(testId).getAttribute('data-value')) ?? NaN),

    /** Opens a menu of the toolbar, and gives that item of it. */
    menuItem,

    /** From the welcome screen, or in place of the open design. */
    async openExample(name: string) {
      const { title } = CATALOGUE.find((entry) => entry.name === name)!;
      await ((await isOpen()) ? await menuItem('Examples', title) : page.getByTestId(`example-${name}`)).click();
      await settled();
    },

    /** Likewise. It waits until they have been read, which need not open a design. */
    async openFiles(files: { name: string; bytes: Uint8Array }[]) {
      await app.pick((await isOpen()) ? await menuItem('Open', 'Files or a zip…') : button('Choose files…'), files);
      await page.getByText('Opening…').waitFor({ state: 'detached' });
    },

    /** The file that `act` makes the page download. */
    async downloaded(act: () => Promise<unknown>) {
      const [download] = await Promise.all([page.waitForEvent('download'), act()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },

    /** Clicks something that opens the file picker, and picks paths or files that exist only in memory. */
    async pick(opener: { click(): Promise<void> }, files: string | string[] | { name: string; bytes: Uint8Array }[]) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), opener.click()]);
      const payload = (file) =>
        typeof file === 'string' ? file : { name: file.name, mimeType: 'text/plain', buffer: Buffer.from(file.bytes) };
      await chooser.setFiles(Array.isArray(files) ? files.map(payload) : files);
    },

    /** Drops files or folders from the disk on the window, as the desktop does. */
    async drop(paths: string[]) {
      const session = await page.context().newCDPSession(page);
      const data = { items: [], files: paths, dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
        await session.send('Input.dispatchDragEvent', { type, x: 600, y: 100, data });
      }
    },

    async close() {
      await page.close();
      server?.close();
    },
  };
  return app;
}
