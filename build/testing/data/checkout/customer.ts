import { defineFixture, type Fixture } from '../model.ts';
import { setSection } from '../page.ts';
import { withDefaults } from '../values.ts';
import type { Address, Customer, CustomerValues } from './model.ts';
import { HOME_COUNTRY, HOME_REGION } from './places.ts';
import { refuseAfterCheckout } from './started.ts';

export const customerFixture: Fixture<CustomerValues, Customer> = defineFixture({
  name: 'customer',
  defaults: (id): CustomerValues => ({
    id,
    email: 'shopper%uniqid%@example.com',
    firstname: 'Imke',
    lastname: 'Tester%uniqid%',
    groupId: 1,
    addresses: [{}],
  }),
  apply(values, context): Customer {
    refuseAfterCheckout('customer', context);
    const { firstname, lastname } = values;
    const fullname = `${firstname} ${lastname}`;
    const addresses = values.addresses.map((given) => completeAddress(given, values, context.nextId()));
    const section = { firstname, fullname, websiteId: '1' };
    setSection(context, 'customer', section);
    return { ...values, fullname, addresses, section };
  },
});

/** The customer as `checkoutConfig.customerData` has it. */
export function customerDataOf(customer: Customer): object {
  const { id, email, firstname, lastname, groupId, addresses } = customer;
  const defaultId = addresses[0] ? String(addresses[0].id) : null;
  const entries = addresses.map((address, index) => [
    address.id,
    {
      id: String(address.id),
      customer_id: String(id),
      firstname: address.firstname,
      lastname: address.lastname,
      company: address.company,
      street: address.street,
      city: address.city,
      region: { region: address.region, region_code: address.regionCode, region_id: address.regionId },
      region_id: address.regionId,
      postcode: address.postcode,
      country_id: address.countryId,
      telephone: address.telephone,
      default_shipping: index === 0 || null,
      default_billing: index === 0 || null,
      custom_attributes: [],
      inline: [
        `${address.firstname} ${address.lastname}`,
        ...address.street,
        address.city,
        address.postcode,
      ].join(', '),
    },
  ]);

  return {
    id: String(id),
    email,
    firstname,
    lastname,
    group_id: String(groupId),
    store_id: '1',
    website_id: '1',
    default_shipping: defaultId,
    default_billing: defaultId,
    custom_attributes: [],
    // PHP prints an empty map as a list.
    addresses: entries.length > 0 ? Object.fromEntries(entries) : [],
  };
}

function completeAddress(
  given: Partial<Address>,
  { firstname, lastname }: CustomerValues,
  id: number,
): Address {
  const atHome = (given.countryId ?? HOME_COUNTRY) === HOME_COUNTRY;
  const defaults: Address = {
    id,
    firstname,
    lastname,
    company: null,
    street: [`${id} Kiln Lane`],
    city: 'Alder Falls',
    ...(atHome && given.region === undefined ? HOME_REGION : { region: '', regionCode: '', regionId: 0 }),
    postcode: '97001',
    countryId: HOME_COUNTRY,
    telephone: '5035550142',
  };
  return withDefaults('An address', defaults, given);
}
