// What Magento's own layout processors do to the checkout's `jsLayout`, on a store with its default settings.
import { merge } from '../values.ts';
import { addressFields, PROVIDER, type LayoutNode } from './address-fields.ts';
import type { CheckoutFacts, PaymentOption } from './model.ts';
import { dictionaries, type Country } from './places.ts';

const SHIPPING = 'checkout.steps.shipping-step';
const PAYMENT = 'checkout.steps.billing-step.payment';

/** The components of features that are off until they are set up. */
const SWITCHED_OFF = /^Magento_(?:\w*ReCaptcha|InventoryInStorePickupFrontend\/|Paypal\/js\/view\/paylater$)/;

/** The values of `sales/totals_sort`. */
const TOTALS_ORDER = {
  subtotal: '10',
  discount: '20',
  shipping: '30',
  weee: '35',
  tax: '40',
  'grand-total': '100',
};

export function processCheckout(
  jsLayout: LayoutNode,
  { shippingMethods, paymentMethods }: CheckoutFacts,
  countries: Country[],
  shippingLayout: LayoutNode,
): LayoutNode {
  const components = (jsLayout['components'] ??= {});
  const childrenOf = (name: string): LayoutNode | undefined =>
    name.split('.').reduce((nodes, key) => nodes?.[key]?.children, components);

  removeSwitchedOff(components);
  components[PROVIDER] = { dictionaries: dictionaries(countries), ...components[PROVIDER] };

  const validators = childrenOf(`${SHIPPING}.step-config.shipping-rates-validation`) ?? {};
  for (const name of Object.keys(validators)) {
    if (!shippingMethods.some(({ carrier }) => carrier === name.replace('-rates-validation', '')))
      delete validators[name];
  }

  const fieldset = childrenOf(`${SHIPPING}.shippingAddress`)?.['shipping-address-fieldset'];
  if (fieldset) fieldset.children = addressFields('shippingAddress', fieldset.children);
  const step = childrenOf(SHIPPING);
  if (step) step['shippingAddress'] = merge(step['shippingAddress'], shippingLayout);

  const list = childrenOf(PAYMENT)?.['payments-list'];
  const forms = billingForms(childrenOf(`${PAYMENT}.renders`) ?? {}, paymentMethods);
  if (list) list.children = merge(forms, { ...list.children });

  const totals = childrenOf('checkout.sidebar.summary.totals') ?? {};
  for (const [name, sortOrder] of Object.entries(TOTALS_ORDER))
    if (totals[name]) totals[name].sortOrder = sortOrder;
  return jsLayout;
}

function removeSwitchedOff(nodes: LayoutNode): void {
  for (const [name, node] of Object.entries(nodes)) {
    if (SWITCHED_OFF.test(node?.component ?? '')) delete nodes[name];
    else if (node?.children) removeSwitchedOff(node.children);
  }
}

/** Magento makes one for every method that asks. A store has hundreds, so this makes only those that can be shown. */
function billingForms(renderers: LayoutNode, offered: PaymentOption[]): LayoutNode {
  const forms: LayoutNode = {};
  for (const renderer of Object.values(renderers)) {
    for (const { code } of offered) {
      if (renderer?.methods?.[code]?.isBillingAddressRequired) forms[`${code}-form`] = billingForm(code);
    }
    delete renderer?.methods;
  }
  return forms;
}

function billingForm(code: string): LayoutNode {
  const scope = `billingAddress${code}`;
  return {
    component: 'Magento_Checkout/js/view/billing-address',
    displayArea: `billing-address-form-${code}`,
    provider: PROVIDER,
    deps: PROVIDER,
    dataScopePrefix: scope,
    billingAddressListProvider: '${$.name}.billingAddressList',
    sortOrder: 1,
    children: {
      billingAddressList: {
        component: 'Magento_Checkout/js/view/billing-address/list',
        displayArea: 'billing-address-list',
        template: 'Magento_Checkout/billing-address/list',
      },
      'form-fields': {
        component: 'uiComponent',
        displayArea: 'additional-fieldsets',
        children: addressFields(scope),
      },
    },
  };
}
