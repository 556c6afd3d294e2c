// Changes to the page that undo themselves when their fixture is reverted.
import type { Answer, StorefrontBase } from '../model.ts';
import type { FixtureContext } from './model.ts';

export function storeUrl({ storefront }: FixtureContext, path: string): string {
  return new URL(path, storefront.window.BASE_URL ?? storefront.window.location.origin).href;
}

export function formKey({ storefront }: FixtureContext): string {
  return /(?:^|; )form_key=([^;]+)/.exec(storefront.document.cookie)?.[1] ?? 'fixtureFormKey00';
}

export function answer(
  { storefront, onRevert }: FixtureContext,
  ...args: Parameters<StorefrontBase['answer']>
): Answer {
  const given = storefront.answer(...args);
  onRevert(() => given.remove());
  return given;
}

export function setSection({ storefront, onRevert }: FixtureContext, name: string, data: object): void {
  const before = storefront.getCustomerData(name);
  storefront.setCustomerData(name, data);
  onRevert(() => storefront.setCustomerData(name, before));
}

export function setGlobal({ storefront, onRevert }: FixtureContext, name: string, value: unknown): void {
  const { window } = storefront;
  const before = Object.getOwnPropertyDescriptor(window, name);
  window[name] = storefront.adopt(value);
  onRevert(() => {
    if (before) Object.defineProperty(window, name, before);
    else delete window[name];
  });
}
