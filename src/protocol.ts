// What the endpoint source and a server say to each other. Types only, so that either side can import it.

export type PageType = 'product' | 'category' | 'cart' | 'home' | 'other';

export interface View {
  sku: string;
  /** ISO 8601. */
  date: string;
}

export interface Purchase {
  /** SKUs. */
  items: string[];
  /** ISO 8601. */
  date: string;
}

/** The JSON body of the POST. */
export interface RecommendationRequest {
  context: RequestContext;
  /** How many products the unit shows. Some may prove unsaleable, so a few more are welcome. */
  limit: number;
}

export interface RequestContext {
  /** The product being viewed. Other pages have none. */
  sku?: string;
  /** Only where the page supplies one. It is the browser's claim, not proof of identity. */
  customerId?: string;
  pageType?: PageType;
  /** The variant that the shopper has chosen. */
  variantSku?: string;
  /** The chosen options so far: attribute code to option id. */
  options?: Record<string, string>;
  categoryId?: number;
  /** The store view's code. */
  store?: string;
  currency?: string;
  /** This and the two histories are empty without consent. */
  cartSkus?: string[];
  /** Oldest first. */
  views?: View[];
  /** Oldest first. */
  purchases?: Purchase[];
}

/** The JSON body of the reply. */
export interface RecommendationReply {
  /** Best first. Only the SKU is read: names and prices come from the store. */
  recommendations: (string | { sku: string })[];
  /** The list is empty only because something failed, so it must not be cached. */
  failed?: boolean;
}
