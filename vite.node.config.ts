import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { defineConfig, type Plugin } from 'vite';

const API = 'src/api/index.ts';

const packageFiles: Plugin = {
  name: 'package-files',
  generateBundle() {
    const source = ts.transpileDeclaration(readFileSync(API, 'utf8'), {}).outputText;
    this.emitFile({ type: 'asset', fileName: 'index.d.ts', source });
  },
  writeBundle: ({ dir = '' }) => chmodSync(join(dir, 'cli.js'), 0o755),
};

/** Libraries are bundled too: Node starts much sooner from a few files than from a tree of packages. */
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  // HiGHS and TensorFlow.js find their WebAssembly beside themselves.
  ssr: { noExternal: true, external: ['highs', '@tensorflow/tfjs-core', '@tensorflow/tfjs-backend-wasm'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    emptyOutDir: true,
    minify: true,
    ssrEmitAssets: true,
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: { index: API, cli: 'src/cli/main.ts', worker: 'workers/node-worker.ts' },
      // All in one folder, because the code finds the worker and the page from its own address.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
  plugins: [packageFiles],
});
