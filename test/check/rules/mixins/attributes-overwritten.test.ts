import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { amd, config, findingsOf, scripts, underlined } from '../../support.ts';

const EXTENDER = 'Magento_Checkout/js/model/shipping-save-processor/payload-extender';
const SAVE = 'Magento_Checkout/js/action/set-shipping-information';
const [ORDER, SEND] = ['Magento_Checkout/js/action/place-order', 'Magento_Checkout/js/model/place-order'];
const [FIRST, SECOND, HELPER] = ['Acme_One/js/mixin', 'Acme_Two/js/mixin', 'Acme_One/js/helper'];
const QUOTE = 'Magento_Checkout/js/model/quote';
const INFO = 'data.addressInformation';

const wrapping = (body: string) =>
  `define(['mage/utils/wrapper', 'jquery', '${QUOTE}', '${HELPER}'], function (wrapper, $, quote, helper) {
    return (target) => wrapper.wrap(target, function (original, data, body) { ${body} });
  });`;
const after = (code: string) => wrapping(`data = original(data); ${code}; return data;`);
const before = (code: string) => wrapping(`${code}; return original(data);`);
const store = (target: string, first: string, second: string, secondTarget = target) => ({
  ...scripts({
    [EXTENDER]: amd([], `return function (data) { ${INFO}['extension_attributes'] = {}; return data; };`),
    ...Object.fromEntries([SAVE, ORDER, SEND].map((id) => [id, amd([], 'return function () {};')])),
    [QUOTE]: amd(),
    [HELPER]: amd([], 'return function (payment) { payment.extension_attributes.terms = 1; };'),
    [FIRST]: first,
    [SECOND]: second,
  }),
  ...config('Acme_One', { [target]: { [FIRST]: true } }),
  ...config('Acme_Two', { [secondTarget]: { [SECOND]: true } }),
});
const found = (files) => findingsOf(files).filter(({ code }) => code === 'attributes-overwritten');
const blamed = (files) => found(files).map(({ mixin }) => mixin);
const ADDS = after(`${INFO}.extension_attributes.crate = 1`);

test('underlines the key, and names the mixin that loses', () => {
  const files = store(EXTENDER, ADDS, after(`${INFO}.extension_attributes = { glaze: 1 }`));
  expect(found(files)).toMatchObject([
    { severity: 'warning', mixin: SECOND, message: expect.stringContaining(FIRST) },
  ]);
  const [finding] = found(files);
  expect([underlined(files, finding!), finding!.subject]).toEqual([
    'extension_attributes',
    ['extension_attributes'],
  ]);
});

test.each([
  [`var info = ${INFO}, own = { glaze: 1 }; info['extension_attributes'] = own`, true],
  [`$.extend(${INFO}, { extension_attributes: { glaze: 1 } })`, true],
  [`$.extend(true, ${INFO}, { extension_attributes: { glaze: 1 } })`, false],
  [`${INFO}.extension_attributes.glaze = 1`, false],
  [`${INFO}.extension_attributes ??= {}`, false],
  [`if (!${INFO}.extension_attributes) ${INFO}.extension_attributes = {}`, false],
  [`if (!('extension_attributes' in ${INFO})) ${INFO}.extension_attributes = {}`, false],
  [`${INFO}.extension_attributes = { ...${INFO}.extension_attributes, glaze: 1 }`, false],
  [`${INFO}.extension_attributes = { crate: 2, glaze: 1 }`, false],
  [`${INFO}.shipping_address.extension_attributes = { glaze: 1 }`, false],
])('%s wipes: %s', (code, wipes) => {
  expect(blamed(store(EXTENDER, ADDS, after(code)))).toEqual(wipes ? [SECOND] : []);
});

test('follows the order in which the chain runs', () => {
  const address = 'quote.shippingAddress().extensionAttributes';
  const [adds, assigns] = [before(`${address}.crate = 1`), before(`${address} = { glaze: 1 }`)];
  expect(blamed(store(SAVE, assigns, adds))).toEqual([FIRST]);
  expect(blamed(store(SAVE, adds, assigns))).toEqual([]);
  expect(blamed(store(SAVE, adds, after(`${address} = {}`)))).toEqual([]);
  expect(blamed(store(EXTENDER, after(`${INFO}.extension_attributes = { glaze: 1 }`), ADDS))).toEqual([]);
});

test('sees what the original wipes', () => {
  const files = store(EXTENDER, ADDS, before(`${INFO}.extension_attributes = { glaze: 1 }`));
  expect(found(files)).toMatchObject([{ mixin: SECOND, fix: 'Call the original first.' }]);
});

test('follows the payment data into a helper, and on to the next function', () => {
  const assigns = before('body.paymentMethod.extension_attributes = { glaze: 1 }');
  expect(blamed(store(ORDER, before('helper(data)'), assigns, SEND))).toEqual([SECOND]);
  expect(
    blamed(store(ORDER, before('helper(data)'), before('data.extension_attributes = {}'), SEND)),
  ).toEqual([]);
});

test('spares two mixins that are each for their own method', () => {
  const own = (code: string) =>
    before(`if (data.method === '${code}') data.extension_attributes = { ${code}: 1 }`);
  expect(blamed(store(ORDER, own('card'), own('cash')))).toEqual([]);
});

test("sees a component's method", () => {
  const target = 'Magento_Checkout/js/view/payment/default';
  const mixin = (name: string) =>
    amd(
      [],
      `return (Base) => Base.extend({ getData() { const data = this._super(); data.extension_attributes = { ${name}: 1 }; return data; } });`,
    );
  expect(
    blamed({
      ...store(target, mixin('crate'), mixin('glaze')),
      ...scripts({ [target]: amd([], 'return window.Base;') }),
    }),
  ).toEqual([SECOND]);
});

test('reports a chain just when running it loses an attribute', async () => {
  const step = fc.record({ isEarly: fc.boolean(), assigns: fc.boolean() });
  const property = fc.property(fc.tuple(step, step), (steps) => {
    const [first, second] = steps.map(({ isEarly, assigns }, index) =>
      (isEarly ? before : after)(
        `${INFO}.extension_attributes${assigns ? ` = { n${index}: 1 }` : `.n${index} = 1`}`,
      ),
    );
    const wrapper = { wrap: (target, hook) => (data) => hook(target, data) };
    const extender = [first, second].reduce(
      (target, text) => new Function('define', `return ${text}`)((_, factory) => factory(wrapper))(target),
      (data) => Object.assign(data.addressInformation, { extension_attributes: {} }) && data,
    );
    const sent = extender({ addressInformation: { extension_attributes: {} } }).addressInformation;
    expect(found(store(EXTENDER, first!, second!)).length > 0).toBe(
      Object.keys(sent.extension_attributes).length < 2,
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
}, 60_000);
