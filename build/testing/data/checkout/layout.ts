// The shipping step without layout XML. Magento's components find each other by these names.
import { mageInit } from '../markup.ts';
import { merge } from '../values.ts';
import { addressFields, PROVIDER, type LayoutNode } from './address-fields.ts';
import { dictionaries, type Country } from './places.ts';

/** The shipping step, with `changes` merged over the shipping view's node. */
export function shippingStepOf(countries: Country[], changes: LayoutNode): LayoutNode {
  const step = group({ shippingAddress: merge(shippingView(), changes) });
  return {
    components: {
      checkout: group({
        errors: { component: 'Magento_Ui/js/view/messages' },
        steps: group({ 'shipping-step': step }),
      }),
      [PROVIDER]: { component: 'uiComponent', dictionaries: dictionaries(countries) },
    },
  };
}

export function checkoutPage(jsLayout: LayoutNode): string {
  return `<main id="checkout" data-bind="scope: 'checkout'" ${mageInit({ 'Magento_Ui/js/core/app': jsLayout })}>
    <ol data-bind="template: getTemplate()"></ol>
  </main>`;
}

function shippingView(): LayoutNode {
  const slot = (displayArea: string): LayoutNode => ({ ...group({}), displayArea });
  const view = (component: string, displayArea: string): LayoutNode => ({ component, displayArea });
  return {
    component: 'Magento_Checkout/js/view/shipping',
    provider: PROVIDER,
    deps: [PROVIDER],
    sortOrder: 10,
    popUpForm: {
      element: '#opc-new-shipping-address',
      options: { type: 'popup', title: 'Another address', buttons: { save: {}, cancel: {} } },
    },
    children: {
      'customer-email': {
        ...view('Magento_Checkout/js/view/form/element/email', 'customer-email'),
        tooltip: { description: 'For the receipt.' },
      },
      'address-list': view('Magento_Checkout/js/view/shipping-address/list', 'address-list'),
      'before-form': slot('before-form'),
      'before-fields': slot('before-fields'),
      'before-shipping-method-form': slot('before-shipping-method-form'),
      'shipping-address-fieldset': {
        ...slot('additional-fieldsets'),
        deps: [PROVIDER],
        children: addressFields('shippingAddress'),
      },
      price: view('Magento_Tax/js/view/checkout/shipping_method/price', 'price'),
    },
  };
}

function group(children: Record<string, LayoutNode>): LayoutNode {
  return { component: 'uiComponent', children };
}
