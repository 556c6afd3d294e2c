import type { Answer } from '../../model.ts';

export interface ProductValues {
  id: number;
  sku: string;
  name: string;
  price: number;
  /** The price before a reduction. By default there is none. */
  regularPrice: number | undefined;
}

export interface AttributeValues {
  id?: number;
  code: string;
  label?: string;
  /** An option is a label, or a label with more to say. */
  options: (string | OptionValues)[];
}

export interface OptionValues {
  id?: number;
  label: string;
  /** A CSS colour, which makes this a visual swatch. */
  color?: string;
  /** Added to the price of the variants that have this option. */
  surcharge?: number;
  /** False leaves it with no variants, so that its swatch is disabled. */
  inStock?: boolean;
}

export interface ConfigurableProductValues extends ProductValues {
  attributes: AttributeValues[];
}

export interface AttributeOption {
  id: number;
  label: string;
  color: string | undefined;
  surcharge: number;
  inStock: boolean;
}

export interface Attribute {
  id: number;
  code: string;
  label: string;
  options: AttributeOption[];
}

/** One combination of options. */
export interface Variant {
  id: number;
  sku: string;
  price: number;
  regularPrice: number;
  /** By attribute code. */
  options: Record<string, AttributeOption>;
}

export interface ProductFacts extends ProductValues {
  regularPrice: number;
  url: string;
  image: string;
  addToCartUrl: string;
  /** For the `priceBox` widget. */
  priceConfig: Record<string, any>;
  /** Accepts the form, and keeps the `requests` that it sent. */
  addToCart: Answer;
}

export interface SimpleProduct extends ProductFacts {
  type: 'simple';
  /** The product page's price box and add-to-cart form, for `mount`. */
  html: string;
}

export interface SwatchConfig {
  jsonConfig: Record<string, any>;
  jsonSwatchConfig: Record<string, any>;
  [option: string]: unknown;
}

export interface ConfigurableProduct extends ProductFacts {
  type: 'configurable';
  /** By code. */
  attributes: Record<string, Attribute>;
  variants: Variant[];
  /** The options of `Magento_Swatches/js/swatch-renderer`. */
  swatchConfig: SwatchConfig;
  /** The product page's price box, swatches and add-to-cart form, for `mount`. */
  html: string;
}

export type Product = SimpleProduct | ConfigurableProduct;
