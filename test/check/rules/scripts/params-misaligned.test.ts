import { expect, test } from 'vitest';
import { reportsOf, shown, started } from '../../pages.ts';
import { scripts } from '../../support.ts';
import { marked } from '../marked.ts';

const reports = reportsOf('params-misaligned');
const MODULES = scripts({
  'Acme_Core/js/customer-data': 'define({ reload: function () {} });',
  'Acme_Core/js/section-data': 'define({ reload: function () {} });',
  'Acme_Core/js/widget': 'define(function () {});',
  'Acme_Core/js/translate': 'define(function () { return function () {}; });',
  'Acme_Core/js/one': "define(['Acme_Core/js/translate'], function ($t) {});",
  'Acme_Core/js/two': "define(['Acme_Core/js/translate'], function ($t) {});",
});
const call = (ids: string, parameters: string, body: string) =>
  `(${JSON.stringify(ids.split(' ').map((id) => `Acme_Core/js/${id}`))}, function (${parameters}) { ${body} });`;
const inDefine = (...parts: [string, string, string]) =>
  reports({ ...MODULES, ...started(`define${call(...parts)}`) });

test.each([
  ['widget customer-data', 'customerData', 'customerData.reload();', /receives "Acme_Core\/js\/widget"/],
  ['widget translate', '$t', "$t('Hi');", /meant for "Acme_Core\/js\/translate"/],
  [
    'translate customer-data',
    'customerData, $t',
    "customerData.reload($t('Hi'));",
    /"customerData" receives/,
  ],
  ['widget', 'widget, $t', "$t('Hi');", /"\$t" has no dependency.* Add "Acme_Core\/js\/translate"/],
])('reports [%s] taken as (%s)', (ids, parameters, body, expected) => {
  expect(inDefine(ids, parameters, body)).toEqual([expect.stringMatching(expected)]);
});

test.each([
  ['customer-data widget', 'customerData', 'customerData.reload();'],
  ['customer-data widget', 'anything', 'anything.reload();'],
  ['widget customer-data', 'customerData', ''],
  ['section-data customer-data', 'customerData', 'customerData.reload();'],
  ['widget', 'widget, undefined', 'return widget === undefined;'],
  ['widget', 'widget, cache', 'cache = {}; cache.a = 1;'],
])('accepts [%s] taken as (%s): %s', (...parts) => expect(inDefine(...parts)).toEqual([]));

test('judges an inline require, unless PHP prints part of its list', () => {
  const inline = `require${call('widget customer-data', 'customerData', 'customerData.reload();')}`;
  expect(reports({ ...MODULES, ...shown(`<script>${inline}</script>`) })).toHaveLength(1);
  const printed = inline.replace('Acme_Core/js/widget', '<?= $id ?>');
  expect(reports({ ...MODULES, ...shown(`<script>${printed}</script>`) })).toEqual([]);
});

test('passes over a file that magemix built', () => {
  const code = `define${call('widget customer-data', 'customerData', 'customerData.reload();')}`;
  expect(reports({ ...MODULES, ...started(`//mx\n${code}`) })).toEqual([]);
});

test('marks the fault and names its subject', () => {
  expect(
    marked('params-misaligned', {
      ...MODULES,
      ...started(`define${call('widget translate', '$t', "$t('Hi');")}`),
    }),
  ).toEqual([['$t', '$t']]);
});

test('is an error only where the module that is received cannot serve', () => {
  expect(inDefine('widget translate', '$t', "$t('Hi');")).toEqual([expect.stringMatching(/^error/)]);
  expect(inDefine('translate widget', 'widget', 'widget();')).toEqual([
    expect.stringMatching(/^warning .* unless/),
  ]);
  expect(inDefine('widget', 'widget, extra', 'if (extra) extra.go();')).toEqual([]);
});

test("a minifier's names say nothing, even where several scripts agree", () => {
  const minified = `define${call('translate', 'a', '')}`;
  const others = scripts({ 'Acme_Core/js/three': minified, 'Acme_Core/js/four': minified });
  const script = started(`define${call('customer-data translate', 'a, b', 'b(a.missing());')}`);
  expect(reports({ ...MODULES, ...others, ...script })).toEqual([]);
});
