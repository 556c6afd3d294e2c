import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import type { Gateway } from '../gateway.ts';

const RECEIVE_TIMEOUT_MS = 15_000;
/** Longer than load balancers keep an idle connection, so that they never send on one that is closing. */
const KEEP_ALIVE_MS = 65_000;
/** Inside the ten seconds that Docker allows. */
const GRACE_MS = 8000;

export interface Listener {
  url: string;
  /** Answers the requests in progress, then closes the server and the gateway. */
  close(): Promise<void>;
}

/** Serves a gateway, by default on loopback. Port 0 takes any free one. */
export async function listen(
  gateway: Gateway,
  { port, host = '127.0.0.1' }: { port: number; host?: string | undefined },
): Promise<Listener> {
  const server = createServer(
    {
      requestTimeout: RECEIVE_TIMEOUT_MS,
      headersTimeout: RECEIVE_TIMEOUT_MS,
      connectionsCheckingInterval: 5000,
      keepAliveTimeout: KEEP_ALIVE_MS,
    },
    getRequestListener(gateway.fetch),
  );
  try {
    await once(server.listen({ port, host, backlog: 4096 }), 'listening');
  } catch (error) {
    await gateway.close();
    throw error;
  }

  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`,
    async close() {
      // A connection that is busy now would otherwise stay open after its reply.
      const sweep = setInterval(() => server.closeIdleConnections(), 20);
      const force = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(sweep);
      clearTimeout(force);
      await gateway.close();
    },
  };
}
