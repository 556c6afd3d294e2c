import type { PageType } from '../../protocol.ts';
import type { SearchCriteria } from '../../search-criteria/types.ts';

export type { PageType, Purchase, View } from '../../protocol.ts';

/** What decides whether anything may be stored or tracked. */
export interface ConsentRules {
  /** Whether cookie restriction mode is on. */
  cookieRestriction: boolean;
  websiteId: number;
}

/** The store view that a page belongs to. Nothing here depends on who the shopper is. */
export interface Store extends ConsentRules {
  id: number;
  code: string;
  /** The currency that prices are shown in. */
  currency: string;
  /** A language tag, such as `en-US`. */
  locale: string;
  /** What storefront addresses start with, up to and including the last slash. */
  baseUrl: string;
  /** For a store's own sources. Absent where it has no GraphQL. */
  graphqlUrl?: string;
  /** Such as `https://shop.example/rest/default/`, with the store's code and the last slash. */
  restUrl: string;
  /** `tax/display/type`: 1 is excluding tax, 2 including, 3 both. */
  taxDisplay: 1 | 2 | 3;
  /** From `Magento\Framework\Locale\FormatInterface::getPriceFormat`, for `Magento_Catalog/js/price-utils`. */
  priceFormat: PriceFormat;
}

export interface PriceFormat {
  pattern: string;
  precision: number;
  requiredPrecision: number;
  decimalSymbol: string;
  groupSymbol: string;
  groupLength: number;
  integerRequired: boolean | number;
}

/** What PHP prints for one unit. */
export interface Settings {
  store: Store;
  /** In order. Each is the name of one of the module's sources, or the AMD id of a module whose value is a `Source`. */
  sources: string[];
  /** The source to show if those find nothing, and the unit's title then. */
  fallback?: { source: string; title: string };
  /** The SKUs that come first. */
  pinned?: string[];
  limit: number;
  /** Milliseconds for all the sources together. */
  timeout: number;
  /** Whether to show products that the page lists elsewhere. */
  showListed?: boolean;
  /** The folder that `magemix learn` writes, with the last slash. */
  bought?: { url: string };
  endpoint?: { url: string };
  adobe?: AdobeSettings;
  /** Criteria, or the query string that `toQuery` makes of them. */
  rule?: SearchCriteria | string;
}

export interface AdobeSettings {
  environmentId: string;
  websiteCode: string;
  /** The store group's code. The view's is `Store.code`. */
  storeCode: string;
  /** One of the units defined in Adobe's admin. By default, the first for this type of page. */
  unitId?: string;
  /** Replaces `https://commerce.adobe.io/recs/v1/precs`. */
  url?: string;
}

/** Where the unit is. The cart and the histories are read by `findProducts` itself. */
export interface Context {
  pageType: PageType;
  /** The product being viewed. Give both. */
  sku?: string;
  productId?: number;
  /** The variant that the shopper has chosen. */
  variantSku?: string;
  /** The chosen options so far: attribute code to option id. */
  options?: Record<string, string>;
  /** The category being viewed, or one that the product is in. `path` is its `url_path`. */
  category?: { id: number; path?: string };
  customerId?: string;
}

/** A product that can be bought, as `Model/Cards/Describer.php` gives it. */
export interface Card {
  id: number;
  sku: string;
  /** Magento's type id, such as `simple`. */
  type: string;
  /** Plain text. */
  name: string;
  url: string;
  image?: { url: string; width: number; height: number };
  /** Absent where the store hides it, as under a minimum advertised price. */
  price?: Price;
  /** Whether it can go into the cart with no options chosen. */
  canAdd: boolean;
  /** From 1 to 100, and the number of reviews. Both are absent without a rating, and where reviews are off. */
  rating?: number;
  reviews?: number;
  /** In a product's links: its place among the cross-sells, if it is one. */
  crossSell?: number;
  /** Only from Adobe: what `recommendationsContext` and the `recs-*` events need. */
  adobe?: AdobeData;
}

/** A product in a unit. It survives JSON. */
export interface Product extends Card {
  /** The source that found it, or `pinned`. */
  source: string;
}

/** In `Store.currency`, as the product's own page shows it to this shopper. */
export interface Price {
  /** Includes tax unless `Store.taxDisplay` is 1. */
  final: number;
  /** Show it struck out when it is above `final`. */
  regular: number;
  /** Only where `Store.taxDisplay` is 3. */
  finalExclTax?: number;
  regularExclTax?: number;
  /** Whether `final` is the lowest of several, as for a product with options. */
  asLowAs: boolean;
}

export interface AdobeData {
  /** Adobe's unit, without its `products`. */
  unit: { unitId: string; unitName?: string; storefrontLabel?: string; [field: string]: unknown };
  /** Adobe's own record of the product. Events must quote its `productId`. */
  product: { sku: string; productId: number; [field: string]: unknown };
}

/** A product that a source proposes. The catalogue has the last word on it. */
export interface Candidate {
  sku?: string;
  /** Used in place of the SKU. */
  id?: number;
  adobe?: AdobeData;
}

export interface SourceRequest {
  settings: Settings;
  context: Context;
  /** Aborts when this source's share of the time is up. */
  signal: AbortSignal;
}

/** Gives SKUs or candidates, best first, or rejects. Duplicates, stock, prices and the limit are not its concern. */
export type Source = (request: SourceRequest) => Promise<(string | Candidate)[]>;

export interface FindRequest extends SourceRequest {
  /** False for a product that the unit would leave out. */
  isWanted(card: Card): boolean;
}
