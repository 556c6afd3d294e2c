import { expect, test } from 'vitest';
import { inContent } from '../../../support/layouts.ts';
import { page, PHTML, ruleOn, SCRIPT, VIEW } from '../versions-support.ts';
import { BOUND_PAGE, marksOf } from './support.ts';

const check = ruleOn('scope-missing', BOUND_PAGE);
const BOUND = '<b id="box" data-bind="text: caption"></b>';
const BLOCK = '<block name="a" template="Acme_Fix::a.phtml"/>';
const LAYOUT = `${VIEW}/layout/default.xml`;
const below = (parent: string) => ({
  [PHTML]: BOUND,
  [LAYOUT]: page(inContent(`<block name="b" template="Acme_Fix::b.phtml">${BLOCK}</block>`)),
  [`${VIEW}/templates/b.phtml`]: parent,
});

test.each([
  BOUND + BOUND,
  '<!-- ko if: caption --><!-- /ko -->',
  `<p data-bind="scope: 'a'"></p>${BOUND}`,
  `<p data-bind="scope: 'a', visible: caption()"></p>`,
  `<p style="display: none" data-bind="css: { a: true }">${BOUND}</p>`,
  `<p data-bind="scope: 'a'"><div data-bind="click: caption"></div></p>`,
])('underlines the name in %s', (html) =>
  expect(marksOf('scope-missing', { ...BOUND_PAGE, [PHTML]: html })).toEqual([['caption', ['caption']]]),
);

test.each([
  `<p data-bind="scope: '<?= $name ?>'">${BOUND}</p>`,
  `<!-- ko scope: 'a' -->${BOUND}<!-- /ko -->`,
  `<p data-bind="stopBinding: true">${BOUND}</p>`,
  `<?= '<p data-bind="scope: a">' ?>${BOUND}</p>`,
  `<p data-bind="scope: 'a'"><?php if ($a): ?></p><?php else: ?>${BOUND}</p><?php endif ?>`,
  `<script type="text/html">${BOUND}</script><template>${BOUND}</template>`,
  "<!-- ko i18n: 'Words' --><!-- /ko -->",
  '<b data-bind="click: function () { caption(); }, text: window.a && a, unknown: caption" text="caption"></b>',
  `${BOUND}<script>window.caption = 'a';</script>`,
  `${BOUND}<script>require(['ko'], (ko) => ko.applyBindings({}, a));</script>`,
])('accepts %s', (html) => expect(check({ [PHTML]: html })).toEqual([]));

test('looks at the templates of the blocks above', () => {
  const child = '<?= $block->getChildHtml() ?>';
  expect(check(below(`<div>${child}</div>`))).toEqual([expect.stringMatching(/^warning 1: No scope/)]);
  expect(check(below(`<div data-bind="scope: 'a'">${child}</div>`))).toEqual([]);
  expect(check(below(`<script type="text/html">${child}</script>`))).toEqual([]);
  expect(check(below('<div></div>'))).toEqual([]);
});

test('allows for a scope that another template opens, or includes it in', () => {
  const other = '<block name="b" template="Acme_Fix::b.phtml"/>';
  const files = (body: string, html: string) => ({ ...below(html), [LAYOUT]: page(inContent(body)) });
  expect(check(files(other + BLOCK, `<div data-bind="scope: 'a'">`))).toEqual([]);
  expect(check(files(other + BLOCK, `<div data-bind="scope: 'a'"></div>`))).toHaveLength(1);
  expect(check(files(other, "<?php include $block->getTemplateFile('Acme_Fix::a.phtml') ?>"))).toEqual([]);
});

test('leaves an element to the script that binds it', () => {
  expect(check({ [PHTML]: BOUND, [SCRIPT]: "$('#box').applyBindings(a);" })).toEqual([]);
  expect(check({ [PHTML]: BOUND, [SCRIPT]: "$('#other').applyBindings(a);" })).toHaveLength(1);
});

test('is silent where Knockout is not started', () => {
  expect(check({ [PHTML]: BOUND, 'Magento_Ui/view/base/requirejs-config.js': 'var config = {};' })).toEqual(
    [],
  );
  const removed = `<page><head><remove src="requirejs/require.js"/></head><body>${inContent(BLOCK)}</body></page>`;
  expect(check({ [PHTML]: BOUND, [LAYOUT]: removed })).toEqual([]);
  expect(
    check({ [PHTML]: BOUND, [LAYOUT]: `<layout><container name="root">${BLOCK}</container></layout>` }),
  ).toEqual([]);
});
