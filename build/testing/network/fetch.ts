import type { Page } from '../page/model.ts';
import { kindOf } from './request.ts';
import type { Incoming } from './server.ts';

const WITHOUT_BODY = new Set([204, 205, 304]);

export function createFetch({ window, server }: Page): typeof fetch {
  function toResponse({ body, ...init }: Incoming, url: URL): Response {
    const response = new Response(WITHOUT_BODY.has(init.status) ? null : body, init);
    // Node's own would give objects of Node's realm, which fail the page's `instanceof Array`.
    const json = async (): Promise<unknown> => window.JSON.parse(await response.text());
    return Object.defineProperties(response, { url: { value: url.href }, json: { value: json } });
  }

  return (input, init) =>
    new window.Promise((resolve, reject) => {
      const request = kindOf(input) === 'Request' ? (input as Request) : undefined;
      const url = new URL(request?.url ?? String(input), window.document.baseURI);
      const signal = init?.signal ?? request?.signal;
      signal?.throwIfAborted();
      signal?.addEventListener('abort', () => reject(signal.reason));

      const method = init?.method ?? request?.method;
      const headers = Object.fromEntries(new Headers(init?.headers ?? request?.headers));
      const body = init?.body ?? (request?.body && request.text());
      server.send({ via: 'fetch', url, method, headers, body }, (outcome) => {
        if (outcome instanceof Error) reject(new window.TypeError('Failed to fetch', { cause: outcome }));
        else resolve(toResponse(outcome, url));
      });
    });
}

/** Node's `Request`, which by itself takes neither a relative address nor the page's signals and forms. */
export function createRequestClass({ window }: Page): typeof Request {
  return class extends Request {
    constructor(input: RequestInfo | URL, { signal, ...init }: RequestInit = {}) {
      const isForm = /^(FormData|URLSearchParams)$/.test(kindOf(init.body));
      const body = isForm ? new URLSearchParams([...(init.body as URLSearchParams)]) : (init.body ?? null);
      super(kindOf(input) === 'Request' ? input : new URL(String(input), window.document.baseURI), {
        ...init,
        body,
      });
      if (signal) Object.defineProperty(this, 'signal', { value: signal });
    }
  };
}
