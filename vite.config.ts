import { availableParallelism } from 'node:os';
import react from '@vitejs/plugin-react';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';

/** Designs are confidential, so the page may reach no origin but its own. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Only in the built page: the development server injects inline scripts and styles. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY }, injectTo: 'head-prepend' },
  ],
};

/** pixi's entry point sets these up for its side effects: events, sprite sheets, masks and other kinds of texture. */
const UNUSED_PIXI = /pixi\.js\/lib\/(environment-\w+\/\w+All|(spritesheet|rendering)\/init)\.mjs$/;

const withoutUnusedPixi: Plugin = {
  name: 'without-unused-pixi',
  apply: 'build',
  enforce: 'pre',
  load: (id) => (UNUSED_PIXI.test(id) ? 'export {};' : null),
};

/** The port is fixed because the browser keeps what it stores per port. The headers let workers share memory. */
const server = {
  host: '127.0.0.1',
  port: 5177,
  strictPort: true,
  headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' },
};

export default defineConfig({
  base: './',
  plugins: [react(), contentSecurityPolicy, withoutUnusedPixi],
  server,
  preview: server,
  worker: {
    format: 'es',
    rolldownOptions: {
      // HiGHS imports it only when it runs in Node.
      external: ['node:module'],
    },
  },
  build: {
    outDir: 'dist/page',
    target: 'es2023',
    assetsInlineLimit: 0,
    // One sheet keeps the rules in one order, whichever part of the page is loaded first.
    cssCodeSplit: false,
    reportCompressedSize: false,
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      // The command line loads these readers on demand. The engine needs them from the start, for its autosaves.
      onLog(level, log, report) {
        if (log.code !== 'INEFFECTIVE_DYNAMIC_IMPORT' || !log.message.includes('formats/technology/'))
          report(level, log);
      },
    },
  },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/setup.ts',
    // The browser tests mostly wait, so even two cores run two files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Files share a process, so that the source is loaded and compiled once in each.
    isolate: false,
    // Only there to end a hang: no test may depend on how fast the machine is.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
