import type { Route, SentRequest } from '../model.ts';

const FORM = 'application/x-www-form-urlencoded';

export interface Outgoing {
  via: SentRequest['via'];
  url: URL;
  method?: string | undefined;
  headers?: Record<string, string> | undefined;
  body?: unknown;
}

/** A request as a test sees it. */
export function describeRequest({ via, url, method = 'GET', headers = {}, body }: Outgoing): SentRequest {
  const isForm = /^(FormData|URLSearchParams)$/.test(kindOf(body));
  const text = isForm ? encodeForm(body as FormData) : textOf(body);
  return {
    via,
    method: method.toUpperCase(),
    url: url.href,
    path: url.pathname,
    query: Object.fromEntries(url.searchParams),
    headers,
    body: text,
    data:
      isForm || (headers['content-type']?.startsWith(FORM) && !/^[[{]/.test(text))
        ? Object.fromEntries(new URLSearchParams(text))
        : parseJson(text),
  };
}

export function matcherFor(route: Route): (request: SentRequest) => boolean {
  if (typeof route === 'function') return route;
  if (typeof route !== 'string') return ({ url }) => url.search(route) >= 0;

  const [, method, place, query] = /^(?:([A-Za-z]+) +)?([^?]*)\??(.*)/.exec(route)!;
  const isWhole = place!.includes('://');
  const literal = (isWhole ? place! : place!.replace(/^(?![/*])/, '/')).replace(/\/$/, '');
  const source = literal.replace(/[.+^${}()|[\]\\]/g, '\\$&').replace(/\/\*$/, '(/*)?');
  const pattern = new RegExp(`^${source.replaceAll('*', '.*')}/?$`);
  return (request) =>
    (!method || method.toUpperCase() === request.method) &&
    pattern.test(isWhole ? request.url.replace(/[?#].*/, '') : request.path) &&
    [...new URLSearchParams(query)].every(([name, value]) => request.query[name] === value);
}

/** `instanceof` is no use, as the value may be of the page's realm or of Node's. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export function parseJson(text: string, json: JSON = JSON): unknown {
  try {
    return json.parse(text);
  } catch {
    return undefined;
  }
}

function encodeForm(form: FormData): string {
  const fields = [...form].map(([name, value]) => [name, typeof value === 'string' ? value : value.name]);
  return new URLSearchParams(fields).toString();
}

function textOf(body: unknown): string {
  const isBytes = ArrayBuffer.isView(body) || kindOf(body) === 'ArrayBuffer';
  return isBytes ? new TextDecoder().decode(body as ArrayBuffer) : String(body ?? '');
}

/** Gives an object the `onload` kind of property for each of these events. */
export function listenThroughProperties(target: EventTarget, types: string[]): void {
  for (const type of types) {
    Reflect.set(target, `on${type}`, null);
    target.addEventListener(type, (event) => Reflect.get(target, `on${type}`)?.call(target, event));
  }
}
