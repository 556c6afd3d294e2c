import type { Context } from 'hono';
import { LRUCache } from 'lru-cache';
import type { Hooks } from '../hooks/index.ts';
import { createCors, preflight, type HeaderTable } from '../http/cors.ts';
import { createRateLimit } from '../http/rate-limit.ts';
import { readText } from '../http/read-limited.ts';
import type { Config, Log } from '../model.ts';
import type { Query, Recommender } from './recommender.ts';
import { parseRequest } from './request.ts';

const QUERY_BYTES = 8 * 1024 * 1024;

/** Gives the address of whoever opened the connection. `env` is the runtime's second argument to `fetch`. */
export type PeerAddress = (request: Request, env: unknown) => string | undefined;

interface Services {
  recommend: Recommender;
  hooks: Hooks | undefined;
  peerAddress: PeerAddress | undefined;
  log: Log;
}

/** One handler rather than a chain of middleware, each link of which would cost a cached reply dearly. */
export function recommendationsRoute(
  { cors, limits }: Config,
  { recommend, hooks, peerAddress, log }: Services,
): (c: Context) => Promise<Response> {
  const headersFor = createCors(cors.origins, log);
  const secondsToWait = createRateLimit(limits, log);
  // The widget's equal requests are equal text, and parsing and sorting them is most of a cached reply's cost.
  const queries = new LRUCache<string, Query>({
    maxSize: QUERY_BYTES,
    sizeCalculation: (_, text) => 500 + 10 * text.length,
  });

  return async (c) => {
    const request = c.req.raw;
    const headers = headersFor(request.headers);
    if (!headers) return refuse(403, 'This origin is not in cors.origins.', { vary: 'Origin' });
    if (request.method === 'OPTIONS') return preflight(request.headers, headers);
    if (request.method !== 'POST') return refuse(405, 'Use POST.', { ...headers, allow: 'POST, OPTIONS' });

    const wait = secondsToWait(request.headers, peerAddress?.(request, c.env));
    if (wait) return refuse(429, 'Too many requests.', { ...headers, 'retry-after': String(wait) });

    let text: string | undefined;
    try {
      text = await readBody(request, limits.bodyBytes);
    } catch {
      return refuse(400, 'The body was cut short.', headers);
    }
    if (text === undefined || text.length > limits.bodyBytes) {
      return refuse(413, `The body is over ${limits.bodyBytes} bytes.`, headers);
    }

    let query = queries.get(text);
    if (!query) {
      const parsed = parseRequest(text);
      if (typeof parsed === 'string') return refuse(400, parsed, headers);
      const verdict = hooks && (await hooks.run(request, text));
      if (verdict && 'refusal' in verdict) return refuse(403, verdict.refusal, headers);

      query = recommend(parsed, verdict?.headers);
      // Hooks must see every request.
      if (hooks) keepAlive(c, hooks);
      else queries.set(text, query);
    }

    const reply = query();
    // A copy, as a server may add the length to it.
    return new Response(typeof reply === 'string' ? reply : await reply, { headers: { ...headers } });
  };
}

/** A server holds a body to its stated length, and reads it much faster whole than as a stream. */
function readBody(request: Request, maxBytes: number): Promise<string | undefined> | undefined {
  const length = request.headers.get('content-length');
  if (length === null) return readText(request, maxBytes);
  return Number(length) <= maxBytes ? request.text() : undefined;
}

function refuse(status: number, error: string, headers: HeaderTable): Response {
  return new Response(JSON.stringify({ error }), {
    status,
    headers: { ...headers, 'content-type': 'application/json' },
  });
}

/** Some runtimes stop all work once the reply is sent, unless asked not to. */
function keepAlive(c: Context, hooks: Hooks): void {
  try {
    c.executionCtx.waitUntil(hooks.settled());
  } catch {
    // This is not one of them.
  }
}
