import type { FixtureContext } from '../model.ts';
import { decimal, PRICE_FORMAT } from '../money.ts';
import { formKey, storeUrl } from '../page.ts';
import { thumbnailOf } from './cart.ts';
import { customerDataOf } from './customer.ts';
import type { CheckoutFacts } from './model.ts';
import { HOME_COUNTRY } from './places.ts';
import { quoteDataOf, quoteItemOf, totalsOf } from './quote.ts';

/** Their modules come with Magento, and read these settings even when the method is off. */
const BUNDLED_METHODS = [
  ...['', '_paypal', '_paypal_credit', '_paypal_paylater', '_applepay', '_googlepay', '_venmo'].map(
    (name) => `braintree${name}`,
  ),
  ...['smart_buttons', 'apple_pay', 'google_pay', 'hosted_fields', 'fastlane'].map(
    (name) => `payment_services_paypal_${name}`,
  ),
];

/** `window.checkoutConfig`, for a store with no tax and every optional feature off. */
export function checkoutConfigOf(facts: CheckoutFacts, context: FixtureContext): Record<string, any> {
  const { cart, customer, shippingMethods, paymentMethods } = facts;
  return {
    storeCode: 'default',
    formKey: formKey(context),
    checkoutUrl: storeUrl(context, 'checkout/'),
    cartUrl: storeUrl(context, 'checkout/cart/'),
    defaultSuccessPageUrl: storeUrl(context, 'checkout/onepage/success/'),
    pageNotFoundUrl: storeUrl(context, 'checkout/noroute/'),
    registerUrl: storeUrl(context, 'customer/account/create/'),
    forgotPasswordUrl: storeUrl(context, 'customer/account/forgotpassword/'),
    staticBaseUrl: storeUrl(context, 'static/'),

    isCustomerLoggedIn: customer !== null,
    customerData: customer ? customerDataOf(customer) : [],
    quoteData: quoteDataOf(facts),
    quoteItemData: cart.items.map((item) => quoteItemOf(item, cart)),
    quoteMessages: Object.fromEntries(cart.items.map(({ id }) => [id, ''])),
    imageData: Object.fromEntries(cart.items.map((item) => [item.id, thumbnailOf(item)])),
    totalsData: totalsOf(cart, undefined, decimal),
    activeCarriers: [...new Set(shippingMethods.map(({ carrier }) => carrier))],
    selectedShippingMethod: null,
    // Other carts get theirs in reply to the shipping step.
    paymentMethods: cart.isVirtual ? paymentMethods : [],
    ...settings(),
  };
}

function settings(): object {
  return {
    priceFormat: { ...PRICE_FORMAT },
    basePriceFormat: { ...PRICE_FORMAT },
    isGuestCheckoutAllowed: true,
    isCustomerLoginRequired: false,
    autocomplete: 'off',
    useQty: true,
    maxCartItemsToDisplay: 10,
    displayBillingOnPaymentMethod: true,
    reloadOnBillingAddress: false,

    originCountryCode: HOME_COUNTRY,
    defaultCountryId: HOME_COUNTRY,
    defaultRegionId: null,
    defaultPostcode: null,
    postCodes: { [HOME_COUNTRY]: { pattern_1: { example: '97001', pattern: String.raw`^\d{5}(-\d{4})?$` } } },
    shippingPolicy: { isEnabled: false, shippingPolicyContent: '' },

    isDisplayShippingPriceExclTax: true,
    isDisplayShippingBothPrices: false,
    reviewShippingDisplayMode: 'excluding',
    reviewItemPriceDisplayMode: 'excluding',
    reviewTotalsDisplayMode: 'excluding',
    includeTaxInGrandTotal: false,
    isFullTaxSummaryDisplayed: false,
    isZeroTaxDisplayed: false,
    isWeeeEnabled: '0',
    isDisplayPriceWithWeeeDetails: false,
    isDisplayFinalPrice: false,
    isIncludedInSubtotal: false,
    getIncludeWeeeFlag: false,

    payment: {
      ccform: { icons: {} },
      checkmo: { mailingAddress: '', payableTo: null },
      paypalExpress: { isContextCheckout: false, inContextConfig: [] },
      ...Object.fromEntries(BUNDLED_METHODS.map((code) => [code, { isActive: false, isVisible: false }])),
    },
    vault: [],
    captcha: {},
    checkoutAgreements: { isEnabled: false },
    persistenceConfig: { isRememberMeCheckboxVisible: false, isRememberMeCheckboxChecked: true },
  };
}
