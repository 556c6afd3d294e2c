import { execFile, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { listen, openGateway } from '../../../gateway/node/index.ts';
import { SECRET, serve } from './support.ts';

const DOCS = readFileSync(path.join(import.meta.dirname, '../../../docs/gateway/events.md'), 'utf8');

test("the docs' curl line flushes the product's replies and no others", async ({ skip }) => {
  const missing = ['sh', 'curl', 'openssl'].filter((tool) => spawnSync(tool, ['--version']).error);
  if (missing.length) skip(`${missing.join(' and ')} must be installed`);

  const upstream = await serve((_, response) => response.end('{"recommendations":[]}'));
  const env = { MAGEMIX_EVENTS_SECRET: SECRET };
  const config = { upstream: { url: upstream.url, timeoutMs: 60_000 } };
  const { url, close } = await listen(await openGateway(config, { env, log() {} }), { port: 0 });
  onTestFinished(close);
  const countMisses = async () => {
    for (const sku of ['24-MB01', 'other']) {
      const body = JSON.stringify({ context: { sku } });
      await (await fetch(`${url}/recommendations`, { method: 'POST', body })).text();
    }
    return upstream.asked.length;
  };
  expect([await countMisses(), await countMisses()]).toEqual([2, 2]);

  const script = /```sh\r?\n(body=[^`]+)```/.exec(DOCS)![1]!.replaceAll('\r', '');
  const { stdout } = await promisify(execFile)('sh', ['-c', script], {
    env: { ...env, GATEWAY: url, PATH: process.env.PATH },
  });
  expect(DOCS).toContain(`It prints \`${stdout}\``);
  expect(await countMisses()).toBe(3);
});
