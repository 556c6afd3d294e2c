import { LRUCache } from 'lru-cache';
import type { Log } from '../model.ts';

export type HeaderTable = Readonly<Record<string, string>>;

const REPLY: HeaderTable = { 'content-type': 'application/json', 'cache-control': 'no-store' };
const REPEAT_WARNING_MS = 10 * 60_000;

/**
 * Gives the headers for a reply to a request, or nothing if its origin is not allowed. With no list, every
 * origin is: the widget must work, and cookies are never invited, so a page learns no more than `curl` would.
 */
export function createCors(
  origins: string[] | undefined,
  log: Log,
): (headers: Headers) => HeaderTable | undefined {
  if (!origins || origins.includes('*')) {
    const open = { ...REPLY, 'access-control-allow-origin': '*' };
    return () => open;
  }
  const plain = { ...REPLY, vary: 'Origin' };
  const allowed = new Map(
    origins.map((origin) => [origin, { ...plain, 'access-control-allow-origin': origin }]),
  );
  const warnOf = createWarning(log);

  return (headers) => {
    const origin = headers.get('origin');
    if (origin === null) return plain;
    // Browsers name the origin of every POST, even where the store's own web server passes it on.
    const reply =
      allowed.get(origin) ?? (headers.get('sec-fetch-site') === 'same-origin' ? plain : undefined);
    if (!reply) warnOf(origin);
    return reply;
  };
}

export function preflight(request: Headers, reply: HeaderTable): Response {
  const { 'content-type': _, 'cache-control': __, ...cors } = reply;
  return new Response(null, {
    status: 204,
    headers: {
      ...cors,
      'access-control-allow-methods': 'POST',
      // A hook may want any header.
      'access-control-allow-headers': request.get('access-control-request-headers') ?? 'content-type',
      'access-control-max-age': '7200',
    },
  });
}

/** The shopper sees only a missing unit, so the log must name a forgotten origin. */
function createWarning(log: Log): (origin: string) => void {
  const warned = new LRUCache<string, number>({ max: 1000 });
  return (origin) => {
    const couldBeListed = /^https?:\/\/[\w.:[\]-]{1,260}$/.test(origin);
    if (!couldBeListed || Date.now() < (warned.get(origin) ?? 0)) return;
    warned.set(origin, Date.now() + REPEAT_WARNING_MS);
    log('warn', 'cors-refused', { origin, fix: 'If this site is yours, add it to cors.origins.' });
  };
}
