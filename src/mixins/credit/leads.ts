import $ from 'jquery';
import type { Detail } from '../../widgets/recommendations/analytics/detail.ts';
import { hasConsent, read, write } from '../../widgets/recommendations/data/storage.ts';
import type { Store } from '../../widgets/recommendations/types.ts';
import type { Credit } from './types.ts';

/** Notes what the shopper chooses in a unit. A click leaves the page, so this cannot be loaded on demand. */
export default function noteLeads(element: JQuery, store: Store): void {
  // No storefront is website 0, so the checkout can read this without knowing its own.
  const remember = (): void =>
    write({ websiteId: 0, cookieRestriction: false }, 'store', hasConsent(store) ? store : undefined);
  remember();
  $(document).on('user:allowed:save:cookie', remember);

  element.on('magemix:click magemix:add magemix:added', ({ type }, { unit, product, index }: Detail) => {
    const { id, sku, name, price } = product!;
    if (type === 'magemix:added') {
      import('./funnel.ts').then((funnel) => funnel.added(id)).catch(() => {});
    } else {
      const lead: Credit = { unit, productId: id, sku, name, price: price?.final, index, time: Date.now() };
      remember();
      write(store, 'credits', [read(store, 'credits') ?? [], lead].flat().slice(-50));
    }
  });
}
