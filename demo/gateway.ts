import { randomUUID } from 'node:crypto';
import type { Log } from '../gateway/index.ts';
import { listen, openGateway, type Listener } from '../gateway/node/index.ts';
import { startUpstream } from './gateway-upstream.ts';
import { startDemo } from './server.ts';

/** The demo shop, whose widget asks a gateway on another origin, which asks a service behind OAuth. */
export async function startGatewayDemo(
  port: number,
  log: Log,
): Promise<{ url: string; gatewayUrl: string; close(): Promise<void> }> {
  const running: { gateway?: Listener } = {};
  const shop = await startDemo(port, () => running.gateway?.url);
  const client = { id: 'demo', secret: randomUUID() };
  const upstream = await startUpstream(client, (sku) => log('info', 'sample-upstream-asked', { sku }));

  const config = {
    upstream: { url: `${upstream.url}/recommendations` },
    ims: { tokenUrl: `${upstream.url}/ims/token/v3`, clientId: client.id, scopes: ['openid'] },
    cors: { origins: [shop.url, shop.url.replace('127.0.0.1', 'localhost')] },
  };
  const opened = await openGateway(config, { env: { MAGEMIX_CLIENT_SECRET: client.secret }, log });
  const gateway = (running.gateway = await listen(opened, { port: 0 }));

  return {
    url: shop.url,
    gatewayUrl: gateway.url,
    async close() {
      shop.server.close();
      await gateway.close();
      upstream.server.close();
    },
  };
}
