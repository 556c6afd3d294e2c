import { implementationOf } from '../page/internals.ts';
import type { Page } from '../page/model.ts';

/** Should a script's element never say that it is done, as when it has been removed. */
const LONGEST_LOAD = 2000;

/** Answers what jsdom itself would fetch: for an element, or for a frame's scripts. Nothing gets past it. */
export async function answerElement(
  page: Page,
  request: Request,
  element: Element | null,
): Promise<Response> {
  // Style sheets, images and frames do not bear on a script's test, so they are empty and need no answer.
  if (element && element.localName !== 'script') return new Response('');

  if (element) {
    const release = page.scheduler.hold(LONGEST_LOAD);
    for (const type of ['load', 'error']) element.addEventListener(type, release);
  }
  const { method, url, headers } = request;
  const outgoing = { method, url: new URL(url), headers: Object.fromEntries(headers), body: request.text() };
  return new Promise((resolve, reject) => {
    page.server.send({ via: element ? 'element' : 'xhr', ...outgoing }, (outcome) => {
      if (outcome instanceof Error) reject(outcome);
      else resolve(new Response(outcome.body || null, outcome));
    });
  });
}

const failuresByWindow = new WeakMap<object, Page['failures']>();
let isPatched = false;

/** A frame has jsdom's own XMLHttpRequest, whose synchronous requests no interceptor sees. */
export function refuseSyncRequestsInFrames({ window, failures }: Page): void {
  failuresByWindow.set(window.document, failures);
  if (isPatched) return;
  isPatched = true;

  // All of jsdom's windows share this prototype. Those that are not storefronts are left as they were.
  const prototype = Object.getPrototypeOf(implementationOf(new window.XMLHttpRequest()));
  prototype.open = guarded(prototype.open);
}

function guarded(open: (...args: unknown[]) => void): (...args: unknown[]) => void {
  return function (this: any, ...args) {
    const [method, url, isAsync] = args;
    const owner = isAsync === false && failuresByWindow.get(this._globalObject.top.document);
    if (owner)
      throw owner.add(`A frame made a synchronous request, ${method} ${url}, which nothing can answer.`);
    open.apply(this, args);
  };
}
