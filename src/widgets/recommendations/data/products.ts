import type { Candidate, Price, Product, SourceRequest, Store } from '../types.ts';
import { requestJson } from './request.ts';

const FIELDS: string =
  'id,type,name,url,is_salable,images[url,width,height],add_to_cart_button[required_options],price_info';

interface Amounts {
  final_price: number;
  regular_price: number;
}

/** An item of `/V1/products-render-info`. It has no SKU. */
export interface RenderInfo {
  id: number;
  type: string;
  name: string;
  url: string;
  is_salable: string;
  images?: NonNullable<Product['image']>[];
  add_to_cart_button?: { required_options: boolean };
  price_info: Amounts & {
    max_price: number;
    formatted_prices?: { final_price: string };
    extension_attributes?: { tax_adjustments?: Amounts; msrp?: { is_applicable: string } };
  };
}

export function isWebAddress(address: unknown): boolean {
  return /^https?:\/\//i.test(address as string);
}

/**
 * Asks the route behind Magento's own "recently viewed" widget. It prices by the shopper's session with the code
 * of the product's page, and leaves out what is disabled, hidden or out of stock.
 */
export async function renderInfo(
  { settings: { store }, signal }: SourceRequest,
  criteria: string,
  fields: string,
): Promise<RenderInfo[]> {
  // The figures are in the session's currency whatever the code, so none is given: the symbol then tells which.
  const { items } = await requestJson<{ items: RenderInfo[] | null }>(
    `${store.restUrl}V1/products-render-info?storeId=${store.id}&currencyCode=&${criteria}&fields=items[${fields}]`,
    signal,
  );
  // With `fields`, Magento sends null for an empty list.
  return items === null ? [] : items.filter(Boolean);
}

/** The candidates that can be bought, in the order given. */
export async function fetchProducts(
  request: SourceRequest,
  candidates: Candidate[],
  source: string,
): Promise<Product[]> {
  if (!candidates.length) return [];
  const filter = 'searchCriteria[filter_groups][0][filters][0]';
  const ids = candidates.map(({ id }) => +id!);
  const items = await renderInfo(
    request,
    `${filter}[field]=entity_id&${filter}[condition_type]=in&${filter}[value]=${ids}`,
    FIELDS,
  );

  return candidates.flatMap(({ sku, adobe }, n) => {
    const item = items.find(({ id }) => id === ids[n]);
    if (!item?.name || !+item.is_salable || !isWebAddress(item.url)) return [];
    return {
      id: item.id,
      sku,
      type: item.type,
      name: decodeEntities(item.name),
      url: item.url,
      // The first is the size of the theme's product grid.
      image: item.images?.find(({ url }) => isWebAddress(url)),
      price: readPrice(item, request.settings.store),
      canAdd: /^(simple|virtual)$/.test(item.type) && !item.add_to_cart_button?.required_options,
      source,
      adobe,
    };
  });
}

function readPrice({ type, price_info: info }: RenderInfo, store: Store): Price | undefined {
  const { tax_adjustments: net = info, msrp } = info.extension_attributes ?? {};
  const formatted = info.formatted_prices?.final_price;
  // As when the shopper has changed currency in another tab.
  if (
    formatted &&
    store.priceFormat.pattern.split('%s').some((symbol) => !formatted.includes(symbol.trim()))
  ) {
    throw new Error('Wrong currency');
  }
  const shown = store.taxDisplay > 1 ? info : net;
  if (msrp?.is_applicable || !Number.isFinite(shown.final_price)) return undefined;

  // A configurable product's page shows no old price until a variant is chosen. A grouped product's is 0.
  const fromOptions = /^(configurable|grouped)$/.test(type);
  const regular = (amounts: Amounts): number => (fromOptions ? amounts.final_price : amounts.regular_price);
  return {
    final: shown.final_price,
    regular: regular(shown),
    ...(store.taxDisplay > 2 && { finalExclTax: net.final_price, regularExclTax: regular(net) }),
    asLowAs: fromOptions || (type === 'bundle' && info.max_price > info.final_price),
  };
}

/** Names are stored with entities, such as `&trade;`. With `<` escaped first, no element can result. */
function decodeEntities(text: string): string {
  return new DOMParser().parseFromString(text.replace(/</g, '&lt;'), 'text/html').body.textContent.trim();
}
