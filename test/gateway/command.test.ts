import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, hold, mockUpstream, PATIENTLY } from './harness.ts';

const CLI = path.join(import.meta.dirname, '../../bin/magemix.js');
const upstream = { url: 'http://127.0.0.1:1/' };

function run(content, args = ['--config', 'gateway.json', '--port', '0'], files = {}) {
  const cwd = folderWith({ 'gateway.json': content, ...files });
  const child = spawn(process.execPath, [CLI, 'gateway', ...args], { cwd, env: {} });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (output[name] += chunk));
  async function logged(event) {
    const find = () =>
      output.stdout
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line))
        .find((line) => line.event === event);
    await expect.poll(find, PATIENTLY).toBeDefined();
    return find();
  }
  return { child, output, logged, status: once(child, 'close').then(([status]) => status) };
}

test('serves on loopback, and on SIGTERM answers what is in progress and exits', async () => {
  const mock = await mockUpstream();
  const config = {
    upstream: { url: mock.url, timeoutMs: 30_000 },
    hooks: { beforeAll: { composer: './hook.mjs' } },
  };
  const { child, logged, status } = run(`\ufeff${JSON.stringify(config)}`, undefined, {
    'hook.mjs': "setInterval(() => {}, 1000); export default () => ({ status: 'SUCCESS' });",
  });
  const { url } = await logged('listening');
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(await (await fetch(`${url}/health`)).json()).toEqual({ status: 'ok', cache: 'memory' });

  const post = (body) => fetch(`${url}/recommendations`, { method: 'POST', body, duplex: 'half' });
  const large = 'x'.repeat(70_000);
  expect((await post(large)).status).toBe(413);
  expect((await post(new Blob([large]).stream())).status).toBe(413);

  const release = hold(mock);
  const reply = post('{"context":{},"limit":4}');
  await expect.poll(() => mock.calls, PATIENTLY).toHaveLength(1);
  child.kill('SIGTERM');
  await logged('stopping');
  release();
  expect(await (await reply).json()).toEqual({ recommendations: ['BAG', 'call-1'] });
  expect(await status).toBe(0);
});

test.each([
  ['{}', undefined, 'gateway.json: upstream is required.'],
  ['{\n"a": 1,\n}', undefined, 'gateway.json:3 is not JSON'],
  ['{ "secret": hush }', undefined, 'is not JSON'],
  ['{}', [], '--config FILE'],
  ['{}', ['--config', 'none.json'], 'none.json does not exist'],
  ['{}', ['--config', 'gateway.json', '--port', '70000'], '--port must be'],
])('%j with %j exits with 2', async (content, args, message) => {
  const { output, status } = run(content, args);
  expect(await status).toBe(2);
  expect(output.stderr).toContain(message);
  expect(output.stderr).not.toContain('hush');
});

test('says when the port is taken', async () => {
  const { port } = new URL((await mockUpstream()).url);
  const { output, status } = run(JSON.stringify({ upstream }), ['--config', 'gateway.json', '--port', port]);
  expect(await status).toBe(2);
  expect(output.stderr).toContain(`Port ${port} is in use`);
});
