import { isPlainObject } from '../../shared/collections.ts';
import type { StorefrontWindow } from '../model.ts';
import { matchesMedia } from './media.ts';
import type { Scheduler } from './scheduler.ts';

const nothing = (): void => {};

/** Adds what browsers have and jsdom lacks. There is no layout, so everything counts as in view. */
export function fillGaps(window: StorefrontWindow, scheduler: Scheduler): void {
  const observerOf = (entryFor: (target: Element) => object): object =>
    class {
      readonly #targets = new Set<Element>();
      readonly #callback: (entries: object[], observer: object) => void;

      constructor(callback: (entries: object[], observer: object) => void) {
        this.#callback = callback;
      }
      observe(target: Element): void {
        this.#targets.add(target);
        scheduler.soon(() => {
          if (this.#targets.has(target))
            this.#callback(window.Array.of({ target, ...entryFor(target) }), this);
        });
      }
      unobserve(target: Element): void {
        this.#targets.delete(target);
      }
      disconnect(): void {
        this.#targets.clear();
      }
      takeRecords(): object[] {
        return [];
      }
    };

  Object.assign(window, {
    scroll: nothing,
    scrollTo: nothing,
    scrollBy: nothing,
    focus: nothing,
    blur: nothing,
    print: nothing,
    matchMedia: (media: string) =>
      Object.assign(new window.EventTarget(), {
        media,
        matches: matchesMedia(media, window.innerWidth, window.innerHeight),
        addListener: nothing,
        removeListener: nothing,
      }),
    IntersectionObserver: observerOf((target) => ({
      isIntersecting: true,
      intersectionRatio: 1,
      boundingClientRect: target.getBoundingClientRect(),
    })),
    ResizeObserver: observerOf((target) => ({ contentRect: target.getBoundingClientRect() })),
    structuredClone: (value: unknown) => adopt(window, structuredClone(value)),
  });
  Object.assign(window.Element.prototype, {
    scrollIntoView: nothing,
    scroll: nothing,
    scrollTo: nothing,
    scrollBy: nothing,
  });
  window['CSS'] ??= { supports: () => false, escape: escapeIdentifier } as never;
  window.TextEncoder ??= TextEncoder;
  window.TextDecoder ??= TextDecoder;
  window.AbortSignal.timeout = (delay) => {
    const controller = new window.AbortController();
    window.setTimeout(
      () => controller.abort(new window.DOMException('signal timed out', 'TimeoutError')),
      delay,
    );
    return controller.signal;
  };

  Object.defineProperty(window.HTMLElement.prototype, 'innerText', {
    configurable: true,
    get(this: HTMLElement) {
      return this.textContent;
    },
    set(this: HTMLElement, text: string) {
      this.textContent = text;
    },
  });
  // jQuery's `:visible` asks this, and validation skips the fields that are not.
  window.Element.prototype.getClientRects = function (this: Element) {
    return (isRendered(window, this) ? [this.getBoundingClientRect()] : []) as unknown as DOMRectList;
  };
}

/** A deep copy of plain data, made of the page's own objects and arrays. Anything else is kept as it is. */
export function adopt<Value>(
  window: StorefrontWindow,
  value: Value,
  copies = new Map<unknown, any>(),
): Value {
  if (value instanceof Date) return new window.Date(value.getTime()) as Value;
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  if (!copies.has(value)) {
    const copy: any = Array.isArray(value) ? new window.Array() : new window.Object();
    copies.set(value, copy);
    for (const [key, item] of Object.entries(value)) copy[key] = adopt(window, item, copies);
  }
  return copies.get(value);
}

function isRendered(window: StorefrontWindow, element: Element): boolean {
  if (!element.isConnected) return false;
  for (let next: Element | null = element; next; next = next.parentElement) {
    // Computing a style is slow, and without a style sheet there is little for it to find.
    const style: Partial<CSSStyleDeclaration> = window.document.styleSheets.length
      ? window.getComputedStyle(next)
      : ((next as HTMLElement).style ?? {});
    if (style.display === 'none' || next.matches('[hidden], input[type=hidden], head, script')) return false;
  }
  return true;
}

function escapeIdentifier(text: string): string {
  return String(text)
    .replace(/[^\w\u0080-\uffff-]/g, '\\$&')
    .replace(/^(-?)(\d)/, '$1\\3$2 ');
}
