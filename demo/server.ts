import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { catalogue } from './catalogue.ts';
import { answerGraphql } from './graphql.ts';
import { renderPage, renderPicture } from './page.ts';
import { readStaticFile } from './static-files.ts';

const HOST = '127.0.0.1';

/** No eval, no inline script or style, and nothing from another origin. */
const POLICY = "default-src 'self'; base-uri 'none'; object-src 'none'";

const TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.map': 'application/json',
};

interface Reply {
  status?: number;
  type: string;
  body: string;
}

/** Serves the demo shop on loopback. Port 0 takes any free one. */
export async function startDemo(port: number): Promise<{ url: string; server: Server }> {
  const server = createServer(async (request, response) => {
    const { status, type, body } = await route(request).catch((error: Error): Reply => ({
      status: 500,
      type: 'text/plain',
      body: error.message,
    }));
    response.writeHead(status ?? 200, {
      'Content-Type': `${type}; charset=utf-8`,
      'Content-Security-Policy': POLICY,
      'Cache-Control': 'no-store',
    });
    response.end(body);
  });
  await once(server.listen(port, HOST), 'listening');
  return { url: `http://${HOST}:${(server.address() as AddressInfo).port}/`, server };
}

async function route(request: IncomingMessage): Promise<Reply> {
  // The address that the browser used, which may be localhost or a forwarded port.
  const url = new URL(request.url ?? '/', `http://${request.headers.host}`);
  const { pathname } = url;

  if (pathname === '/graphql') {
    const { status, body } = answerGraphql(url, request.headers);
    return { status, type: 'application/json', body: JSON.stringify(body) };
  }

  const product =
    pathname === '/' ? catalogue[0] : catalogue.find(({ urlKey }) => pathname === `/${urlKey}.html`);
  if (product) return { type: 'text/html', body: renderPage(product, url.origin) };

  const pictured = catalogue.find(({ urlKey }) => pathname === `/media/${urlKey}.svg`);
  if (pictured) return { type: 'image/svg+xml', body: renderPicture(pictured) };

  const file = pathname.startsWith('/static/') && (await readStaticFile(pathname.slice('/static/'.length)));
  if (file) return { type: TYPES[path.extname(pathname)] ?? 'text/plain', body: file };

  return { status: 404, type: 'text/plain', body: 'Not found' };
}
