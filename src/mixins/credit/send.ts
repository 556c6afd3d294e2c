// Credit depends on this file, so it has no name that an ad blocker would drop.

/** An item of a GA4 event. */
export interface Item {
  item_id: string;
  item_name: string;
  item_list_id: string;
  item_list_name: string;
  index: number | undefined;
  price: number | undefined;
  quantity?: number;
}

/** Sends an event in the form that the page's tag reads, if there is one. The caller checks consent. */
export default function sendToGa4(event: string, ecommerce: object): void {
  const layer: any[] | undefined = (window as any).dataLayer;
  try {
    // Magento's own Google module loads gtag.js without Tag Manager. That reads only `arguments` objects.
    if (layer!.some((each) => each?.[0] === 'config') && !layer!.some((each) => each?.event === 'gtm.js')) {
      const gtag: (...command: unknown[]) => void = function () {
        layer!.push(arguments);
      };
      gtag('event', event, ecommerce);
    } else {
      // Tag Manager would merge the items with those of the last event.
      layer!.push({ ecommerce: null });
      layer!.push({ event, ecommerce });
    }
  } catch {
    // No data layer, or a broken one.
  }
}
