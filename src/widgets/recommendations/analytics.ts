import $ from 'jquery';
import sendToGa4 from './credit/send.ts';
import { hasConsent } from './data/storage.ts';
import type { AdobeData, Product } from './types.ts';
import type { EventData } from './view/types.ts';

interface AdobeLayer {
  push(entry: object): void;
  getState(): { recommendationsContext?: { units?: { unitId: string }[] } };
}

/**
 * Reports one unit's events to the data layers that the page has. Ad blockers drop a file of this name,
 * so load it only with `import()`.
 */
export default function analytics(element: JQuery): void {
  let shown: EventData | undefined;
  /** Whether the data layers know the products in `shown`. Consent can come after those. */
  let introduced = false;
  let listed = false;

  const observer = new IntersectionObserver(
    (entries) => {
      if (entries.pop()!.intersectionRatio < 0.5 || !introduce()) return;
      sendToAdobe('unit-view', shown!);
      if (!listed) sendList('view_item_list', shown!, shown!.products!);
      listed = true;
    },
    { threshold: 0.5 },
  );

  /** Gives whether there is a unit to report on, and consent to do so. */
  function introduce(): boolean {
    if (!shown?.products?.length || !hasConsent(shown.settings.store)) return false;
    if (!introduced) {
      introduced = true;
      sendToAdobe('unit-impression-render', shown);
      // A fresh observation reports a unit that is in view already.
      observer.disconnect();
      observer.observe(element[0]!);
    }
    return true;
  }

  $(document).on('user:allowed:save:cookie', () => void introduce());
  element.on({
    'magemix:request': (_, detail: EventData) => sendToAdobe('api-request-sent', detail),
    'magemix:response': (_, detail: EventData) => sendToAdobe('api-response-received', detail),
    'magemix:render'(_, detail: EventData): void {
      shown = detail;
      introduced = listed = false;
      introduce();
    },
    'magemix:click'(_, detail: EventData): void {
      if (!introduce()) return;
      sendToAdobe('item-click', shown!, detail.product);
      sendList('select_item', detail, [detail.product!]);
    },
    'magemix:add'(_, detail: EventData): void {
      if (introduce()) sendToAdobe('item-add-to-cart-click', shown!, detail.product);
    },
  });
}

function sendList(event: string, { unit, settings, index = 0 }: EventData, products: Product[]): void {
  sendToGa4(
    event,
    products.map((product, offset) => ({ unit, product, index: index + offset })),
    { item_list_id: unit.id, item_list_name: unit.title, currency: settings.store.currency },
  );
}

function sendToAdobe(name: string, { unit, settings, products }: EventData, product?: Product): void {
  const own = products?.find((each) => each.adobe)?.adobe!.unit;
  const unitId = own?.unitId ?? unit.id;

  // The library calls this once it has loaded, which may be later. A throw would then stop it starting.
  function publish(layer: AdobeLayer): void {
    try {
      if (products?.length && /response|render/.test(name)) {
        const others = layer
          .getState()
          .recommendationsContext?.units?.filter((each) => each.unitId !== unitId);
        const totalProducts = products.length;
        const context = {
          unitId,
          unitName: unit.title,
          unitType: 'primary',
          typeId: products[0]?.source,
          searchTime: 0,
          totalProducts,
          primaryProducts: totalProducts,
          backupProducts: 0,
          pagePlacement: unit.placement,
          ...own,
          products: products.map(describe),
        };
        // The layer merges what is pushed, so the old units go first.
        layer.push({ recommendationsContext: null });
        layer.push({ recommendationsContext: { units: [...(others ?? []), context] } });
      }
      layer.push({
        event: `recs-${name}`,
        eventInfo: {
          ...layer.getState(),
          ...(!/api/.test(name) && { unitId }),
          ...(product && { productId: describe(product, 0).productId }),
        },
      });
    } catch {
      // One of the layer's listeners failed.
    }
  }

  try {
    if (hasConsent(settings.store)) (window as any).adobeDataLayer.push(publish);
  } catch {
    // No data layer, or a broken one.
  }
}

/** Adobe's own record of a product, or one like it. */
function describe({ id, sku, name, type, url, adobe }: Product, index: number): AdobeData['product'] {
  return (
    adobe?.product ?? {
      rank: index + 1,
      score: 0,
      sku,
      name,
      productId: id,
      type,
      visibility: '',
      categories: [],
      weight: 0,
      url,
      queryType: 'primary',
    }
  );
}
