import type { Gateway } from './gateway.ts';
import type { Env } from './model.ts';

type Params = Record<string, unknown>;

export interface ActionResult {
  statusCode: number;
  headers: Record<string, string>;
  body: string;
}

/**
 * Makes the `main` of an App Builder web action. The gateway is made on the first call, and lives as long as
 * the container.
 *
 * `inputs` names the action's inputs that become `env`. Nothing else does, as a caller can add any parameter
 * that the action has not declared.
 *
 * @example
 * export const main = webAction((env) => createGateway(config, { env }), { inputs: ['MAGEMIX_CLIENT_SECRET'] });
 */
export function webAction(
  create: (env: Env) => Gateway | Promise<Gateway>,
  { inputs = [] }: { inputs?: string[] } = {},
): (params: Params) => Promise<ActionResult> {
  let starting: Promise<Gateway> | undefined;

  return async (params) => {
    starting ??= (async () => create(pick(params, inputs)))();
    const gateway = await starting.catch((error: unknown) => {
      starting = undefined;
      throw error;
    });

    const request = toRequest(params);
    const response =
      request.method === 'POST' && /^\/events\/?$/.test(new URL(request.url).pathname) && !isRaw(params)
        ? Response.json({ error: 'Signatures need the annotation "raw-http: true".' }, { status: 503 })
        : await gateway.fetch(request);
    const body = await response.text();
    // The container is frozen as soon as this returns.
    await gateway.settled();
    return { statusCode: response.status, headers: Object.fromEntries(response.headers), body };
  };
}

function pick(params: Params, names: string[]): Record<string, string> {
  return Object.fromEntries(
    names.flatMap((name) => (typeof params[name] === 'string' ? [[name, params[name]]] : [])),
  );
}

function isRaw(params: Params): boolean {
  return typeof params.__ow_body === 'string' || typeof params.__ow_query === 'string';
}

function toRequest(params: Params): Request {
  const method = String(params.__ow_method ?? 'get').toUpperCase();
  const headers = new Headers(params.__ow_headers as Record<string, string> | undefined);
  // The body is made again, and its length with it.
  headers.delete('content-length');

  const url = new URL('https://action.invalid');
  url.pathname = String(params.__ow_path ?? '');
  url.search = isRaw(params)
    ? String(params.__ow_query ?? '')
    : String(new URLSearchParams(pick(params, ['challenge'])));
  const hasBody = method !== 'GET' && method !== 'HEAD';
  return new Request(url, { method, headers, body: hasBody ? bodyOf(params, headers) : null });
}

function bodyOf({ __ow_body: raw, context, limit }: Params, headers: Headers): BodyInit {
  // Without raw-http, a JSON body arrives merged with the inputs, which must not go upstream.
  if (typeof raw !== 'string') return JSON.stringify({ context, limit });
  const isText = /^text\/|x-www-form-urlencoded/i.test(headers.get('content-type') ?? '');
  if (isText) return raw;
  try {
    return Uint8Array.from(atob(raw), (character) => character.charCodeAt(0));
  } catch {
    return raw;
  }
}
