import type { Storefront } from 'magemix/testing';

/** Clicks as a shopper would, and waits for what follows. */
export async function click(storefront: Storefront, selector: string): Promise<void> {
  const element = storefront.document.querySelector<HTMLElement>(selector);
  if (!element) throw new Error(`The page has no ${selector}.`);
  element.click();
  await storefront.idle();
}
