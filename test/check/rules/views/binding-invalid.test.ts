import { expect, test } from 'vitest';
import { marksOf } from './support.ts';
import { KNOCKOUT, PHTML, ruleOn, SCRIPT } from '../versions-support.ts';

const check = ruleOn('binding-invalid');

test.each([
  ['<p data-bind="text: name css: { on: isOn }"></p>', 'text'],
  ['<p data-bind="text: name, attr: { id: 1 title: 2 }"></p>', 'attr'],
  [`<p data-bind="i18n: 'It's here'"></p>`, 'i18n'],
  ['<!-- ko if: (a && b --><!-- /ko -->', 'if'],
])('reports %s', (html, name) => {
  expect(check({ [KNOCKOUT]: `\n${html}` })).toEqual([
    expect.stringContaining(`error 2: The binding "${name}" does not parse`),
  ]);
});

test.each([
  '<p data-bind="text: a, css: { b: c(1, 2) },"></p>',
  '<p data-bind="{ text: a &amp;&amp; b }"></p>',
  '<p data-bind="text: a.replace(/[,(]/g, \'\') /* a, ( */"></p>',
  '<p data-bind="mageInit"></p>',
  '<p data-bind="text: <%= a %>"></p>',
  '<!-- <p data-bind="text: a b"></p> -->',
])('accepts %s', (html) => expect(check({ [KNOCKOUT]: html })).toEqual([]));

test('judges a binding only where PHP prints into its strings', () => {
  expect(check({ [PHTML]: `<p data-bind="text: '<?= $a ?>' b"></p>` })).toHaveLength(1);
  expect(check({ [PHTML]: `<p data-bind="text: a <?= $more ?>"></p>` })).toEqual([]);
});

test("underlines the binding's name", () => {
  const files = {
    'Acme_Fix/view/frontend/web/template/a.html': '<p data-bind="css: textual, text: a b"></p>',
  };
  expect(marksOf('binding-invalid', files)).toEqual([['text', ['text']]]);
});

test.each([
  ['<div if="isOpen("></div>', 'if', 'if'],
  ['<ul each="data: rows as: 1"></ul>', 'each', 'foreach'],
  [`<b translate="'Note: a'"></b>`, 'translate', 'i18n'],
  ['<render args="a +"/>', 'render', 'template'],
  ['<svg><text>1</text></svg>', 'text', 'text'],
])('underlines the shorthand in %s', (html, written, name) => {
  expect(marksOf('binding-invalid', { [KNOCKOUT]: html })).toEqual([[written, [name]]]);
});

test('says how to keep a colon in a shorthand', () => {
  expect(check({ [KNOCKOUT]: '<b text="a ? b : c"></b>' })).toEqual([expect.stringContaining('write "\\:"')]);
  expect(check({ [KNOCKOUT]: '<b text="a ? b \\: c" css="on: a" autoselect render></b>' })).toEqual([]);
});

test('leaves alone the attributes of markup that Magento does not expand', () => {
  const html = '<b tooltip="Two words"></b>';
  expect(check({ [KNOCKOUT]: html })).toHaveLength(1);
  expect(check({ [PHTML]: html })).toEqual([]);
  expect(check({ [KNOCKOUT]: `${html}<%- a %>` })).toEqual([]);
  expect(check({ [KNOCKOUT]: html, [SCRIPT]: "require(['text!Acme_Fix/template/a.html']);" })).toEqual([]);
});
