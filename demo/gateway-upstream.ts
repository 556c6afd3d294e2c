import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { recommend } from './endpoint.ts';

/** A recommendation service behind OAuth, with a token server like Adobe IMS. `onAsked` hears of each reply. */
export async function startUpstream(
  client: { id: string; secret: string },
  onAsked: (sku: string | undefined) => void,
): Promise<{ url: string; server: Server }> {
  const token = randomUUID();

  async function answer(request: IncomingMessage): Promise<[status: number, body: object]> {
    const body = await text(request);
    if (request.url === '/ims/token/v3') {
      const form = new URLSearchParams(body);
      return form.get('client_id') === client.id && form.get('client_secret') === client.secret
        ? [200, { access_token: token, token_type: 'bearer', expires_in: 86_399 }]
        : [400, { error: 'invalid_client' }];
    }
    const { authorization, 'x-api-key': key } = request.headers;
    if (authorization !== `Bearer ${token}` || key !== client.id) return [401, { error: 'invalid_token' }];
    const question = JSON.parse(body);
    onAsked(question.context.sku);
    return [200, recommend(question)];
  }

  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request).catch(() => [400, { error: 'invalid_request' }] as const);
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, server };
}
