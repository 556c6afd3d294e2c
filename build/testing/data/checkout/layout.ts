// Magento makes this in PHP, from layout XML and address attributes. Its components find each other by these names.
import { mageInit } from '../markup.ts';
import { merge } from '../values.ts';
import { dictionaries, HOME_COUNTRY, type Country } from './places.ts';

type LayoutNode = Record<string, unknown>;

const PROVIDER = 'checkoutProvider';

/** The shipping step, with `changes` merged over the shipping view's node. */
export function jsLayoutOf(countries: Country[], changes: LayoutNode): LayoutNode {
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
        children: addressFields(),
      },
      price: view('Magento_Tax/js/view/checkout/shipping_method/price', 'price'),
    },
  };
}

function addressFields(): Record<string, LayoutNode> {
  const optional = { validation: {} };
  return {
    firstname: field('firstname', 'Given name'),
    lastname: field('lastname', 'Family name'),
    company: field('company', 'Business', optional),
    street: {
      component: 'Magento_Ui/js/form/components/group',
      type: 'group',
      label: 'Street',
      dataScope: 'shippingAddress.street',
      provider: PROVIDER,
      children: [
        field('street', 'Line 1', { dataScope: 0 }),
        field('street', 'Line 2', { dataScope: 1, ...optional }),
      ],
    },
    country_id: list('country_id', 'Country', 'select', { value: HOME_COUNTRY }),
    region_id: list('region_id', 'Region', 'region', {
      customEntry: 'shippingAddress.region',
      filterBy: { target: `${PROVIDER}:shippingAddress.country_id`, field: 'country_id' },
    }),
    city: field('city', 'Town'),
    postcode: field('postcode', 'Postcode', { component: 'Magento_Ui/js/form/element/post-code' }),
    telephone: field('telephone', 'Phone'),
  };
}

function field(code: string, label: string, extra: LayoutNode = {}): LayoutNode {
  return {
    component: 'Magento_Ui/js/form/element/abstract',
    template: 'ui/form/field',
    elementTmpl: 'ui/form/element/input',
    label,
    provider: PROVIDER,
    customScope: 'shippingAddress',
    dataScope: `shippingAddress.${code}`,
    validation: { 'required-entry': true },
    ...extra,
  };
}

function list(code: string, label: string, element: string, extra: LayoutNode): LayoutNode {
  const source = `index = ${PROVIDER}:dictionaries.${code}`;
  return field(code, label, {
    component: `Magento_Ui/js/form/element/${element}`,
    elementTmpl: 'ui/form/element/select',
    deps: [PROVIDER],
    imports: { initialOptions: source, setOptions: source },
    ...extra,
  });
}

function group(children: Record<string, LayoutNode>): LayoutNode {
  return { component: 'uiComponent', children };
}
