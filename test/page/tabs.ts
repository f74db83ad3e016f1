import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Browser, BrowserContext } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser, openApp, type App, type AppOptions } from './harness.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** One browser for the test file. After each test, no tab may have had a fault. */
export function browserTabs() {
  let browser: Browser;
  let context: BrowserContext | undefined;
  let shared: App | undefined;
  let own: App[] = [];

  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(async () => {
    await shared?.close();
    await browser.close();
  });
  afterEach(async ({ task }) => {
    const used = shared ? [...own, shared] : own;
    for (const app of own) await app.close();
    await context?.close();
    // A test that failed may have left the tab in any state.
    if (task.result?.state === 'fail') shared = void (await shared?.close());
    [own, context] = [[], undefined];
    expect(used.flatMap((app) => app.faults.splice(0))).toEqual([]);
  });

  return {
    /** The tab that the file's tests take turns in, each opening its own design. A new tab costs seconds. */
    shared: async () => (shared ??= await openApp(browser)),

    /** A tab on the welcome screen, until the test ends. Those of one test have the same origin and storage. */
    async fresh({ colorScheme = 'dark', ...options }: AppOptions = {}) {
      context ??= await browser.newContext({ viewport: { width: 1280, height: 720 }, colorScheme });
      own.push(await openApp(context, { ...options, url: own[0]?.url }));
      return own.at(-1)!;
    },
  };
}

/** What axe finds in the page or a part of it, and the parts that are too wide for their place. */
export async function accessibilityFaults({ page }: App, selector = 'html') {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  return page.evaluate(async (selector) => {
    const { violations } = await window.axe.run(selector === 'html' ? document : selector, {
      resultTypes: ['violations'],
    });
    const wide = [...document.querySelectorAll('body, .panel, .toolbar, .tabs')].filter(
      (it) => it.scrollWidth > it.clientWidth,
    );
    return [
      ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      ...wide.map((it) => `too wide: ${it.className}`),
    ];
  }, selector);
}
