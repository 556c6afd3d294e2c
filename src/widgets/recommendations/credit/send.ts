// Credit depends on this file, so it has no name that an ad blocker would drop.
import type { Listing } from './types.ts';

/** Sends an event in the form that the page's Google tag reads, if there is one. The caller checks consent. */
export default function sendToGa4(event: string, listings: Listing[], parameters: object): void {
  try {
    const layer: any[] = (window as any).dataLayer;
    const ecommerce = {
      ...parameters,
      items: listings.map(({ unit, product, index, quantity }) => ({
        item_id: product.sku,
        item_name: product.name,
        item_list_id: unit.id,
        item_list_name: unit.title,
        price: product.price?.final,
        index,
        quantity,
      })),
    };
    // Magento's own Google module loads gtag.js without Tag Manager. That reads only `arguments` objects.
    if (layer.some((each) => each[0] === 'config') && !layer.some((each) => each.event === 'gtm.js')) {
      const gtag: (...command: unknown[]) => void = function () {
        layer.push(arguments);
      };
      gtag('event', event, ecommerce);
    } else {
      // Tag Manager would merge the items with those of the last event.
      layer.push({ ecommerce: null });
      layer.push({ event, ecommerce });
    }
  } catch {
    // No data layer, or a broken one.
  }
}
