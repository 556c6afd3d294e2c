// Product data that the server prints into the page. Extensions add keys, so each is open.
import type { Undeclared } from '../hooks.ts';

export interface GalleryImage extends Undeclared {
  full?: string;
  img?: string;
  isMain?: boolean;
  thumb?: string;
  type?: string;
}

/** Prices by code, such as `finalPrice` and `oldPrice`. Most hold an `amount`. */
export type ProductPrices = Undeclared;

export interface ConfigurableAttribute extends Undeclared {
  code: string;
  id: string;
  label: string;
  options: ({ id: string; label: string; products: string[] } & Undeclared)[];
  position: string;
}

export interface ConfigurableConfig extends Undeclared {
  chooseText: string;
  images: Record<string, GalleryImage[]>;
  /** For each child product, the option that it has for each attribute. */
  index: Record<string, Record<string, string>>;
  optionPrices: Record<string, ProductPrices>;
  prices: ProductPrices;
  productId: string;
}
