import type { Page } from '../page/model.ts';
import { implementationOf } from '../page/internals.ts';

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
