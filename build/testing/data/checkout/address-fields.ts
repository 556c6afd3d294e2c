// Magento makes these in PHP, from the address attributes in its database.
import { isPlainObject } from '../../../shared/collections.ts';
import { merge } from '../values.ts';
import { HOME_COUNTRY } from './places.ts';

export type LayoutNode = Record<string, any>;

export const PROVIDER = 'checkoutProvider';

/** What layout XML may set on an attribute's field. Magento drops the rest. */
const SETTABLE = ['component', 'config', 'sortOrder', 'validation', 'filterBy', 'customEntry', 'visible'];

/** The fields of an address form, with `given`, its children in the layout, merged in. */
export function addressFields(scope: string, given: LayoutNode = {}): Record<string, LayoutNode> {
  const fields = { ...given };
  for (const [code, attribute] of Object.entries(attributeFields(scope))) {
    const own: LayoutNode = isPlainObject(given[code]) ? given[code] : {};
    if (own['visible'] === false) continue;
    const settings = Object.entries(own).filter(
      ([key, value]) => SETTABLE.includes(key) && !(Array.isArray(value) && !value.length),
    );
    // A field of several lines takes nothing from the layout.
    fields[code] = attribute['children'] ? attribute : merge(attribute, Object.fromEntries(settings));
  }
  return fields;
}

function attributeFields(scope: string): Record<string, LayoutNode> {
  const field = (code: string, label: string, sortOrder: number, extra: LayoutNode = {}): LayoutNode => ({
    component: 'Magento_Ui/js/form/element/abstract',
    template: 'ui/form/field',
    elementTmpl: 'ui/form/element/input',
    label,
    sortOrder,
    provider: PROVIDER,
    customScope: scope,
    dataScope: `${scope}.${code}`,
    validation: { 'required-entry': true },
    ...extra,
  });
  function list(code: string, element: string): LayoutNode {
    const source = `index = ${PROVIDER}:dictionaries.${code}`;
    return {
      component: `Magento_Ui/js/form/element/${element}`,
      elementTmpl: 'ui/form/element/select',
      deps: [PROVIDER],
      imports: { initialOptions: source, setOptions: source },
    };
  }

  const optional = { validation: {} };
  return {
    firstname: field('firstname', 'Given name', 20),
    lastname: field('lastname', 'Family name', 40),
    company: field('company', 'Business', 60, optional),
    street: {
      component: 'Magento_Ui/js/form/components/group',
      type: 'group',
      label: 'Street',
      sortOrder: 70,
      dataScope: `${scope}.street`,
      provider: PROVIDER,
      children: [
        field('street', 'Line 1', 0, { dataScope: 0 }),
        field('street', 'Line 2', 1, { dataScope: 1, ...optional }),
      ],
    },
    country_id: field('country_id', 'Country', 80, { ...list('country_id', 'select'), value: HOME_COUNTRY }),
    region_id: field('region_id', 'Region', 90, {
      ...list('region_id', 'region'),
      customEntry: `${scope}.region`,
      filterBy: { target: `${PROVIDER}:${scope}.country_id`, field: 'country_id' },
    }),
    city: field('city', 'Town', 100),
    postcode: field('postcode', 'Postcode', 110, { component: 'Magento_Ui/js/form/element/post-code' }),
    telephone: field('telephone', 'Phone', 120),
  };
}
