import { createRequire } from 'node:module';
import type { StorefrontWindow } from '../model.ts';
import { implementationOf } from './internals.ts';
import type { Scheduler } from './scheduler.ts';

/**
 * Notes where the page tries to go. jsdom only says that it cannot navigate, without the address; call the
 * function that this returns when it does.
 */
export function recordNavigations(
  window: StorefrontWindow,
  navigations: string[],
  scheduler: Scheduler,
): (byForm: boolean) => void {
  let assigned: string | undefined;
  let link: string | undefined;
  let action: string | undefined;

  const location = implementationOf(window.location);
  for (const name of ['_locationObjectNavigate', 'reload']) {
    const original = location[name];
    location[name] = (url?: object, ...rest: unknown[]) => {
      assigned = url ? serialise(url) : window.location.href;
      original.call(location, url, ...rest);
      assigned = undefined;
    };
  }

  function noteLink({ target }: Event): void {
    link = (target as Element).closest?.<HTMLAnchorElement>('a[href]')?.href ?? link;
    // jsdom follows a link on a timer of Node's. This one ends after it, so that `idle` waits for both.
    scheduler.soon(() => scheduler.startTimer(() => {}, 0));
  }
  window.addEventListener('click', noteLink, true);
  window.addEventListener('submit', ({ target }) => (action = (target as HTMLFormElement).action), true);
  window.HTMLFormElement.prototype.submit = function (this: HTMLFormElement) {
    navigations.push(this.action);
  };
  window.open = (url = 'about:blank') => (navigations.push(new URL(url, window.location.href).href), null);

  return (byForm) => void navigations.push((byForm ? action : (assigned ?? link)) ?? window.location.href);
}

/** The record is of the URL library that jsdom depends on. */
function serialise(url: object): string {
  const jsdom = createRequire(import.meta.url).resolve('jsdom');
  return createRequire(jsdom)('whatwg-url').serializeURL(url);
}
