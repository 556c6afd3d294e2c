import type { FixtureContext } from '../model.ts';
import { answer } from '../page.ts';
import type { CheckoutFacts, ShippingRate } from './model.ts';
import { totalsOf } from './quote.ts';

interface ShippingChoice {
  shipping_carrier_code?: string;
  shipping_method_code?: string;
}

/** Answers the checkout as far as its payment step. Placing the order is left to the test. */
export function answerCheckout(facts: CheckoutFacts, context: FixtureContext): void {
  const { cart, customer, shippingMethods, paymentMethods } = facts;
  const base = `*/V1/${customer ? 'carts/mine' : `guest-carts/${cart.maskedId}`}`;
  let saved: ShippingRate | undefined;

  const rateFor = (choice: ShippingChoice | undefined): ShippingRate | undefined =>
    shippingMethods.find(
      ({ carrier, method }) =>
        carrier === choice?.shipping_carrier_code && method === choice.shipping_method_code,
    );
  const payment = (): object => ({ payment_methods: paymentMethods, totals: totalsOf(cart, saved, Number) });
  const rates = cart.isVirtual ? [] : shippingMethods.map(describeRate);

  answer(context, `POST /rest/${base}/estimate-shipping-methods`, rates);
  answer(context, `POST /rest/${base}/estimate-shipping-methods-by-address-id`, rates);
  answer(context, `POST /rest/${base}/totals-information`, ({ data }) =>
    totalsOf(cart, rateFor(data?.addressInformation), Number),
  );
  answer(context, `POST /rest/${base}/shipping-information`, ({ data }) => {
    const rate = rateFor(data?.addressInformation);
    if (!rate)
      return Response.json({ message: 'This checkout has no such shipping method.' }, { status: 404 });
    saved = rate;
    return payment();
  });
  answer(context, `GET /rest/${base}/totals`, () => totalsOf(cart, saved, Number));
  answer(context, `GET /rest/${base}/payment-information`, payment);
  answer(context, `POST /rest/${base}/set-payment-information`, true);
  answer(context, 'POST /rest/*/V1/customers/isEmailAvailable', true);
}

function describeRate({ carrier, method, carrierTitle, methodTitle, amount }: ShippingRate): object {
  return {
    carrier_code: carrier,
    method_code: method,
    carrier_title: carrierTitle,
    method_title: methodTitle,
    amount,
    base_amount: amount,
    price_excl_tax: amount,
    price_incl_tax: amount,
    available: true,
    error_message: '',
  };
}
