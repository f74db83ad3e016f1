import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vite';

/** Libraries are bundled too: Node starts much sooner from a few files than from a tree of packages. */
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  // HiGHS finds its WebAssembly beside itself.
  ssr: { noExternal: true, external: ['highs'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    emptyOutDir: true,
    minify: true,
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', worker: 'workers/node-worker.ts' },
      // All in one folder, because the code finds the worker and the page from its own address.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
  plugins: [{ name: 'executable', writeBundle: ({ dir = '' }) => chmodSync(join(dir, 'cli.js'), 0o755) }],
});
