import { describe, expect, test } from 'vitest';
import { checkStore } from '../../../../build/check/index.ts';
import { BOX, extending, knockout, page, PHTML, ROW } from '../../../store/bindings/support.ts';
import { makeStore, type Tree } from '../../../support/store.ts';
import { reportsOf } from '../../pages.ts';
import { amd, config, LIB_WEB, scripts } from '../../support.ts';
import { marksOf } from './support.ts';

const CODE = 'binding-unknown';
const found = (files: Tree) =>
  checkStore(makeStore({ ...LIB_WEB, ...files }).view(), { codes: [CODE] }).map(
    ({ severity, subject }) => `${severity} ${subject}`,
  );
const text = (code: string) => `<p data-bind="text: ${code}"></p>`;
const ko = (binding: string, inside = '') => `<!-- ko ${binding} -->${inside}<!-- /ko -->`;
const TOP = `<each args="getRegion('top')" render=""></each>`;

test('names the component, underlines the name and offers the nearest', () => {
  const files = page('<p text="mesage()"></p>');
  expect(reportsOf(CODE)(files)).toEqual([
    expect.stringMatching(/^error 1: .*"mesage".*"Acme_Page\/js\/box".* Did you mean "message"\?$/),
  ]);
  expect(marksOf(CODE, files)).toEqual([['mesage', ['mesage']]]);
});

test.each([
  [text('mesage()'), 'So Knockout throws "Unable to process binding"'],
  ['<p data-bind="click: () => mesage()"></p>', 'So its function throws when it runs.'],
  [text('$data.mesage'), 'So it gets undefined.'],
])('says what happens in %s', (html, effect) =>
  expect(reportsOf(CODE)(page(html))).toEqual([expect.stringContaining(effect)]),
);

describe('follows the context', () => {
  test.each([
    text('NAME'),
    `<p data-bind="click: function (data) { NAME(data); }"></p>`,
    text('$data.NAME()'),
    ko('foreach: items()', text('$parent.NAME()')),
    ko('foreach: items()', ko('with: price', text('$parents[1].NAME()'))),
    ko('with: items()', ko('using: $parent', text('NAME()'))),
    ko('let: { self: $data }', ko('foreach: items()', text('self.NAME()'))),
    ko("foreach: { data: items(), as: 'item', noChildContext: true }", text('item.a + NAME()')),
    ko("foreach: { data: items(), as: 'item', noChildContext: false }", text('a + $parent.NAME()')),
    `<p repeat="foreach: items(), item: '$row'" text="NAME($row(), $index)"></p>`,
    ko('template: { data: { root: $data } }', text('root.NAME()')),
    ko("foreach: getRegion('top')", text('price() + $parent.NAME()')),
  ])('in %s', (html) => {
    expect(found(page(html.replace('NAME', 'message')))).toEqual([]);
    expect(found(page(html.replace('NAME', 'greet')))).toEqual(['error greet']);
  });

  test.each([
    ko('foreach: elems', text('NAME()')),
    `<fastForEach args="data: elems, as: '$col'"><p text="$col.NAME()"></p></fastForEach>`,
    `<p repeat="foreach: elems, item: '$record'" text="$record().NAME()"></p>`,
    ko("scope: 'box.row'", text('NAME()')),
    ko("scope: requestChild('row')", text('NAME()')),
    ko('scope: first', text('NAME()')),
  ])('to a child in %s', (html) => {
    const node = { modules: { first: '${ $.name }.row' } };
    expect(found(page(html.replace('NAME', 'price'), { node }))).toEqual([]);
    expect(found(page(html.replace('NAME', 'message'), { node }))).toEqual(['error message']);
  });

  test.each([
    ['<render args="formTmpl"></render>', ''],
    [ko("template: 'Acme_Page/form'"), ''],
    [ko('template: { name: getForm() }'), 'getForm() { return this.formTmpl; }'],
  ])('into the template of %s', (html, members) =>
    expect(found({ ...page(html, { members }), ...knockout({ form: text('title + price()') }) })).toEqual([
      'error price',
    ]),
  );

  test("into a child's template", () =>
    expect(found(page(TOP, { row: text('price() + $parent.message() + title') }))).toEqual(['error title']));

  test('in a .phtml file', () =>
    expect(
      found({
        ...page(''),
        [PHTML]: `${text('outside')}<div data-bind="scope: 'box'">${text('titel')}</div>`,
      }),
    ).toEqual(['error titel']));
});

describe('says nothing', () => {
  test.each([
    ko('foreach: items()', text('mesage()')),
    ko('with: items()', text('label')),
    ko("scope: 'box' + name", text('label')),
    text("$t('a') + $element.id + ko.unwrap(name) + Math.round(window.a) + location.href"),
    text('$data.label'),
    text('containers[0].ns + elems().length'),
    text("typeof label === 'undefined' ? '' : label"),
    ko('if: $data.label', text('label + detail')),
    ko("if: typeof label !== 'undefined'", text('detail')),
    ko('if: isOpen', text('detail')),
    text('$data.label && detail'),
    '<p data-bind="noHandler: detail"></p>',
    '<p id="detail" text="detail.id"></p>',
    '<p collapsible><b css="_on: $collapsible.opened"></b></p>',
    `<p data-bind="click: function (title, event) { title.a(event); }"></p>`,
  ])('of %s', (html) => expect(found(page(html))).toEqual([]));

  test('of a template that is rendered with data', () => {
    const html = ko(
      'foreach: items()',
      `<each args="$parent.elems" render="name: getTemplate(), data: $parent"></each>`,
    );
    expect(found(page(html, { row: text('sku + prices()') }))).toEqual([]);
  });

  test.each<[string, Tree]>([
    ['the layout', page(text('detail'), { node: { config: { detail: 'a' } } })],
    ['imports', page(text('detail'), { node: { imports: { detail: 'other:a' } } })],
    [
      'observe',
      page(text('detail'), { members: "initObservable() { return this._super().observe('a detail'); }" }),
    ],
    ['an assignment', page(text('detail'), { members: 'start() { this.detail = 1; }' })],
    [
      'a mixin',
      {
        ...scripts({ 'Acme_Fix/js/m': amd([], 'return (T) => T.extend({ detail() {} });') }),
        ...config('Acme_Fix', { [BOX]: { 'Acme_Fix/js/m': true } }),
      },
    ],
    ['PHP', { 'Acme_Page/Block/Processor.php': "<?php $jsLayout['config']['detail'] = 1;" }],
    ...[
      "registry.get('box').detail = 1;",
      "registry.get('box').set('detail', 1);",
      "_.extend(registry.get('box'), { detail: 1 });",
      "return Base.extend({ defaults: { exports: { a: 'box:detail' } } });",
      'window.detail = 1;',
    ].map((code): [string, Tree] => [code, scripts({ 'Acme_Page/js/other': amd([], code) })]),
  ])('of a name from %s', (_, files) => expect(found({ ...page(text('detail')), ...files })).toEqual([]));

  test('inside a handler that makes its own context', () => {
    const handler = (body: string) => ({
      ...page(`<div data-bind="slides: title">${text('detail')}</div>`),
      ...scripts({ 'Acme_Page/js/other': amd([], `ko.bindingHandlers.slides = { init() { ${body} } };`) }),
    });
    expect(found(handler('return { controlsDescendantBindings: true };'))).toEqual([]);
    expect(found(handler(''))).toEqual(['error detail']);
  });
});

test("another class's own member is no excuse", () => {
  const other = extending('uiElement', 'defaults: { detail: 1 }, start() { this.detail = 2; }');
  expect(found({ ...page(text('detail')), ...scripts({ 'Acme_Page/js/other': other }) })).toEqual([
    'error detail',
  ]);
});

test.each([
  [ko('if: items()', text('detail')), 'warning detail'],
  [ko('if: items()', text('titel')), 'error titel'],
  [ko('if: isOpen', text('titel')), 'warning titel'],
  [text('$data.titel'), 'warning titel'],
  [ko("foreach: getRegion('empty')", ko('template: getTemplat()')), 'warning getTemplat'],
  [text('JSON.prase(title)'), 'error prase'],
  ['<p click="message.bnid($data)"></p>', 'error bnid'],
  [
    ko('foreach: items()', '<p data-bind="click: remove.bnid($data), text: row.anything()"></p>'),
    'warning bnid',
  ],
])('%s gives %s', (html, finding) => expect(found(page(html))).toEqual([finding]));

test('a call that no script has is suspect on any component, if the store is whole', () => {
  const files = page(ko("scope: 'unseen'", text('label + price() + greet()')));
  expect(found(files)).toEqual([]);
  expect(found({ ...files, 'lib/web/uiElement.js': amd() })).toEqual(['warning greet']);
});

test('PHP may give a component any value, but no function', () => {
  const json = `{"*": {"Magento_Ui/js/core/app": {"components": {"open": {"component": "${BOX}", "config": <?= $a ?>}}}}}`;
  const html = `<div data-bind="scope: 'open'">${text('detail + price()')}</div>`;
  expect(
    found({ ...page(''), [PHTML]: `${html}<script type="text/x-magento-init">${json}</script>` }),
  ).toEqual(['error price']);
});

test('a template that is one of several may never be picked', () => {
  const members = 'getTemplate() { return window.a ? this.formTmpl : this.template; }';
  expect(found({ ...page('', { members }), ...knockout({ form: text('price()') }) })).toEqual([
    'warning price',
  ]);
});

test('a template of two components may test which one it has', () => {
  const shared = (html: string) => ({
    ...page(`${TOP}${ko("template: 'Acme_Page/row'")}`, { row: html }),
  });
  expect(found(shared(ko("if: name.includes('.')", text('price()'))))).toEqual([]);
  expect(found(shared(text('price()')))).toEqual(['error price']);
});

describe('a class that nothing is seen to draw', () => {
  const loose = (html: string) => ({
    ...page('', { row: html, node: { children: {} } }),
    'Acme_Page/Block/Processor.php': `<?php $node = ['component' => '${ROW}'];`,
  });

  test.each([
    [text('prize()'), ['error prize']],
    [text('price() + message()'), ['error message']],
    [text('price() + detail'), ['warning detail']],
    [text('sku + qty + name'), []],
    [text('sku + prices'), ['warning prices']],
    [text('price() + line.sku'), []],
  ])('with %s', (html, findings) => {
    const list = knockout({ form: ko("foreach: { data: [], as: 'line' }") });
    expect(found({ ...loose(html), ...list })).toEqual(findings);
  });

  test('is judged under a misspelt parent too', () => {
    const node = { children: { 'extra-info': { children: { row: { component: ROW } } } } };
    expect(found(page('', { node, row: text('prize()') }))).toEqual(['error prize']);
  });
});

describe("one of Magento's own templates", () => {
  const STOCK = 'Magento_Checkout/list';
  const stock = (html: string) => knockout({ list: html }, 'Magento_Checkout');

  test('is blamed on the template that renders it', () => {
    const files = { ...page(ko(`template: '${STOCK}'`)), ...stock(text('title + options')) };
    expect(found(files)).toEqual(['error options']);
    expect(marksOf(CODE, files)).toEqual([[`'${STOCK}'`, ['options']]]);
  });

  test('is blamed on the layout that gives it a class, unless it tests first', () => {
    const given = page('', { node: { template: STOCK } });
    expect(found({ ...given, ...stock(text('options')) })).toEqual(['error options']);
    expect(found({ ...given, ...stock(ko('if: title', text('options'))) })).toEqual([]);
  });
});
