import { createRequire } from 'node:module';
import type { StorefrontWindow } from '../model.ts';
import { implementationOf } from './internals.ts';

/**
 * Notes where the page tries to go. jsdom only says that it cannot navigate, without the address; call the
 * function that this returns when it does.
 */
export function recordNavigations(window: StorefrontWindow, navigations: string[]): () => void {
  let intended: string | undefined;

  const location = implementationOf(window.location);
  const navigate = location._locationObjectNavigate;
  location._locationObjectNavigate = function (url: object, ...rest: unknown[]) {
    intended = serialise(url);
    navigate.call(this, url, ...rest);
    intended = undefined;
  };
  const { reload } = location;
  location.reload = function () {
    intended = undefined;
    reload.call(this);
  };

  function noteLink({ target }: Event): void {
    intended = (target as Element).closest?.<HTMLAnchorElement>('a[href]')?.href ?? intended;
  }
  window.addEventListener('click', noteLink, true);
  window.addEventListener('submit', ({ target }) => (intended = (target as HTMLFormElement).action), true);
  window.HTMLFormElement.prototype.submit = function (this: HTMLFormElement) {
    navigations.push(this.action);
  };
  window.open = (url = 'about:blank') => (navigations.push(new URL(url, window.location.href).href), null);

  return () => void navigations.push(intended ?? window.location.href);
}

/** The record is of the URL library that jsdom depends on. */
function serialise(url: object): string {
  const jsdom = createRequire(import.meta.url).resolve('jsdom');
  return createRequire(jsdom)('whatwg-url').serializeURL(url);
}
