import type { RequestContext } from '../../../protocol.ts';
import type { ConsentRules, Purchase } from '../types.ts';
import { attempt, cart, hasConsent, HISTORY_LENGTH, read, views, write } from './storage.ts';

type Disclosure = Required<Pick<RequestContext, 'cartSkus' | 'views' | 'purchases'>>;

/** Oldest first. Empty without consent. */
export function purchases(rules: ConsentRules): Purchase[] {
  return (
    attempt(() => (read(rules, 'purchases') as Purchase[]).filter(({ items }) => Array.isArray(items))) ?? []
  );
}

export function recordPurchase(rules: ConsentRules, skus: string[]): void {
  write(rules, 'purchases', [...purchases(rules), { items: skus, date: new Date() }].slice(-HISTORY_LENGTH));
}

/** All that a server outside the store is told of the shopper's doings: nothing, without consent. */
export function disclose(rules: ConsentRules, exceptView?: string): Disclosure {
  return {
    cartSkus: hasConsent(rules) ? cart().map((item) => item.product_sku) : [],
    views: views(rules, exceptView),
    purchases: purchases(rules),
  };
}
