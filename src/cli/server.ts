import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { InputError } from '../design/input-error.ts';
import { baseName, type InputFile } from '../formats/input-file.ts';

interface Resource {
  readonly type: string;
  readonly body: Uint8Array;
}

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};
const BINARY = 'application/octet-stream';

const HEADERS = {
  // The first two isolate the page, which lets its workers share memory.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Content-Security-Policy': "connect-src 'self' blob: data:; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

/** Any port will do, so that an SSH tunnel works. Another name means that some site has pointed its own at us. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** Serves the built page and these files on the loopback address, and returns the page's address. */
export function serve(pageFolder: string, files: readonly InputFile[], port: number): Promise<string> {
  const resources = resourcesOf(pageFolder, files);
  const server = createServer(({ method, url = '', headers }, response) => {
    const send = (status: number, type: string, body: Uint8Array | string): void =>
      void response.writeHead(status, { ...HEADERS, 'Content-Type': type }).end(body);
    const resource = resources.get(url.replace(/\?.*/, '').replace(/^\/$/, '/index.html'));
    if (!OWN_HOST.test(headers.host ?? '')) send(403, 'text/plain', 'Open this page at 127.0.0.1 or localhost.\n');
    else if (method !== 'GET' && method !== 'HEAD') send(405, 'text/plain', 'This server only answers GET.\n');
    else if (!resource) send(404, 'text/plain', 'Not found.\n');
    else send(200, resource.type, resource.body);
  });
  return new Promise((resolve, reject) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) => {
      const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${message})`;
      reject(new InputError(`Port ${port} ${cause}. Choose another with --port.`));
    });
    server.listen(port, '127.0.0.1', () => resolve(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`));
  });
}

/** All that can be served, by path. It is read once, so no request ever reaches the disk. */
function resourcesOf(pageFolder: string, files: readonly InputFile[]): Map<string, Resource> {
  const indexPath = join(pageFolder, 'index.html');
  if (!existsSync(indexPath)) throw new InputError(`The page is missing from ${pageFolder}. Run "npm run build".`);
  const resources = new Map<string, Resource>();
  const add = (path: string, body: Uint8Array): void =>
    void resources.set(`/${encodeURI(path)}`, { type: TYPES[extname(path)] ?? BINARY, body });
  for (const path of readdirSync(pageFolder, { recursive: true, encoding: 'utf8' })) {
    const file = join(pageFolder, path);
    if (statSync(file).isFile()) add(path.replaceAll(sep, '/'), readFileSync(file));
  }
  if (files.length === 0) return resources;

  // The page matches a config's paths by their last part, so folders are needed only to tell namesakes apart.
  const distinct = new Set(files.map(({ name }) => baseName(name))).size === files.length;
  const list = files.map(({ name }, k) => ({ name: distinct ? baseName(name) : name, url: `files/${k}` }));
  list.forEach(({ url }, k) => add(url, files[k].bytes));
  add('files.json', Buffer.from(JSON.stringify(list)));
  const meta = '<meta name="fillwright-files" content="files.json">';
  add('index.html', Buffer.from(readFileSync(indexPath, 'utf8').replace('</head>', `${meta}</head>`)));
  return resources;
}
