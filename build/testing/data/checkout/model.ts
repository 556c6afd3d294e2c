import type { Product, ProductValues } from '../catalog/model.ts';

export interface Address {
  id: number;
  firstname: string;
  lastname: string;
  company: string | null;
  street: string[];
  city: string;
  region: string;
  regionCode: string;
  regionId: number;
  postcode: string;
  countryId: string;
  telephone: string;
}

export interface CustomerValues {
  id: number;
  email: string;
  firstname: string;
  lastname: string;
  groupId: number;
  /** The first is the default for shipping and billing. */
  addresses: Partial<Address>[];
}

export interface Customer extends CustomerValues {
  fullname: string;
  addresses: Address[];
  /** The `customer` section of customer data. */
  section: Record<string, any>;
}

export interface CartItemValues {
  /** A product, or the values of a new simple one. */
  product?: Product | Partial<ProductValues>;
  qty?: number;
  /** For a configurable product, labels by attribute code. The first in stock is taken for the rest. */
  options?: Record<string, string>;
}

export interface CartItem {
  id: number;
  product: Product;
  /** For a configurable product, the variant's. */
  sku: string;
  price: number;
  qty: number;
  rowTotal: number;
  options: { label: string; value: string; attributeId: number; optionId: number }[];
}

export interface CartValues {
  id: number;
  /** What a guest's REST addresses have in place of the id. */
  maskedId: string;
  /** A virtual cart has no shipping step. */
  isVirtual: boolean;
  items: CartItemValues[];
}

export interface Cart extends Omit<CartValues, 'items'> {
  items: CartItem[];
  qty: number;
  subtotal: number;
  /** The `cart` section of customer data. */
  section: Record<string, any>;
}

export interface ShippingRate {
  carrier: string;
  method: string;
  carrierTitle: string;
  methodTitle: string;
  amount: number;
}

export interface PaymentOption {
  code: string;
  title: string;
}

export interface CheckoutValues {
  /** By default the latest cart, else a new one. */
  cart: Cart | undefined;
  /** By default the latest customer, if any. `null` is a guest. */
  customer: Customer | null | undefined;
  shippingMethods: Partial<ShippingRate>[];
  paymentMethods: Partial<PaymentOption>[];
  /** Merged over the `checkoutConfig`, as a module's config provider would be. */
  config: Record<string, unknown>;
  /** Merged over the shipping view's node of the layout. */
  shippingLayout: Record<string, unknown>;
  /** `store` is the whole checkout, from the layout XML of the store, its theme and the projects. */
  layout: 'shipping-step' | 'store';
}

export type MinicartValues = Pick<CheckoutValues, 'cart'>;

export interface Minicart {
  cart: Cart;
  /** The options of `Magento_Ui/js/core/app` that `html` starts. */
  jsLayout: Record<string, any>;
  html: string;
}

export interface CheckoutFacts {
  cart: Cart;
  customer: Customer | null;
  shippingMethods: ShippingRate[];
  paymentMethods: PaymentOption[];
}

export interface Checkout extends CheckoutFacts {
  /** What `window.checkoutConfig` was set to. */
  config: Record<string, any>;
  /** The options of `Magento_Ui/js/core/app` that `html` starts. */
  jsLayout: Record<string, any>;
  /** For `mount`. */
  html: string;
}
