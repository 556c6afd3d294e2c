import { describe, expect, test } from 'vitest';
import { component, layout, reportsOf, shown, started } from '../../pages.ts';
import { amd, CART, scripts } from '../../support.ts';
import { marksOf } from './support.ts';

const GONE = 'Acme_Core/js/gone';
const heads = (reports: string[]) => reports.map((each) => each.split(':')[0]);

describe('component-missing', () => {
  const reports = reportsOf('component-missing');
  const starters = (id: string) => [
    layout(component(id)),
    layout(`<head><script src="${id.replace('/', '::')}.js"/></head>`),
    { 'Acme_Page/view/base/ui_component/form.xml': `<form>\n<field component="${id}"/></form>` },
    shown(`<script type="text/x-magento-init">{"*": {\n"${id}": <?= $json ?>}}</script>`),
    shown(`<p\ndata-mage-init='{"${id}": {"other/key": {}}}'>`),
    shown(`<p\ndata-mage-init="{&quot;${id}&quot;: {}}">`),
    shown(`<script type="text/x-magento-init">{"*": {"${CART}": {"a": {\n"component": "${id}"}}}}</script>`),
  ];

  test.each(starters(GONE))('reports %j', (files) => expect(heads(reports(files))).toEqual(['error 2']));
  test.each(starters(CART))('accepts %j', (files) => expect(reports(files)).toEqual([]));

  test("is a warning in a script's list, and info for a module that is not installed", () => {
    expect(heads(reports(started(amd([], `list.push({ component: '${GONE}' });`))))).toEqual(['warning 2']);
    expect(heads(reports(layout(component('Other_Absent/js/a'))))).toEqual(['info 2']);
  });

  test.each([
    layout(component(GONE, '<item name="config"><item name="componentDisabled">true</item></item>')),
    layout(`<!-- ${component(GONE)} -->`),
    layout(component(GONE), 'hyva_default'),
    layout('<head><script src="https://cdn.test/a.js" src_type="url"/></head>'),
    shown(`<p data-mage-init='{"Acme_Core/js/<?= $name ?>": {}}'>`),
  ])('passes over %j', (files) => expect(reports(files)).toEqual([]));
});

test('follows a variable to the id of a component', () => {
  const code = amd([], "var id = 'Acme_Page/js/gone'; return [{ type: 'a', component: id }];");
  expect(reportsOf('component-missing')(started(code))).toEqual([
    expect.stringMatching(/^warning 2: .*gone/),
  ]);
});

test.each([
  [`{ component: '${CART}' }, `, 1],
  ['', 0],
])('takes a bare name for an id only in a list of components: %s', (others, count) => {
  const code = amd([], `return [${others}{ component: 'card' }];`);
  expect(reportsOf('component-missing')(started(code))).toHaveLength(count);
});

test('underlines the id', () => {
  expect(marksOf('component-missing', layout(component(GONE)))).toEqual([
    [expect.stringContaining(GONE), [GONE]],
  ]);
  expect(marksOf('component-missing', shown(`<p data-mage-init='{"${GONE}": {}}'>`))).toEqual([
    [GONE, [GONE]],
  ]);
});

test.each([
  ['Acme_Core/i18n/de_DE/js/gone', 0],
  ['Acme_Core/i18n/de_DE/js/other', 1],
  ['Acme_Page/i18n/de_DE/js/gone', 1],
])('counts a file for one locale: %s', (id, count) => {
  const files = { ...layout(component(GONE)), ...scripts({ [id]: amd() }) };
  expect(reportsOf('component-missing')(files)).toHaveLength(count);
});
