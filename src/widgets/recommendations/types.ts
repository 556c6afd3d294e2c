/** The store view that a page belongs to. Nothing here depends on who the shopper is. */
export interface Store {
  code: string;
  currency: string;
  /** A language tag, such as `en-US`. */
  locale: string;
  /** What product addresses start with, up to and including the last slash. */
  baseUrl: string;
  graphqlUrl: string;
}

export interface Product {
  sku: string;
  /** Plain text. */
  name: string;
  url: string;
  imageUrl: string | undefined;
  inStock: boolean;
  price: Price;
}

export interface Price {
  /** The lowest that the product sells for. */
  amount: number;
  currency: string;
  /** Whether some choice of options costs more. */
  varies: boolean;
}

export interface SourceRequest {
  /** The product that the shopper is looking at. */
  sku: string;
  store: Store;
  signal: AbortSignal;
}

/** Gives candidates, best first. Duplicates, stock and the limit are the widget's concern. */
export type Source = (request: SourceRequest) => Promise<Product[]>;
