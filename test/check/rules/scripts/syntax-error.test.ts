import { expect, test } from 'vitest';
import { MAIN, reportsOf, shown, started } from '../../pages.ts';
import { amd, codesOf, findingsOf, MIXIN, scripts, underlined } from '../../support.ts';

const reports = reportsOf('syntax-error');

test.each(['return { a: 1 b: 2 };', 'let a; let a;', 'await go();'])('reports %s', (body) => {
  expect(reports(started(amd([], body)))).toEqual([
    expect.stringMatching(new RegExp(`^error 2: .* So ${MAIN} never loads, on every page`)),
  ]);
});

test('reports a mixin once', () => {
  expect(codesOf(scripts({ [MIXIN]: 'define(;' }))).toEqual(['error mixin-not-function']);
});

test('reports a native module only if RequireJS loads it', () => {
  const native = scripts({ 'Acme_Page/js/native': 'export default 1;' });
  expect(reports({ ...native, ...started(amd([], "import('Acme_Page/js/native');")) })).toEqual([]);
  expect(reports({ ...native, ...started(amd(['./native'])) })).toHaveLength(1);
});

test.each([
  ["<script>\ngo('<?= $a ?>' 2);</script>", ['error 2']],
  ['<script>go(<?= $first ?> 2);</script>', []],
  ['<script><?php if ($a): ?>if (a) {<?php else: ?>if (b) {<?php endif ?>}</script>', []],
  ['<script type="text/x-magento-template"><%= a b %></script>', []],
  ['<!-- <script>go(;</script> -->', []],
  ['<script>if (a) { <?php if ($a): ?>go(); }<?php endif ?></script>', ['warning 1']],
  ['<script><?php if ($a): ?>go(;<?php else: ?>stop(;<?php endif ?></script>', ['error 1']],
  ['<script>go({ a: 1 <?php if ($a): ?>b: 2<?php endif ?> });</script>', ['warning 1']],
  ['<script><?php if ($a): ?>if (a) {<?php endif ?> go(); <?php if ($a): ?>}<?php endif ?></script>', []],
  ["<?php $code = <<<JS\ngo(;\nJS;\necho $secure->renderTag('script', [], $code);", ['error 2']],
  ["<?php $code = <<<JS\ngo(\nJS;\n$code .= ');'; echo $secure->renderTag('script', [], $code);", []],
  ["<?php $form = <<<JS\ngo(%s);\nJS;\necho $secure->renderTag('script', [], sprintf($form, $a));", []],
  ["<?= $secure->renderTag('script', [], 'go(;') ?>", ['error 1']],
  ["<?= $secure->renderTag('script', [], 'go(\\'a\\');') ?>", []],
  ["<?= $secure->renderTag('script', [], $start . ');') ?>", []],
  ["<?= $secure->renderTag('script', ['type' => $type], '<% a b %>') ?>", []],
])('judges the inline script in %s', (text, expected) => {
  expect(reports(shown(text)).map((each) => each.split(':')[0])).toEqual(expected);
});

test.each([
  ['js/lib/own', 'var a = ;', 1],
  ['js/lib/theirs', '/* A library */ var a = ;', 0],
])('takes a script in lib for a library only if it opens as one: %s', (name, code, count) => {
  const files = { ...scripts({ [`Acme_Page/${name}`]: code }), ...started(amd([`Acme_Page/${name}`])) };
  expect(reports(files)).toHaveLength(count);
});

test.each([
  ['js/luma/cart', 1],
  ['js/hyva/cart', 0],
  ['js/breeze/cart', 0],
  ['js/cart.test', 0],
])('reads only what is for RequireJS pages: %s', (name, count) => {
  const files = scripts({ [`Acme_Page/${name}`]: amd([], 'let a = b; let b;') });
  expect(reportsOf('name-undeclared')(files)).toHaveLength(count);
});

test.each([
  [started("define({ a: 'é', b: 1 1234 });"), []],
  [shown("<p>é</p>\r\n<script>go('<?= $a ?>', 1 1234);</script>"), ['1234']],
])('underlines the token that the parser stops at (%#)', (files, subject) => {
  const finding = findingsOf(files).find(({ code }) => code === 'syntax-error')!;
  expect([underlined(files, finding), finding.subject]).toEqual(['1234', subject]);
});
