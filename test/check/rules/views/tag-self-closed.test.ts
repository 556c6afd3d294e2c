import { expect, test } from 'vitest';
import { marksOf } from './support.ts';
import { jQuery, KNOCKOUT, PHTML, ruleOn, SCRIPT } from '../versions-support.ts';

const check = ruleOn('tag-self-closed');
const SWALLOWS = { [KNOCKOUT]: '<div>\r\n<span text="name"/>\r\n<button>Next</button></div>' };
const script = (body: string) => ({ [SCRIPT]: `define(['jquery'], function ($) {\n${body}\n});` });

test.each([
  [SWALLOWS[KNOCKOUT]!, 'error 2: jQuery 3.7.1 leaves the self-closed "span" open'],
  ['<p><!-- ko if: a --><span/><!-- /ko --></p>', 'error 1:'],
  ['<p><a html="name"/></p>\n', 'repeats it after the "p" element'],
  ['<div><textarea/></div><p>a</p>', 'error 1:'],
  ['<div><div class="icon"/></div><p>a</p>', 'warning 1:'],
])('reports %s', (html, words) =>
  expect(check({ [KNOCKOUT]: html })).toEqual([expect.stringContaining(words)]),
);

test.each([
  '<div><span text="a"/>\n<!-- note --></div><p>a</p>',
  '<br/><input value="a/>"/><p>a</p>',
  '<svg><path/><path/></svg>',
  '<table><tr><td><a/></td> </tr></table>',
  '<ul><li/><li>a</li></ul><table><tr><td/><td>a</td></tr></table>',
])('accepts %s', (html) => expect(check({ [KNOCKOUT]: html })).toEqual([]));

test('is silent where jQuery still expands the tag', () => {
  expect(check({ ...SWALLOWS, ...jQuery('1.12.4') })).toEqual([]);
  expect(
    check({ ...SWALLOWS, [PHTML]: '<script>jQuery.UNSAFE_restoreLegacyHtmlPrefilter();</script>' }),
  ).toEqual([]);
});

test('reads strings that are given to jQuery', () => {
  expect(check(script(`$('p').append('<i class="' + icon + '"/>' + label);`))).toEqual([
    expect.stringContaining('warning 2:'),
  ]);
  expect(check(script("$('<div/><div/>');"))).toHaveLength(1);
  expect(check(script("$('<div class=\"a\"/>').append('<b/>'); xml.append('<a/><b/>');"))).toEqual([]);
});

test.each([
  { [KNOCKOUT]: '<p><span text="a"/><b></b></p>' },
  { [SCRIPT]: `define(['jquery'], function ($) { $('<p class="' + a + '"><span/><b></b></p>'); });` },
])("underlines the tag's name in %j", (files) => {
  expect(marksOf('tag-self-closed', files)).toEqual([['span', ['span']]]);
});

test.each([
  ['<p>a</p><script src="<?= $url ?>" />', 'error 1: The browser leaves the self-closed "script" open'],
  ['<script src="a.js"/><script>a();</script>', 'error 1:'],
  ['<iframe src="a"/>', 'up to the next "</iframe>"'],
  ['<div><div class="icon"/><p>a</p></div>', 'warning 1:'],
])('reports %s in a .phtml file, whatever jQuery does', (html, words) =>
  expect(check({ [PHTML]: html, ...jQuery('1.12.4') })).toEqual([expect.stringContaining(words)]),
);

test.each([
  '<script src="a.js" /></script><p>a</p>',
  '<div class="a"/><p>a</p></div>',
  '<svg><style/><title/><path/></svg><p>a</p>',
  '<path/><path/>',
  '<!-- <script/> --><?php // <script/> ?>',
  '<script>a("<script/>");</script>',
])('accepts %s in a .phtml file', (html) => expect(check({ [PHTML]: html })).toEqual([]));
