import type { StorefrontBase } from '../../model.ts';
import { FixtureError, type FixtureContext } from '../model.ts';

const started = new WeakSet<StorefrontBase>();

export function markStarted({ storefront, onRevert }: FixtureContext): void {
  if (started.has(storefront)) return;
  started.add(storefront);
  onRevert(() => started.delete(storefront));
}

/** The checkout's configuration is made once, so a later cart or customer would silently disagree with it. */
export function refuseAfterCheckout(name: string, { storefront }: FixtureContext): void {
  if (!started.has(storefront)) return;
  throw new FixtureError(`Apply the ${name} before the checkout, whose checkoutConfig is made from it.`);
}
