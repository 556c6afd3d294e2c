import { describe, test } from 'vitest';
import { page } from '../../store/bindings/support.ts';
import { FRAME, inContent, jsLayout, pageXml } from '../../support/layouts.ts';
import { CART } from '../support.ts';
import { expectFixed, expectOffered, fixerOf, PHTML, SCRIPT } from './support.ts';

describe('a trailing comma in init JSON', () => {
  const init = fixerOf('init-invalid', PHTML);

  test.each([
    '<script type="text/x-magento-init">{"*": {"a/b": {"c": [<?= $a ?>, 2«,»]«,»\r\n}«,» }}</script>',
    `<p data-mage-init='{"a/b": {"c": ",}"«,»}}'></p>`,
  ])('is removed from %s', (marked) => expectFixed(init, marked));

  test('stays if PHP comes after it', () =>
    expectOffered(init, `<p data-mage-init='{"a/b": [1,<?php $more->run() ?>]}'></p>`));
});

test.each([
  ['component-missing', `<p data-mage-init='{"Acme_Core/js/«crat»‹cart›": {}}'></p>`],
  ['template-missing', `<!-- ko template: 'Acme_Shop/«mian»‹main›' --><!-- /ko -->`],
])('%s offers the nearest name', (code, marked) => expectOffered(fixerOf(code, PHTML), marked));

test('binding-unknown offers the nearest name', () =>
  expectOffered(
    fixerOf('binding-unknown', 'Acme_Page/view/frontend/web/template/box.html', page('')),
    '<p text="«mesage»‹message›()"></p>',
  ));

describe("a component's name", () => {
  const layout = (components: object) =>
    pageXml(inContent(`<block name="b">${jsLayout(components)}</block>`));
  const base = {
    ...FRAME,
    'Acme_Core/view/frontend/layout/default.xml': layout({ basket: { component: CART } }),
  };

  test('is offered in a script', () =>
    expectOffered(
      fixerOf('component-misnamed', SCRIPT, base),
      `define(['uiRegistry'], function (registry) { registry.get('«baskt»‹basket›', go); });`,
    ));

  test('is offered in a layout', () =>
    expectOffered(
      fixerOf('component-undrawn', 'Acme_More/view/frontend/layout/default.xml', base),
      pageXml(`<referenceBlock name="b">${jsLayout({ '«baskt»‹basket›': { title: 'A' } })}</referenceBlock>`),
    ));
});

test('csp-inline offers a nonce', () => {
  const scope = 'storefront_checkout_index_index';
  const strict = {
    ...FRAME,
    'Magento_Csp/etc/config.xml': `<config><default><csp>
      <mode><${scope}><report_only>0</report_only></${scope}></mode>
      <policies><${scope}><scripts><inline>0</inline></scripts></${scope}></policies>
    </csp></default></config>`,
    'Acme_Shop/view/frontend/layout/default.xml': pageXml(
      inContent('<block template="Acme_Shop::page.phtml"/>'),
    ),
  };
  const provider = String.raw`\Magento\Framework\App\ObjectManager::getInstance()->get(\Magento\Csp\Helper\CspNonceProvider::class)`;
  expectOffered(
    fixerOf('csp-inline', PHTML, strict),
    `<script‹ nonce="<?= /* @noEscape */ ${provider}->generateNonce() ?>"›>go();</script>`,
  );
});
