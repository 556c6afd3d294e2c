import { setTimeout as sleep } from 'node:timers/promises';
import { isSyntaxError, unless, UsageError } from '../../shared/errors.ts';

/** Asks one of Magento's REST routes, such as `orders`, with a query. */
export type Client = (route: string, query: string) => Promise<any>;

/** An answer that asking again would not change. */
export class RefusedError extends UsageError {}

const TIMEOUT_MS = 120_000;
const ATTEMPTS = 4;
const LONGEST_PAUSE_MS = 60_000;

/** `address` is the store's, with or without `/rest` and what follows it. */
export function createClient(address: string, token: string | undefined): Client {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new UsageError(
      "--url takes the store's address, such as https://shop.example, with no password in it.",
    );
  }
  const secret = token?.trim().replace(/^"(.*)"$/, '$1');
  if (!secret) throw new UsageError("Set MAGENTO_TOKEN to an integration's access token.");
  if (!/^[!-~]+$/.test(secret))
    throw new UsageError('MAGENTO_TOKEN has a space or a character that no token has.');
  const base = url.origin + url.pathname.replace(/(?:\/rest(?:\/.*)?|\/+)$/, '');

  return async (route, query) => {
    const place = `${base}/rest/V1/${route}`;
    for (let attempt = 1; ; attempt++) {
      const { status, text, headers } = await request(`${place}?${query}`, secret);
      const body = parseJson(text);
      if (status === 200 && body && typeof body === 'object') return body;
      if (status > 0 && status < 500 && status !== 429) {
        throw new RefusedError(`${place} ${whyRefused(status, body, headers).replaceAll(secret, '...')}`);
      }
      if (attempt === ATTEMPTS) {
        throw new UsageError(
          `${place} ${status ? `answers with status ${status}` : `cannot be reached: ${text}`}.`,
        );
      }
      const asked = Number(headers.get('retry-after') ?? NaN) * 1000;
      await sleep(Math.min(asked >= 0 ? asked : 250 * 2 ** attempt, LONGEST_PAUSE_MS));
    }
  };
}

/** Status 0 stands for no answer, with the reason as its text. */
async function request(
  url: string,
  token: string,
): Promise<{ status: number; text: string; headers: Headers }> {
  try {
    const response = await fetch(url, {
      headers: { authorization: `Bearer ${token}`, accept: 'application/json' },
      // The token must not go on to another address.
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    return { status: response.status, text: await response.text(), headers: response.headers };
  } catch (error) {
    const { message, cause } = error as Error & { cause?: Error & { code?: string } };
    return { status: 0, text: cause?.message || cause?.code || message, headers: new Headers() };
  }
}

function parseJson(text: string): any {
  return unless([isSyntaxError], () => JSON.parse(text));
}

function whyRefused(status: number, body: any, headers: Headers): string {
  const location = headers.get('location');
  if (location) return `redirects to ${location.split('?')[0]}. Give the store's own address.`;
  if (status === 401 || status === 403) {
    return `refuses the token (status ${status}). It needs the resources "Sales > Operations > Orders > Actions > View" and "Catalog > Inventory > Products". From Magento 2.4.4, also set oauth/consumer/enable_integration_as_bearer to 1.`;
  }
  if (typeof body?.message === 'string')
    return `answers with status ${status}: ${body.message.slice(0, 200)}`;
  return `answers with status ${status}, and not with Magento's JSON. Check the address.`;
}
