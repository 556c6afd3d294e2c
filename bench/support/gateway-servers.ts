import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { createInterface } from 'node:readline';
import type { Config } from '../../gateway/model.ts';

const CLI = path.join(import.meta.dirname, '../../bin/magemix.js');

export const REPLY: string = JSON.stringify({
  recommendations: Array.from({ length: 8 }, (_, index) => ({ sku: `24-WB0${index}` })),
});

/** What the widget sends from a product page, for a shopper who has seen three others. */
export function requestFor(sku: string): string {
  const views = [1, 2, 3].map((day) => ({ sku: `24-MB0${day}`, date: `2026-01-0${day}T10:00:00.000Z` }));
  return JSON.stringify({
    context: {
      sku,
      pageType: 'product',
      store: 'default',
      currency: 'USD',
      cartSkus: ['24-UG06'],
      views,
      purchases: [],
    },
    limit: 6,
  });
}

export interface Served {
  url: string;
  memory(): Promise<NodeJS.MemoryUsage>;
  /** Processor time so far, which a busy machine changes less than it does a rate. */
  microseconds(): Promise<number>;
  stop(): Promise<void>;
}

export interface Upstream {
  calls: number;
  answer(response: ServerResponse): void;
}

/** Runs `magemix gateway` in its own process, with a token server and an upstream in this one. */
export async function withGateway<Value>(
  folder: string,
  work: (gateway: Served, upstream: Upstream) => Promise<Value>,
  settings?: Partial<Config['upstream']>,
): Promise<Value> {
  const upstream: Upstream = { calls: 0, answer: (response) => response.end(REPLY) };
  const server = createServer((request, response) => {
    request.resume();
    if (request.url === '/token') return void response.end('{"access_token":"token","expires_in":86399}');
    upstream.calls++;
    upstream.answer(response);
  });
  await once(server.listen({ port: 0, host: '127.0.0.1', backlog: 4096 }), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const file = path.join(folder, 'gateway.json');
  const config = {
    upstream: { url, ...settings },
    ims: { tokenUrl: `${url}/token`, clientId: 'bench' },
    cors: { origins: ['https://shop.example'] },
    // Every request is counted, and none is refused.
    limits: { requestsPerMinute: 1_000_000_000 },
  };
  writeFileSync(file, JSON.stringify(config));
  let gateway: Served | undefined;
  try {
    gateway = await serve(CLI, ['gateway', '--config', file, '--port', '0']);
    return await work(gateway, upstream);
  } finally {
    await gateway?.stop();
    server.closeAllConnections();
    server.close();
  }
}

export function serveBare(): Promise<Served> {
  return serve(path.join(import.meta.dirname, 'gateway-bare.js'), [REPLY]);
}

async function serve(script: string, args: string[]): Promise<Served> {
  const child = fork(script, args, {
    execArgv: ['--expose-gc', '--require', path.join(import.meta.dirname, 'gateway-probe.cjs')],
    env: { MAGEMIX_CLIENT_SECRET: 'secret' },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const exited = once(child, 'exit');
  const url = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout!).on(
      'line',
      (line) => line.includes('"url"') && resolve(JSON.parse(line).url),
    );
    void exited.then(() => reject(new Error(`${script} did not start.`)));
  });
  const ask = async <Answer>(question: string): Promise<Answer> => {
    child.send(question);
    return (await once(child, 'message'))[0];
  };
  return {
    url,
    memory: () => ask('memory'),
    microseconds: () => ask('time'),
    async stop() {
      child.kill();
      await exited;
    },
  };
}
