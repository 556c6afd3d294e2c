import { defineFixture, FixtureError, type Fixture, type FixtureContext } from '../model.ts';
import { checkAmount } from '../money.ts';
import { setGlobal, setSection } from '../page.ts';
import { merge, withDefaults } from '../values.ts';
import { cartFixture } from './cart.ts';
import { checkoutConfigOf } from './config.ts';
import { customerFixture } from './customer.ts';
import { checkoutPage, shippingStepOf } from './layout.ts';
import type { Checkout, CheckoutFacts, CheckoutValues, PaymentOption, ShippingRate } from './model.ts';
import { countriesFor, directorySection } from './places.ts';
import { processCheckout } from './processors.ts';
import { answerCheckout } from './rest.ts';
import { markStarted } from './started.ts';

export const checkoutFixture: Fixture<CheckoutValues, Checkout> = defineFixture({
  name: 'checkout',
  defaults: (): CheckoutValues => ({
    cart: undefined,
    customer: undefined,
    shippingMethods: [{}],
    paymentMethods: [{}],
    config: {},
    shippingLayout: {},
    layout: 'shipping-step',
  }),
  apply(values, context): Checkout {
    const facts = factsOf(values, context);
    const countries = countriesFor(facts.customer?.addresses ?? []);
    const config = merge(checkoutConfigOf(facts, context), values.config);
    const jsLayout =
      values.layout === 'shipping-step'
        ? shippingStepOf(countries, values.shippingLayout)
        : processCheckout(storeLayout(values, context), facts, countries, values.shippingLayout);

    // Again, because the cart and the customer that were chosen need not be the latest.
    setSection(context, 'cart', facts.cart.section);
    setSection(context, 'customer', facts.customer?.section ?? {});
    setSection(context, 'directory-data', directorySection(countries));
    setGlobal(context, 'checkoutConfig', config);
    setGlobal(context, 'isCustomerLoggedIn', config.isCustomerLoggedIn);
    setGlobal(context, 'customerData', config.customerData);
    answerCheckout(facts, context);
    markStarted(context);
    return { ...facts, config, jsLayout, html: checkoutPage(jsLayout) };
  },
});

function storeLayout({ layout }: CheckoutValues, { storefront }: FixtureContext): Record<string, any> {
  if (layout !== 'store')
    throw new FixtureError(`The checkout has no layout "${layout}". Give shipping-step or store.`);
  const jsLayout = storefront.jsLayout('checkout.root', 'checkout_index_index');
  if (jsLayout) return jsLayout;
  throw new FixtureError(
    'The layout has no block "checkout.root". It takes a store, with a theme that keeps the block.',
  );
}

function factsOf(values: CheckoutValues, { apply, latest }: FixtureContext): CheckoutFacts {
  const { cart = latest(cartFixture) ?? apply(cartFixture), customer = latest(customerFixture) ?? null } =
    values;
  for (const [name, given] of Object.entries(customer === null ? { cart } : { cart, customer })) {
    if (given?.section) continue;
    throw new FixtureError(
      `The checkout's ${name} must be a whole one. Make it with data.${name}(), and pass that or '$alias$'.`,
    );
  }
  return {
    cart,
    customer,
    shippingMethods: values.shippingMethods.map(completeRate),
    paymentMethods: values.paymentMethods.map(completePayment),
  };
}

function completeRate(given: Partial<ShippingRate>, index: number): ShippingRate {
  const carrier = given.carrier ?? (index === 0 ? 'flatrate' : `carrier${index + 1}`);
  const defaults = {
    carrier,
    method: carrier,
    carrierTitle: 'Parcel Post',
    methodTitle: 'Standard',
    amount: 5,
  };
  const rate = withDefaults('A shipping method', defaults, given);
  checkAmount("A shipping method's amount", rate.amount);
  return rate;
}

function completePayment(given: Partial<PaymentOption>, index: number): PaymentOption {
  return withDefaults(
    'A payment method',
    { code: index === 0 ? 'checkmo' : `payment${index + 1}`, title: 'Pay by post' },
    given,
  );
}
