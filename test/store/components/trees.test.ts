import { describe, expect, test } from 'vitest';
import {
  componentsOn,
  everyComponent,
  isNamedByPhp,
  memberOf,
  pagesWith,
  templatesOfComponent,
  withDescendants,
} from '../../../build/store/across/components/index.ts';
import { config, scripts } from '../../check/support.ts';
import { FRAME, inContent, item, jsLayout, pageXml, THEME, WITH_THEME } from '../../support/layouts.ts';
import { makeStore, type Tree, type TreeOptions } from '../../support/store.ts';

const BOX = 'Acme_Page/js/box';
const extending = (members: string) =>
  `define(['uiElement'], function (Base) { return Base.extend({ ${members} }); });`;
const layout = (body: string, handle = 'default', module = 'Acme_Page'): Tree => ({
  [`${module}/view/frontend/layout/${handle}.xml`]: pageXml(body),
});
const block = (components: object) => layout(inContent(`<block name="b">${jsLayout(components)}</block>`));
const reference = (components: object, handle = 'default') =>
  layout(`<referenceBlock name="b">${jsLayout(components)}</referenceBlock>`, handle, 'Acme_More');

function open(files: Tree, handles: string[] = [], options?: TreeOptions) {
  const view = makeStore({ ...FRAME, ...scripts({ [BOX]: extending('') }), ...files }, options).view();
  const nodes = withDescendants(componentsOn(view, handles));
  const named = (name: string) => nodes.find((each) => each.name === name)!;
  return { view, named, list: nodes.map(({ name, id, via }) => `${name} ${id} ${via}`) };
}

describe('a jsLayout', () => {
  const files = {
    ...block({ box: { component: BOX, title: 'a', children: { off: { component: BOX } } } }),
    ...reference(
      {
        box: {
          config: { title: 'b' },
          children: {
            off: { config: { componentDisabled: true } },
            bare: { children: { on: { component: BOX } } },
          },
        },
      },
      'cms_page_view',
    ),
  };

  test('is merged for each page', () => {
    expect(open(files).list).toEqual([`box ${BOX} jsLayout`, `box.off ${BOX} jsLayout`]);
    const { list, named } = open(files, ['cms_page_view']);
    expect(list).toEqual([
      `box ${BOX} jsLayout`,
      'box.bare undefined jsLayout',
      `box.bare.on ${BOX} jsLayout`,
    ]);
    expect(named('box').settings.get('title')?.value).toBe('b');
  });

  test('credits a node to the file that gives it its script', () => {
    const { view, named } = open(files, ['cms_page_view']);
    expect(view.store.ownerOf(named('box').declared.file)?.name).toBe('Acme_Page');
    expect(view.store.ownerOf(named('box.bare.on').declared.file)?.name).toBe('Acme_More');
    expect(pagesWith(view, named('box.bare.on'))).toEqual(['cms_page_view']);
  });

  test('is one tree for the pages that say the same of it', () => {
    const { view, named } = open({ ...block({ box: { component: BOX } }), ...layout('', 'cms_page_view') }, [
      'cms_page_view',
    ]);
    expect(everyComponent(view)).toHaveLength(1);
    expect(everyComponent(view)[0]).toBe(named('box'));
    expect(pagesWith(view, named('box'))).toEqual(['default']);
  });

  test('is gone with its block', () => {
    const removed = layout('<referenceContainer name="content" remove="true"/>', 'cms_page_view');
    expect(open({ ...block({ box: { component: BOX } }), ...removed }, ['cms_page_view']).list).toEqual([]);
  });

  test("takes defaults from a node's type and from its parent", () => {
    const types = { base: { component: BOX }, field: { extends: 'base' }, loop: { extends: 'loop' } };
    const children = { a: { type: 'field' }, b: { type: 'loop' } };
    const components = { box: { component: BOX, childDefaults: { title: 'x' }, children } };
    const given = `<arguments>${item('jsLayout', { types, components }, 'argument')}</arguments>`;
    const { named } = open(layout(inContent(`<block name="b">${given}</block>`)));
    expect([named('box.a').id, named('box.b').id]).toEqual([BOX, undefined]);
    expect(named('box.b').settings.get('title')?.value).toBe('x');
  });
});

describe('init JSON', () => {
  const shown = (text: string) => ({
    ...layout(inContent('<block name="b" template="Acme_Page::b.phtml"/>')),
    'Acme_Page/view/frontend/templates/b.phtml': text,
  });
  const app = (components: string) => `{"Magento_Ui/js/core/app": {"components": {${components}}}}`;
  const init = (components: string) =>
    shown(`<script type="text/x-magento-init">{"*": ${app(components)}}</script>`);

  test.each([
    init(`"box": {"component": "${BOX}"}`),
    init(`"box": {"component": "${BOX}", "url": "<?= $url ?>", "data": <?= $json ?>}`),
    init(`"box": {"component": "${BOX}"<?php if ($a): ?>, "a": 1<?php endif ?>}`),
    shown(`<p data-mage-init="${app(`"box": {"component": "${BOX}"}`).replaceAll('"', '&quot;')}">`),
  ])('gives components: %j', (files) => {
    const { view, list, named } = open(files);
    expect(list).toEqual([`box ${BOX} init`]);
    expect(memberOf(view, named('box'), 'gone')).toBeUndefined();
  });

  test('leaves a component open to what PHP prints for its config', () => {
    const { view, named } = open(init(`"box": {"component": "${BOX}", "config": <?= $json ?>}`));
    expect(memberOf(view, named('box'), 'gone')).toBe('maybe');
  });
});

test('a UI component has the names and the scripts that PHP gives it', () => {
  const { list } = open({
    ...layout(inContent('<uiComponent name="pen"/>')),
    'Magento_Ui/view/base/ui_component/etc/definition.xml':
      '<components><form component="ui/form"/><field/><input component="ui/input"/></components>',
    'Acme_Page/view/base/ui_component/pen.xml': `<form>
      <dataSource name="source" component="ui/provider"><dataProvider name="p"/></dataSource>
      <field name="a" formElement="input"/><field name="b" formElement="input" component="${BOX}"/></form>`,
  });
  expect(list).toEqual(
    [
      'pen undefined',
      'pen.pen ui/form',
      'pen.pen.a ui/input',
      `pen.pen.b ${BOX}`,
      'pen.source ui/provider',
    ].map((each) => `${each} uiComponent`),
  );
});

describe('scripts', () => {
  test('add payment renderers, if a page loads them', () => {
    const LIST = 'Magento_Checkout/js/model/payment/renderer-list';
    const pushing = (type: string) =>
      `define(['${LIST}'], function (list) { var id = '${BOX}'; list.push({ type: '${type}', component: id }); });`;
    const { view, list, named } = open({
      ...scripts({
        [LIST]: 'define({});',
        'Acme_Pay/js/on': pushing('card'),
        'Acme_Pay/js/off': pushing('cash'),
      }),
      ...block({ 'payments-list': { component: BOX }, adds: { component: 'Acme_Pay/js/on' } }),
    });
    expect(list.filter((each) => each.endsWith('script'))).toEqual([`payments-list.card ${BOX} script`]);
    expect(memberOf(view, named('payments-list.card'), 'item')).toMatchObject({ type: 'unknown' });
  });

  test('add children, and a class that adds itself comes to an end', () => {
    const adds = `start: function () { layout([{ parent: this.name, name: 'in', component: '${BOX}' }]); }`;
    const { list } = open({ ...scripts({ [BOX]: extending(adds) }), ...block({ box: { component: BOX } }) });
    expect(list).toEqual([`box ${BOX} jsLayout`, `box.in ${BOX} script`, `box.in.in ${BOX} script`]);
  });
});

test('a component has the members of its class, its mixins and its page', () => {
  const { view, named } = open({
    ...scripts({
      [BOX]: extending('defaults: { own: 1 }'),
      'Acme_Fix/js/m': 'define(function () { return function (Box) { return Box.extend({ mixed: 1 }); }; });',
    }),
    ...config('Acme_Fix', { [BOX]: { 'Acme_Fix/js/m': true } }),
    ...block({ box: { component: BOX, config: { given: 'a', imports: { 'deep.key': 'x:y' } } } }),
  });
  const has = (name: string) => typeof memberOf(view, named('box'), name) === 'object';
  expect(['own', 'mixed', 'given', 'deep', 'index', 'key', 'other'].filter((name) => !has(name))).toEqual([
    'key',
    'other',
  ]);
});

test("a template is the page's or else the class's, after map and the theme", () => {
  const { view, named } = open(
    {
      ...scripts({ [BOX]: extending("defaults: { template: 'Acme_Page/a', rowTmpl: 'Acme_Page/' + 'b' }") }),
      ...config(
        'Acme_Fix',
        {},
        { map: { '*': { 'Acme_Page/template/b.html': 'Acme_Page/template/c.html' } } },
      ),
      ...block({ box: { component: BOX, template: 'Acme_Page/given' } }),
      'Acme_Page/view/base/web/template/c.html': '',
      [`${THEME}/Acme_Page/web/template/given.html`]: '',
    },
    [],
    WITH_THEME,
  );
  expect(
    templatesOfComponent(view, named('box')).map(({ setting, file }) => [
      setting,
      view.store.relative(file!),
    ]),
  ).toEqual([
    ['template', `${THEME}/Acme_Page/web/template/given.html`],
    ['rowTmpl', 'app/code/Acme/Page/view/base/web/template/c.html'],
  ]);
});

test('PHP names a key in a file that builds nodes', () => {
  const { view } = open({
    'Acme_Page/Plugin/A.php': `<?php $jsLayout['children']['by-key'] = $manager->get("a/by_path/b");`,
    'Acme_Page/Block/B.php': `<?php $class = 'unrelated';`,
  });
  expect(['by-key', 'by_path', 'unrelated', 'by'].map((key) => isNamedByPhp(view, key))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
