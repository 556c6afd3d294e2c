import { expect, test } from 'vitest';
import { amd, codesOf, config, findingsOf, scripts, underlined } from '../../support.ts';

const [QUOTE, RENDERER] = ['Magento_Checkout/js/model/quote', 'Magento_Checkout/js/view/payment/default'];
const [PLAIN, ORDER] = ['Magento_Checkout/js/view/plain', 'Magento_Checkout/js/action/place-order'];
const [OWN, LIST] = ['Acme_Pay/js/own', 'Acme_Pay/js/list'];
const CARRIER = 'quote.shippingMethod().carrier_code';
const COUNTRY = 'quote.billingAddress().countryId';

const using = (base: string, body: string) =>
  `define(['${QUOTE}', '${base}', 'ko'], function (quote, Base, ko) {\n${body}\n});`;
const store = (own: string, started = OWN) => ({
  ...scripts({
    [QUOTE]: amd(),
    [PLAIN]: amd([], 'return window.Base;'),
    [ORDER]: amd([], 'return function () {};'),
    [RENDERER]: using(PLAIN, 'return Base.extend({ selectPaymentMethod() { this.getData(); } });'),
    [LIST]: amd([], `return { component: '${OWN}' };`),
    [OWN]: own,
  }),
  'Acme_Pay/view/frontend/web/template/form.html': '<p data-bind="text: getNote()"></p>',
  'Acme_Pay/view/frontend/layout/checkout_index_index.xml': `<page><body><block name="root"><arguments>
    <argument name="jsLayout" xsi:type="array"><item name="components" xsi:type="array"><item name="own" xsi:type="array">
    <item name="component" xsi:type="string">${started}</item>
    </item></item></argument></arguments></block></body></page>`,
});
const renderer = (members: string) =>
  store(
    using(RENDERER, `return Base.extend({ defaults: { template: 'Acme_Pay/form' }, ${members} });`),
    LIST,
  );
const component = (body: string) =>
  store(using(PLAIN, `return Base.extend({ initialize() { this._super(); ${body}; return this; } });`));
const nullsIn = (files) => codesOf(files).filter((each) => each.endsWith('quote-null'));

test('underlines the value, and says when it is null', () => {
  const files = renderer(`placeOrder() { return ${CARRIER}; }`);
  const found = findingsOf(files).filter(({ code }) => code === 'quote-null');
  expect(found).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('virtual products') },
  ]);
  expect([underlined(files, found[0]!), found[0]!.subject]).toEqual([
    'quote.shippingMethod()',
    ['shippingMethod'],
  ]);
});

test.each([
  [`getData() { return ${COUNTRY}; }`, 1],
  [`getData() { var method; method = quote.shippingMethod(); return method['method_code']; }`, 1],
  [`getData() { const { countryId } = quote.shippingAddress(); }`, 1],
  [`placeOrder(data, event) { if (event && this.validate()) this.send(); }, send() { ${CARRIER}; }`, 1],
  [`placeOrder() { if (!quote.billingAddress()) return; ${CARRIER}; }`, 1],
  [`placeOrder() { if (window.checkoutConfig.payment.isOn) ${CARRIER}; }`, 1],
  [`getNote() { return ${COUNTRY}; }`, 1],
  [`initObservable() { this.land = ko.computed(() => ${COUNTRY}); return this; }`, 1],
  [`address: quote.billingAddress, getTitle() { return this.address().city; }`, 1],
  [`placeOrder() { return ${COUNTRY}; }`, 0],
  [`getData() { return ${COUNTRY}; }, selectPaymentMethod() {}`, 0],
  [`other() { return ${CARRIER}; }`, 0],
  [`getData() { return quote.isVirtual() ? '' : ${CARRIER}; }`, 0],
  [`getData() { if (!quote.shippingMethod()) return; ${CARRIER}; }`, 0],
  [`getData() { return quote.shippingMethod()?.carrier_code; }`, 0],
  [`getData() { try { ${CARRIER}; } catch (error) {} }`, 0],
  [
    `getData() { if (this.ships()) this.send(); }, ships() { return !quote.isVirtual(); }, send() { ${CARRIER}; }`,
    0,
  ],
  [`placeOrder() { if (this.validate()) ${CARRIER}; }, validate() { return !!quote.shippingMethod(); }`, 0],
  [`getData() { if (quote.shippingMethod()) quote.shippingAddress().city; }`, 0],
  [`getData() { quote.billingAddress({}); ${COUNTRY}; }`, 0],
  [`initObservable() { this.land = ko.pureComputed(() => ${COUNTRY}); return this; }`, 0],
  [`initObservable() { quote.shippingAddress.subscribe(() => ${CARRIER}); return this; }`, 0],
  [`getNote() { return ${COUNTRY}; }, hasNote() { return quote.billingAddress() !== null; }`, 0],
])('in a payment renderer, %s has %i', (members, count) => {
  expect(nullsIn(renderer(members))).toHaveLength(count);
});

test.each([
  ['quote.paymentMethod().method', 1],
  [`if (!quote.isVirtual()) ${CARRIER}`, 1],
  [`quote.totals.subscribe(function () { ${CARRIER}; })`, 1],
  ['quote.billingAddress.subscribe((address) => address.city)', 1],
  [`quote.shippingMethod.subscribe(function () { ${CARRIER}; }.bind(this))`, 1],
  ['quote.shippingAddress.subscribe((address) => address.city)', 0],
  ['quote.billingAddress.subscribe((address) => address && address.city)', 0],
  ['quote.billingAddress.subscribe((address) => { address = address || {}; address.city; })', 0],
  [`quote.shippingMethod.subscribe((method) => { if (method) ${CARRIER}; })`, 0],
  [`this.on('click', () => ${CARRIER})`, 0],
])('as a component starts, %s has %i', (body, count) => {
  expect(nullsIn(component(body))).toHaveLength(count);
});

test('sees the base of a component that the page starts', () => {
  const base = using(PLAIN, `return Base.extend({ initialize() { ${CARRIER}; } });`);
  expect(
    nullsIn({ ...store(base, LIST), ...scripts({ [LIST]: using(OWN, 'return Base.extend({});') }) }),
  ).toHaveLength(1);
});

test('sees a read as the file loads, unless the file is loaded later', () => {
  const own = using(PLAIN, `var code = ${CARRIER};`);
  expect(nullsIn(store(own))).toEqual(['warning quote-null']);
  expect(nullsIn(store(own, LIST))).toEqual([]);
});

test.each([
  [CARRIER, 1],
  [COUNTRY, 0],
])('in a mixin on place-order, %s has %i', (read, count) => {
  const own = using(PLAIN, `return (order) => (data) => { data.note = ${read}; return order(data); };`);
  expect(nullsIn({ ...store(own, LIST), ...config('Acme_Pay', { [ORDER]: { [OWN]: true } }) })).toHaveLength(
    count,
  );
});

test('comes to an end in a member whose value calls one of its own name', () => {
  expect(nullsIn(renderer(`getData() { return { code: this.code(), to: ${CARRIER} }; }`))).toHaveLength(1);
});
