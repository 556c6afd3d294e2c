import { describe, expect, test } from 'vitest';
import { makeProject } from '../support/project.ts';
import { makeTree } from '../support/store.ts';
import { MAGENTO_ROOT, open } from './support.ts';

function item(name: string, value: unknown, tag = 'item'): string {
  if (typeof value === 'string' && value.startsWith('<')) return value;
  const isArray = typeof value === 'object';
  const inside = isArray
    ? Object.entries(value!)
        .map(([key, each]) => item(key, each))
        .join('')
    : value;
  return `<${tag} name="${name}" xsi:type="${isArray ? 'array' : typeof value}">${inside}</${tag}>`;
}
const block = (jsLayout: object, tag = 'referenceBlock', name = 'box') =>
  `<${tag} name="${name}"><arguments>${item('jsLayout', jsLayout, 'argument')}</arguments></${tag}>`;
const page = (body: string, head = '') =>
  `<page xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${head}<body>${body}</body></page>`;
const marking = (name: string, head?: string) => page(block({ [name]: true, last: name }), head);

const FIRST = 'Acme_A/view/frontend/layout/default.xml';
const SECOND = 'Acme_B/view/frontend/layout/default.xml';

async function merged(first: object, second: object = {}): Promise<unknown> {
  const store = makeTree({ [FIRST]: page(block(first, 'block')), [SECOND]: page(block(second)) });
  return (await open({ store })).jsLayout('box');
}

test("gives values as Magento's JSON has them", async () => {
  expect(
    await merged({
      values: { number: 5, no: false, text: ' a &amp; b ', empty: {}, list: ['x', 'y'], gaps: { 1: 'x' } },
      url: '<item name="url" xsi:type="url" path="a/b"/>',
      helper: '<item name="helper" xsi:type="helper" helper="A\\B::c"/>',
    }),
  ).toEqual({
    values: { number: '5', no: false, text: 'a & b', empty: [], list: ['x', 'y'], gaps: { 1: 'x' } },
    url: 'https://store.test/a/b/',
    helper: null,
  });
});

test('merges by name, and an empty element changes nothing', async () => {
  const first = { a: { x: 'one', y: 'kept' }, b: 'kept', c: { x: 'kept' }, d: { x: 'lost' } };
  const second = { z: 'new', a: { x: 'two' }, b: '', c: {}, d: 'text' };
  expect(JSON.stringify(await merged(first, second))).toBe(
    JSON.stringify({ a: { x: 'two', y: 'kept' }, b: 'kept', c: { x: 'kept' }, d: 'text', z: 'new' }),
  );
});

test('sorts by the sortOrder attribute, and takes a name as a name', async () => {
  const late = '<item name="late" xsi:type="string" sortOrder="2">a</item>';
  const odd = '<item name="__proto__" xsi:type="string">b</item>';
  expect(JSON.stringify(await merged({ late, odd }))).toBe('{"__proto__":"b","late":"a"}');
});

test("reads the files in Magento's order, with overrides in their originals' places", async () => {
  const [parent, child] = ['parent', 'child'].map((name) => `app/design/frontend/Acme/${name}`);
  const store = makeTree(
    {
      'Acme_A/view/base/layout/default.xml': page(block({ base: true }, 'block')),
      [FIRST]: marking('replaced'),
      'Acme_A/view/frontend/layout/unread/default.xml': marking('unread'),
      'Acme_A/view/frontend/layout/shop_page.xml': marking('page'),
      'Acme_A/view/frontend/layout/extra.xml': marking('update', '<update handle="default"/>'),
      [SECOND]: marking('second', '<update handle="extra"/>'),
      [`${parent}/Acme_A/layout/default.xml`]: marking('replacedToo'),
      [`${parent}/Acme_B/layout/default.xml`]: marking('parent'),
      [`${child}/Acme_A/layout/default.xml`]: marking('child'),
      [`${child}/Acme_A/layout/override/base/default.xml`]: marking('baseOverride'),
      [`${child}/Acme_A/layout/override/theme/Acme/parent/default.xml`]: marking('themeOverride'),
    },
    { themes: { 'frontend/Acme/parent': undefined, 'frontend/Acme/child': 'Acme/parent' } },
  );
  expect(Object.keys((await open({ store })).jsLayout('box', 'shop_page')!).join(' ')).toBe(
    'base baseOverride last update second themeOverride parent child page',
  );
  expect((await open({ store, without: ['Acme_B'] })).jsLayout('box')).not.toHaveProperty('second');
});

test('has no layout for a block that is absent or removed, and names a broken file', async () => {
  const store = makeTree({
    [FIRST]: page(block({ a: true }, 'block') + block({}, 'referenceBlock', 'referenced')),
    'Acme_A/view/frontend/layout/gone.xml': page('<referenceBlock name="box" remove="true"/>'),
    'Acme_A/view/frontend/layout/back.xml': page('<referenceBlock name="box" remove="false"/>'),
    'Acme_A/view/frontend/layout/broken.xml': '<page>',
  });
  const { jsLayout, data } = await open({ store });
  expect([jsLayout('referenced'), jsLayout('box', 'gone')]).toEqual([undefined, undefined]);
  expect(jsLayout('box', 'gone', 'back')).toEqual({ a: true });
  expect(() => jsLayout('box', 'broken')).toThrow('broken.xml');
  expect(() => data.minicart()).toThrow('no block "minicart"');
  expect(() => data.checkout({ layout: 'store' })).toThrow('no block "checkout.root"');
});

/** The `jsLayout` that has `node` at a component's full name. */
function at(name: string, node: object): object {
  const [first, ...rest] = name.split('.');
  return {
    components: { [first!]: rest.reduceRight((inner, key) => ({ children: { [key]: inner } }), node) },
  };
}
const FIELDS = 'checkout.steps.shipping-step.shippingAddress.shipping-address-fieldset';
const PAYMENT = 'checkout.steps.billing-step.payment';

test('the checkout gets address fields and billing forms, as from its layout processors', async () => {
  const fields = {
    company: { visible: false },
    city: { sortOrder: '1', label: 'dropped' },
    door: { component: 'a' },
  };
  const methods = { checkmo: { isBillingAddressRequired: true }, other: { isBillingAddressRequired: true } };
  const root = (name: string, node: object, tag?: string) => block(at(name, node), tag, 'checkout.root');
  const store = makeTree({
    'Acme_A/view/frontend/layout/checkout_index_index.xml': page(
      root(FIELDS, { children: fields }, 'block') +
        root(`${PAYMENT}.renders.offline`, { methods }) +
        root(`${PAYMENT}.payments-list.captcha`, { component: 'Magento_ReCaptchaUi/js/a' }),
    ),
  });
  const { components } = (await open({ store })).data.checkout({ layout: 'store' }).jsLayout;
  const childrenOf = (name: string) =>
    name.split('.').reduce((nodes, key) => nodes[key].children, components);

  expect(childrenOf(FIELDS)).toMatchObject({
    city: { sortOrder: '1', label: 'Town', dataScope: 'shippingAddress.city' },
    door: { component: 'a' },
  });
  expect(childrenOf(FIELDS).company).toEqual({ visible: false });
  expect(Object.keys(childrenOf(`${PAYMENT}.payments-list`))).toEqual(['checkmo-form']);
});

describe.skipIf(!MAGENTO_ROOT)("on Magento's files (needs MAGENTO_ROOT)", () => {
  const note = (displayArea: string) => ({ component: 'uiElement', displayArea, template: 'Acme_Note/note' });
  const extension = () =>
    makeProject({
      'etc/module.xml':
        '<config><module name="Acme_Note"><sequence><module name="Magento_Checkout"/></sequence></module></config>',
      'view/frontend/web/template/note.html': '<b class="acme-note" data-bind="text: index"></b>',
      'view/frontend/layout/default.xml': page(
        block(at('minicart_content.mini', note('extraInfo')), undefined, 'minicart'),
      ),
      'view/frontend/layout/checkout_index_index.xml': page(
        block(at(`${PAYMENT}.afterMethods.pay`, note('afterMethods')), undefined, 'checkout.root'),
      ),
    });

  test.for(['usual', 'worst'] as const)(
    "the minicart has a module's component, in the %s order",
    async (loadOrder) => {
      const { data, mount, $ } = await open({ project: extension(), loadOrder });
      data.cart({ items: [{ product: { name: 'Mug', price: 4 }, qty: 2 }] });
      await mount(data.minicart().html);
      expect(
        ['.acme-note', '.product-item-name a', '.subtotal .price'].map((each) => $(each).text()),
      ).toEqual(['mini', 'Mug', '$8.00']);
    },
  );

  test.for(['usual', 'worst'] as const)('a customer places an order, in the %s order', async (loadOrder) => {
    const { data, mount, idle, answer, $ } = await open({ project: extension(), loadOrder });
    data.customer({ addresses: [{ city: 'Reedport' }] });
    const { requests } = answer('POST /rest/*/payment-information', 7);
    await mount(data.checkout({ layout: 'store' }).html);
    for (const button of ['button.continue', '.payment-method button.checkout']) {
      $(button)[0]!.click();
      await idle();
    }
    expect($('.acme-note').text()).toBe('pay');
    expect(requests).toMatchObject([
      { data: { paymentMethod: { method: 'checkmo' }, billingAddress: { city: 'Reedport' } } },
    ]);
  });
});
