import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, workspace } from './run.ts';

async function view(folder, ...files) {
  const server = spawn(process.execPath, [CLI, 'view', ...files, '--port', '0', '--no-open', '--json'], {
    cwd: folder,
  });
  onTestFinished(() => void server.kill());
  const { hostname, port } = new URL(JSON.parse(await once(server.stdout, 'data')).url);
  const request = async (path, headers = {}) => {
    const [response] = await once(get({ hostname, port, path, headers }), 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
  return { hostname, port, request };
}

test('view serves an isolated page, and a config with its other files', async () => {
  const { folder, read } = workspace();
  const { hostname, request } = await view(folder, 'small.config');
  expect(hostname).toBe('127.0.0.1');
  const { body, headers } = await request('/');
  expect(body).toContain('<meta name="fillwright-files" content="files.json">');
  expect(headers['cross-origin-opener-policy']).toBe('same-origin');
  expect(headers['cross-origin-embedder-policy']).toBe('require-corp');
  const files = JSON.parse((await request('/files.json')).body);
  expect(files.map(({ name }) => name)).toEqual(['small.config', 'small.cut', 'rule.dat', 'process.dat']);
  for (const { name, url } of files) expect((await request(`/${url}`)).body).toBe(read(name));
});

test('view serves nothing else, and only under its own name', async () => {
  const { port, request } = await view(workspace().folder, 'small.config');
  for (const path of ['/small.txt', '/files/4', '/../node/cli.js', '/%2e%2e/node/cli.js']) {
    expect((await request(path)).status).toBe(404);
  }
  expect((await request('/files.json', { host: `localhost.example:${port}` })).status).toBe(403);
  expect((await request('/files.json', { host: `localhost:${port}` })).status).toBe(200);
});

test('view with no files serves the plain page, and a second one says that the port is taken', async () => {
  const { folder, run } = workspace();
  const { port, request } = await view(folder);
  expect(await request('/')).toMatchObject({ status: 200, body: expect.not.stringContaining('fillwright-files') });
  const stderr = `error: Port ${port} is in use. Choose another with --port.\n`;
  expect(run(`view --port ${port} --no-open`)).toMatchObject({ status: 2, stderr });
});
