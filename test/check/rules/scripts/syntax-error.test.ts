import { expect, test } from 'vitest';
import { MAIN, reportsOf, shown, started } from '../../pages.ts';
import { amd, codesOf, MIXIN, scripts } from '../../support.ts';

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
])('judges the inline script in %s', (text, expected) => {
  expect(reports(shown(text)).map((each) => each.split(':')[0])).toEqual(expected);
});
