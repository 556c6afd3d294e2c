import { expect, test } from 'vitest';
import { FRAME, inContent, jsLayout, pageXml } from '../../../support/layouts.ts';
import type { Tree } from '../../../support/store.ts';
import { MAIN, reportsOf, shown } from '../../pages.ts';
import { CART, scripts } from '../../support.ts';
import { marksOf } from './support.ts';

const reports = reportsOf('component-misnamed');

function page(code: string, settings: object = {}): Tree {
  const children = { shippingAddress: { component: CART }, step1: { component: CART } };
  const components = { checkout: { component: CART, children }, mine: { component: MAIN, ...settings } };
  return {
    ...FRAME,
    ...scripts({ [MAIN]: `define(['uiRegistry'], function (registry) {\n${code}\n});` }),
    'Acme_Page/view/frontend/layout/default.xml': pageXml(
      inContent(`<block name="b">${jsLayout(components)}</block>`),
    ),
  };
}

const uses = (name: string): Tree[] => [
  page(`registry.get('${name}', run);`),
  page(`registry.get(['checkout', '${name}'], run);`),
  page(`var name = '${name}'; require('uiRegistry').async(name)(run); registry.has(name);`),
  page(`return { defaults: { imports: { a: '!${name}:visible' } } };`),
  page(`return { defaults: { modules: { a: '${name}' } } };`),
  { ...page(''), ...shown(`<p data-bind="scope: '${name}'"></p>`) },
  page('', { provider: name }),
  page('', { config: { deps: ['checkout', name] } }),
  page('', { links: { a: `${name}:value` } }),
  {
    ...page(''),
    'Acme_Page/view/base/ui_component/a.xml': `<form><field name="a" provider="${name}"/></form>`,
  },
];

test.each(uses('checkout.shipingAddress'))('reports %j', (files) => {
  expect(reports(files)).toEqual([
    expect.stringMatching(/^warning .* Did you mean "checkout.shippingAddress"\?$/),
  ]);
  expect(marksOf('component-misnamed', files)).toEqual([
    ['checkout.shipingAddress', ['checkout.shipingAddress']],
  ]);
});

test.each(uses('checkout.shippingAddress'))('accepts %j', (files) => expect(reports(files)).toEqual([]));

test('keeps what comes after the slip, which PHP may add', () => {
  expect(reports(page("registry.get('checkout.shipping_address.city');"))).toEqual([
    expect.stringContaining('"checkout.shippingAddress.city"?'),
  ]);
});

test.each([
  page("registry.get('checkout.billingAddress');"),
  page("registry.get('checkout.step2');"),
  page("registry.get('index = checkot');"),
  page("other.get('checkot');"),
  page("var name = 'checkouts'; layout([{ name: name }]); registry.get(name);"),
  page("return { defaults: { imports: { a: 'checkot' } } };"),
  page("registry.set('checkouts', {}); registry.get('checkouts');"),
  { ...page("registry.get('checkouts');"), 'Acme_Page/Plugin/A.php': "<?php $jsLayout['checkouts'] = [];" },
])('says nothing of %j', (files) => expect(reports(files)).toEqual([]));
