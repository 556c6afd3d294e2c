import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { learnBought } from './bought.ts';
import { answerCards } from './cards.ts';
import { addToCart, describeCart, readCart } from './cart.ts';
import { catalogue } from './catalogue.ts';
import { recommend } from './endpoint.ts';
import { renderPage } from './page.ts';
import { renderPicture } from './picture.ts';
import type { Reply } from './reply.ts';
import { readStaticFile } from './static-files.ts';
import { BOUGHT_PATH } from './unit.ts';

const HOST = '127.0.0.1';

/** No eval, no inline script or style, and nothing from another origin. */
const POLICY = "default-src 'self'; base-uri 'none'; object-src 'none'";

const bought = learnBought(BOUGHT_PATH);

const TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.map': 'application/json',
};

/**
 * Serves the demo shop on loopback. Port 0 takes any free one. With `findGateway`, the widget asks the gateway
 * at that origin, which is looked up late as the gateway must first know the shop's.
 */
export async function startDemo(
  port: number,
  findGateway?: () => string | undefined,
): Promise<{ url: string; server: Server }> {
  const server = createServer(async (request, response) => {
    const gateway = findGateway?.();
    const { status, type, body, cookie } = await route(request, gateway).catch((error: Error): Reply => ({
      status: 400,
      body: error.message,
    }));
    const isText = typeof body === 'string';
    response.writeHead(status ?? 200, {
      'Content-Type': `${type ?? (isText ? 'text/plain' : 'application/json')}; charset=utf-8`,
      'Content-Security-Policy': gateway ? `${POLICY}; connect-src 'self' ${gateway}` : POLICY,
      'Cache-Control': 'no-store',
      ...(cookie && { 'Set-Cookie': cookie }),
    });
    response.end(isText ? body : JSON.stringify(body));
  });
  await once(server.listen(port, HOST), 'listening');
  return { url: `http://${HOST}:${(server.address() as AddressInfo).port}/`, server };
}

async function route(request: IncomingMessage, gateway?: string): Promise<Reply> {
  // The address that the browser used, which may be localhost or a forwarded port.
  const url = new URL(request.url ?? '/', `http://${request.headers.host}`);
  const { pathname, origin } = url;
  const cookies = new URLSearchParams(request.headers.cookie?.replaceAll('; ', '&'));

  switch (`${request.method} ${pathname}`) {
    case 'GET /magemix/cards/':
      return { body: answerCards(url) };
    case 'GET /customer/section/load/':
      return { body: { cart: describeCart(readCart(cookies), origin) } };
    case 'POST /checkout/cart/add/':
      return addToCart(new URLSearchParams(await text(request)), cookies, origin);
    case 'POST /recommendations':
      return { body: recommend(JSON.parse(await text(request))) };
  }

  const page = renderPage(url, readCart(cookies), gateway);
  if (page) return { type: 'text/html', body: page };

  const learnt = bought.get(pathname);
  if (learnt) return { type: 'application/json', body: learnt };

  const pictured = catalogue.find(({ urlKey }) => pathname === `/media/${urlKey}.svg`);
  if (pictured) return { type: 'image/svg+xml', body: renderPicture(pictured) };

  const file = pathname.startsWith('/static/') && (await readStaticFile(pathname.slice('/static/'.length)));
  if (file) return { type: TYPES[path.extname(pathname)], body: file };

  return { status: 404, body: 'Not found' };
}
