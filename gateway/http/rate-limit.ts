import { LRUCache } from 'lru-cache';
import type { Config, Log } from '../model.ts';

const DEFAULT_PER_MINUTE = 600;
const MAX_CLIENTS = 20_000;
const MINUTE = 60_000;
/** Loopback and private networks, in the form that `clientOf` gives. */
const INTERNAL = /^(?:(?:10|127|192\.168|172\.(?:1[6-9]|2\d|3[01]))\.|f[cd][\da-f]{2}:|0:0:0:0:)/;

/** Counts a request, and gives the seconds that its client must wait: 0 to let it in. */
export type RateLimit = (headers: Headers, peer: string | undefined) => number;

export function createRateLimit(
  { requestsPerMinute, trustedProxies }: Config['limits'],
  log: Log,
): RateLimit {
  const most = requestsPerMinute ?? DEFAULT_PER_MINUTE;
  if (most === 0) return () => 0;
  const windows = new LRUCache<string, { count: number; end: number }>({ max: MAX_CLIENTS });
  let hasWarned = false;

  return (headers, peer) => {
    const address = (trustedProxies && forwardedFor(headers, trustedProxies)) || peer || '';
    // That is a proxy on this machine, or no address at all: one default allowance for a whole shop is too few.
    if (requestsPerMinute === undefined && /^(?:$|::1$|(?:::ffff:)?127\.)/.test(address)) {
      if (!hasWarned && (!address || headers.has('x-forwarded-for'))) {
        hasWarned = true;
        log('warn', 'rate-limit-off', {
          fix: 'Set limits.trustedProxies, so that shoppers can be told apart.',
        });
      }
      return 0;
    }

    const client = clientOf(address);
    const now = Date.now();
    let window = windows.get(client);
    if (!window || window.end <= now) windows.set(client, (window = { count: 0, end: now + MINUTE }));
    if (++window.count <= most) return 0;
    if (window.count === most + 1)
      log('warn', 'rate-limited', { client, fix: proxyAdvice(client, headers, trustedProxies) });
    return Math.ceil((window.end - now) / 1000);
  };
}

/** Where the client looks like a proxy, whose shoppers all share its allowance. A caller can fake the signs. */
function proxyAdvice(client: string, headers: Headers, trustedProxies: number): string | undefined {
  const hops = headers.get('x-forwarded-for')?.split(',').length ?? 0;
  if (hops > trustedProxies) {
    return `If this client is a proxy of yours, set limits.trustedProxies to ${trustedProxies + 1}, so that shoppers can be told apart.`;
  }
  if (!client)
    return 'All shoppers share one allowance. Give the gateway peerAddress, or set limits.trustedProxies.';
  const isForwarded = !hops && (headers.has('forwarded') || headers.has('x-real-ip'));
  if (!isForwarded && !INTERNAL.test(client)) return undefined;
  return 'If this client is a proxy of yours, make it append to X-Forwarded-For, and count it in limits.trustedProxies.';
}

/** Each proxy appends the address that it saw. Anything further left is the caller's own claim. */
function forwardedFor(headers: Headers, proxies: number): string | undefined {
  const hops = headers.get('x-forwarded-for')?.split(',');
  const hop = hops?.[Math.max(hops.length - proxies, 0)]?.trim();
  if (!hop || hop.length > 64) return undefined;
  // Some proxies add the port. The copy lets go of the whole header, which a substring would keep alive.
  return [...hop.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2')].join('');
}

/** An IPv6 subscriber has a whole /64. */
function clientOf(address: string): string {
  if (!address.includes(':')) return address;
  if (address.includes('.')) return address.slice(address.lastIndexOf(':') + 1);
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const gap = Array<string>(Math.max(8 - head.length - tail.length, 0)).fill('0');
  const network = [...head, ...gap, ...tail]
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16));
  return `${network.join(':')}::/64`;
}
