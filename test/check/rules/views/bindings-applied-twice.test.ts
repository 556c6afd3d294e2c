import { expect, test } from 'vitest';
import { PHTML, ruleOn, SCRIPT } from '../versions-support.ts';
import { BOUND_PAGE, marksOf } from './support.ts';

const check = ruleOn('bindings-applied-twice', BOUND_PAGE);
const BOX = '<div id="box" class="a b"><b data-bind="text: shade"></b></div>';
const APPLY = "ko.applyBindings({}, document.getElementById('box'));";
const inline = (body: string, html = BOX) => ({
  [PHTML]: `${html}<script>require(['knockout', 'jquery'], (ko, $) => { ${body} });</script>`,
});
const started = (body: string, html: string) => ({
  [PHTML]: html,
  [SCRIPT]: `define(['ko', 'jquery'], function (knock, $) { ${body} });`,
});

test('underlines the method', () => {
  expect(marksOf('bindings-applied-twice', { ...BOUND_PAGE, ...inline(APPLY) })).toEqual([
    ['applyBindings', ['applyBindings', '#box']],
  ]);
});

test.each([
  'ko.applyBindings({});',
  "$('a').on('click', () => ko.applyBindings({}, document.body));",
  "const box = $('div.b'); $(() => ko.applyBindings({}, box[0]));",
  "(0, ko.applyBindings)({}, $('#box').get(0));",
  "ko.applyBindings({}, document.querySelector('[id=box]'));",
])('reports %s', (body) =>
  expect(check(inline(body))).toEqual([expect.stringMatching(/^warning 1: Magento binds/)]),
);

test.each([
  `ko.cleanNode(box); ${APPLY}`,
  `try { ${APPLY} } catch (error) {}`,
  `$.get('a').done(() => { ${APPLY} });`,
  "ko.applyBindings({}, $('<p>')[0]);",
  "ko.applyBindings({}, document.getElementById('other'));",
  'own.applyBindings({});',
])('accepts %s', (body) => expect(check(inline(body))).toEqual([]));

test.each([
  `<div data-bind="stopBinding: true">${BOX}</div>`,
  `<!-- ko stopBinding: true -->${BOX}<!-- /ko -->`,
  `<script type="text/html">${BOX}</script>`,
])('accepts an element that Magento does not reach in %s', (html) =>
  expect(check(inline(APPLY, html))).toEqual([]),
);

test('follows the element that a script is started on', () => {
  const body = 'return function (config, element) { knock.applyBindings(config, element); };';
  const init = (selector: string) =>
    `${BOX}<script type="text/x-magento-init">{"${selector}": {"Acme_Fix/js/a": {}}}</script>`;
  const widget = "$.widget('a.b', { _create() { knock.applyBindings({}, this.element[0]); } });";
  expect(
    check(started(body, `<p data-mage-init='{"Acme_Fix/js/a": {}}' data-bind="text: a"></p>`)),
  ).toHaveLength(1);
  expect(check(started(body, init('#box')))).toHaveLength(1);
  expect(check(started(widget, init('#box')))).toHaveLength(1);
  expect(check(started(body, init('#other')))).toEqual([]);
});

test('counts an element without bindings from Knockout 3.5', () => {
  const files = inline(APPLY, '<div id="box"></div>');
  expect(check(files)).toEqual([]);
  expect(
    check({ ...files, 'lib/web/knockoutjs/knockout.js': 'bindingInfo.alreadyBound = true;' }),
  ).toHaveLength(1);
});

test('is silent where Magento does not start Knockout', () => {
  expect(check({ ...inline(APPLY), 'Magento_Ui/view/base/requirejs-config.js': 'var config = {};' })).toEqual(
    [],
  );
});
