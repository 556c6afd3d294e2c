import type { StorefrontBase } from '../model.ts';
import { categoryFixture, type Category, type CategoryValues } from './catalog/category.ts';
import type {
  ConfigurableProduct,
  ConfigurableProductValues,
  ProductValues,
  SimpleProduct,
} from './catalog/model.ts';
import { configurableProductFixture, productFixture } from './catalog/product.ts';
import { cartFixture } from './checkout/cart.ts';
import { checkoutFixture } from './checkout/checkout.ts';
import { customerFixture } from './checkout/customer.ts';
import { minicartFixture } from './checkout/minicart.ts';
import type {
  Cart,
  CartValues,
  Checkout,
  CheckoutValues,
  Customer,
  CustomerValues,
  Minicart,
  MinicartValues,
} from './checkout/model.ts';
import { createLedger, type Ledger } from './ledger.ts';
import type { Applier, Fixture } from './model.ts';

export {
  cartFixture,
  categoryFixture,
  checkoutFixture,
  configurableProductFixture,
  customerFixture,
  minicartFixture,
  productFixture,
};
export { defineFixture, FixtureError } from './model.ts';
export type { Fixture, FixtureContext, Overrides, Reference } from './model.ts';
export type { Cart, Category, Checkout, ConfigurableProduct, Customer, Minicart, SimpleProduct };
export type { Product } from './catalog/model.ts';

/**
 * Invented store data for one storefront.
 *
 * @example
 * data.product({ price: 25 }, { as: 'mug' });
 * data.cart({ items: [{ product: '$mug$', qty: 2 }] });
 * await storefront.mount(data.checkout().html);
 */
export interface Data extends Ledger {
  product: Applier<ProductValues, SimpleProduct>;
  configurableProduct: Applier<ConfigurableProductValues, ConfigurableProduct>;
  category: Applier<CategoryValues, Category>;
  /** Signs a customer in. */
  customer: Applier<CustomerValues, Customer>;
  cart: Applier<CartValues, Cart>;
  /** It needs a store, whose layout XML it is made from. */
  minicart: Applier<MinicartValues, Minicart>;
  /** Checkout modules read its configuration as they load, so apply it before loading any. */
  checkout: Applier<CheckoutValues, Checkout>;
}

export function createData(storefront: StorefrontBase): Data {
  const ledger = createLedger(storefront);
  const applier = <Values, Result>(fixture: Fixture<Values, Result>): Applier<Values, Result> =>
    ledger.apply.bind(undefined, fixture) as Applier<Values, Result>;

  return {
    ...ledger,
    product: applier(productFixture),
    configurableProduct: applier(configurableProductFixture),
    category: applier(categoryFixture),
    customer: applier(customerFixture),
    cart: applier(cartFixture),
    minicart: applier(minicartFixture),
    checkout: applier(checkoutFixture),
  };
}
