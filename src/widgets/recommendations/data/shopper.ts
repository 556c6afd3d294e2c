import type { RequestContext } from '../../../protocol.ts';
import type { Store } from '../types.ts';
import { cart, purchases, views } from './history.ts';
import { hasConsent } from './storage.ts';

type Disclosure = Required<Pick<RequestContext, 'cartSkus' | 'views' | 'purchases'>>;

/** All that a server outside the store is told of the shopper's doings: nothing, without consent. */
export function disclose(store: Store): Disclosure {
  return {
    cartSkus: hasConsent(store) ? cart().map((item) => item.product_sku) : [],
    views: views(store),
    purchases: purchases(store),
  };
}
