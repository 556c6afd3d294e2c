import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { marksOf } from './support.ts';
import { KNOCKOUT, page, PHTML, ruleOn, VIEW } from '../versions-support.ts';

const CHECKOUT = 'storefront_checkout_index_index';
const policy = (scope: string, reportOnly: number, inline: number) => `<config><default><csp>
  <mode><${scope}><report_only>${reportOnly}</report_only></${scope}></mode>
  <policies><${scope}><scripts><inline>${inline}</inline></scripts></${scope}></policies>
</csp></default></config>`;
const STRICT = {
  'Magento_Csp/etc/config.xml': policy('storefront', 1, 1),
  'Magento_Checkout/etc/config.xml': policy(CHECKOUT, 0, 0),
  'Magento_Checkout/view/base/page_layout/empty.xml':
    '<layout><container name="root"><container name="content"/></container></layout>',
  [PHTML]: '<script>go();</script>',
};
const check = ruleOn('csp-inline', STRICT);
const modules = { Magento_Csp: {}, Magento_Checkout: {} };
const severities = (files: Record<string, string>) =>
  check(files, { modules }).map((each) => each.split(' ')[0]);
const onCheckout = (body: string) => ({ [`${VIEW}/layout/checkout_index_index.xml`]: page(body) });

const setTemplate = (argument: string, action = '') =>
  `<referenceBlock name="a"><action method="setTemplate" ${action}><argument ${argument}>Acme_Fix::other.phtml</argument></action></referenceBlock>`;

test('names the setting that would replace the template', () => {
  expect(check(onCheckout(setTemplate('name="template"', 'ifconfig="a/b/c"')), { modules })).toEqual([
    expect.stringMatching(/^warning 1: .* only while the setting a\/b\/c is off/),
  ]);
});

test('underlines the tag or the handler', () => {
  const files = { [PHTML]: '<script>go();</script><a id="a" onclick="go()">a</a>' };
  expect(marksOf('csp-inline', { ...STRICT, ...files }, { modules }).sort()).toEqual([
    ['onclick', ['onclick']],
    ['script', ['script']],
  ]);
});

test('names the page that refuses the script', () => {
  expect(check({})).toEqual([expect.stringMatching(/^error 1: .* on checkout_index_index pages.*renderTag/)]);
});

test.each([
  ['<a onclick="go()">a</a>', ['error']],
  ['<?php if ($a): ?><script>go();</script><?php endif ?>', ['warning']],
  ['<?php if (!$a) return; ?><script>go();</script>', ['warning']],
  [
    '<script nonce="<?= $a ?>">go();</script><script <?= $a ?>>go();</script><script src="a.js">;</script>',
    [],
  ],
  ['<script type="text/x-magento-init">{}</script><script type="text/html"><a onclick="go()"></script>', []],
  ['<?php if (isset($secureRenderer)) { echo $a; return; } ?><script>go();</script>', []],
])('judges %s', (html, expected) => expect(severities({ [PHTML]: html })).toEqual(expected));

test.each([
  ['<referenceBlock name="a" remove="true"/>', []],
  ['<referenceContainer name="content" display="false"/>', []],
  ['<move element="a" destination="footer"/>', []],
  ['<referenceBlock name="a" template="Acme_Fix::other.phtml"/>', []],
  ['<referenceBlock name="a" ifconfig="a/b/c"/>', ['error']],
  [
    '<referenceContainer name="content"><block name="a" template="a.phtml" ifconfig="a/b/c"/></referenceContainer>',
    ['warning'],
  ],
  [setTemplate('name="file"'), []],
])('follows the layout: %s', (body, expected) => expect(severities(onCheckout(body))).toEqual(expected));

test("a child counts if its parent's template prints it", () => {
  const nested = (parent: string) => ({
    ...onCheckout(`<referenceContainer name="content"><block name="b" class="Acme\\Fix\\Block\\B"/></referenceContainer>
      <move element="a" destination="b" as="inner"/>`),
    'Acme_Fix/Block/B.php': "<?php class B { protected $_template = 'b.phtml'; }",
    [`${VIEW}/templates/b.phtml`]: parent,
  });
  expect(severities(nested("<?= $block->getChildHtml('inner') ?>"))).toEqual(['error']);
  expect(severities(nested("<?= $block->getChildHtml('other') ?>"))).toEqual([]);
});

test("goes by the store's policy", () => {
  expect(severities({ 'Magento_Checkout/etc/config.xml': '<config/>' })).toEqual([]);
  expect(severities({ 'Acme_Fix/etc/config.xml': policy(CHECKOUT, 1, 0) })).toEqual([]);
  expect(severities({ 'Acme_Fix/etc/config.xml': policy(CHECKOUT, 0, 1) })).toEqual([]);
  expect(severities({ 'Magento_Checkout/etc/config.xml': policy('storefront', 0, 0) })).toEqual(['error']);
  expect(check({}, { modules: { Magento_Csp: { enabled: false } } })).toEqual([]);
  const dumped = `<?php return ['modules' => ['Magento_Csp' => 1, 'Magento_Checkout' => 1, 'Acme_Fix' => 1],
    'system' => ['default' => ['csp' => ['mode' => ['${CHECKOUT}' => ['report_only' => '1']]]]]];`;
  expect(severities({ 'app/etc/config.php': dumped })).toEqual([]);
});

test('in a strict area, passes over a page whose route the store lacks', () => {
  const files = (route: string) => ({
    'Magento_Csp/etc/config.xml': policy('storefront', 0, 0),
    'Magento_Csp/etc/frontend/routes.xml': `<config><router><route id="${route}"><module name="Magento_Csp"/></route></router></config>`,
    [`${VIEW}/layout/default.xml`]: page(''),
    [`${VIEW}/layout/till_index_index.xml`]: page(
      '<referenceContainer name="content"><block template="a.phtml"/></referenceContainer>',
    ),
  });
  expect([severities(files('till')), severities(files('other'))]).toEqual([['error'], []]);
});

test('accepts a whitelisted hash', () => {
  const hash = createHash('sha256').update('\ngo();').digest('base64');
  const list = `<csp_whitelist><policies><policy id="script-src"><values><value type="hash">${hash}</value></values></policy></policies></csp_whitelist>`;
  expect(severities({ 'Acme_Fix/etc/csp_whitelist.xml': list })).toEqual(['error']);
  expect(
    severities({ 'Acme_Fix/etc/csp_whitelist.xml': list, [PHTML]: '<script>\r\ngo();</script>' }),
  ).toEqual([]);
});

test("warns of a handler in one of the checkout's Knockout templates", () => {
  const files = {
    ...onCheckout('<item name="template">Acme_Fix/a</item>'),
    [`${VIEW}/layout/default.xml`]: page(''),
  };
  expect(severities({ ...files, [KNOCKOUT]: '<input onkeyup="go()">' })).toEqual(['warning']);
});
