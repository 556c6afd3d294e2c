import { describe, expect, test } from 'vitest';
import { contentsOf, loadsOn } from '../../../build/store/across/page/index.ts';
import { config, scripts } from '../../check/support.ts';
import { FRAME, inContent, item, jsLayout, pageXml } from '../../support/layouts.ts';
import { makeStore, type Tree } from '../../support/store.ts';

const id = (name: string) => `Acme_Page/js/${name}`;
const init = (name: string) => `<div data-mage-init='{"${id(name)}": {}}'></div>`;
const layout = (body: string, handle = 'default') => ({
  [`Acme_Page/view/frontend/layout/${handle}.xml`]: pageXml(body),
});
const template = (name: string, text: string) => ({
  [`Acme_Page/view/frontend/templates/${name}.phtml`]: text,
});
const block = (name: string, more = '') =>
  `<block name="${name}" template="Acme_Page::${name}.phtml" ${more}/>`;
const page = (text: string) => ({ ...layout(inContent(block('page'))), ...template('page', text) });
const script = (name: string, text: string) => scripts({ [id(name)]: text });
const php = (name: string, rest: string) => ({
  [`Acme_Page/Block/${name}.php`]: `<?php namespace Acme\\Page\\Block; class ${name} ${rest}`,
});
const settings = (xml: string) => ({
  'Acme_Page/etc/config.xml': `<config><default>${xml}</default></config>`,
});

/** Which of the scripts `a` to `f`, and of those in `files`, the page loads. */
function loaded(files: Tree, handles: string[] = []) {
  const plain = scripts(Object.fromEntries([...'abcdef'].map((name) => [id(name), 'define({});'])));
  const view = makeStore({ ...FRAME, ...plain, ...files }).view();
  const found = loadsOn(view, contentsOf(view, handles)).scripts;
  return found.map((file) => view.idOf(file)!.replace(id(''), '')).sort();
}

describe('the layout', () => {
  test('counts the blocks that these handles leave on the page', () => {
    const files = {
      ...layout(
        `${inContent(block('a') + block('b'))}<referenceContainer name="no">${block('c')}</referenceContainer>`,
      ),
      ...layout(`<referenceBlock name="b" remove="true"/>`, 'cms_page_view'),
      ...layout(inContent(block('d')), 'cms_page_view_id_home'),
      ...Object.assign({}, ...[...'abcd'].map((name) => template(name, init(name)))),
    };
    expect(loaded(files)).toEqual(['a', 'b']);
    expect(loaded(files, ['cms_page_view_id_home'])).toEqual(['a', 'd']);
  });

  test('follows the defaults of ifconfig, for a block and for its template', () => {
    const swap = `<referenceBlock name="a"><action method="setTemplate" ifconfig="x/y/swap">
      <argument name="template">Acme_Page::c.phtml</argument></action></referenceBlock>`;
    const files = {
      ...layout(inContent(block('a', 'ifconfig="x/y/on"') + block('b', 'ifconfig="x/y/off"')) + swap),
      ...Object.assign({}, ...[...'abc'].map((name) => template(name, init(name)))),
    };
    expect(loaded({ ...files, ...settings('<x><y><on>1</on><off>0</off></y></x>') })).toEqual(['a']);
    expect(loaded({ ...files, ...settings('<x><y><on>1</on><swap>1</swap></y></x>') })).toEqual(['c']);
  });

  test("has the head's scripts that are not removed, and those of a template's tags", () => {
    const files = {
      ...layout(
        `<head><script src="Acme_Page::js/a.js"/><script src="Acme_Page::js/b.js"/></head>${inContent(block('page'))}`,
      ),
      ...layout('<head><remove src="Acme_Page::js/b.js"/></head>', 'cms_page_view'),
      ...template('page', `<script src="<?= $block->getViewFileUrl('Acme_Page::js/c.js') ?>"></script>`),
    };
    expect(loaded(files, ['cms_page_view'])).toEqual(['a', 'c']);
  });

  test("has the scripts and templates that a block's arguments name", () => {
    const given = item('rules', [id('a')], 'argument') + item('row', 'Acme_Page::b.phtml', 'argument');
    const files = layout(inContent(`<block name="x"><arguments>${given}</arguments></block>`));
    expect(loaded({ ...files, ...template('b', init('b')) })).toEqual(['a', 'b']);
  });
});

describe('the loader', () => {
  test('adds deps, dependencies, shims, mixins and plugins, after map', () => {
    const others = { deps: ['alias'], map: { '*': { alias: id('start') } }, shim: { [id('a')]: [id('b')] } };
    const files = {
      ...script('start', `define(['./a', 'text!Acme_Page/template/a.html'], function () {});`),
      ...config('Acme_Page', { [id('a')]: { [id('c')]: true, [id('d')]: false } }, others),
      'lib/web/text.js': 'define({});',
    };
    expect(loaded(files)).toEqual(['a', 'b', 'c', 'start', 'text']);
  });

  test("gives no mixins to a mixin or to a shim's dependency", () => {
    const mixins = {
      [id('a')]: { [id('c')]: true },
      [id('b')]: { [id('d')]: true },
      [id('c')]: { [id('e')]: true },
    };
    const files = config('Acme_Page', mixins, { deps: [id('a')], shim: { [id('a')]: [id('b')] } });
    expect(loaded(files)).toEqual(['a', 'b', 'c']);
  });

  test('ends on a cycle, and leaves out an id without a file', () => {
    const files = {
      ...script('a', `define(['./b', './gone'], {});`),
      ...script('b', `define(['./a'], {});`),
    };
    expect(loaded({ ...page(init('a')), ...files })).toEqual(['a', 'b']);
  });

  test('follows a request that runs at the start, and not one that waits for a click', () => {
    const code = `require(['${id('a')}']);
      jQuery('form').mage('${id('b')}');
      jQuery('a').on('click', function () { require(['${id('c')}']); jQuery(this).mage('${id('d')}'); });`;
    expect(loaded(page(`<script>${code}</script>`))).toEqual(['a', 'b']);
    const inModule = script('start', `define(function () { return function () { ${code} }; });`);
    expect(loaded({ ...page(init('start')), ...inModule })).toEqual(['a', 'b', 'start']);
  });
});

describe('a template', () => {
  test("loads what a widget's options name, and not what it only mentions", () => {
    const text = `<p data-mage-init='{"${id('a')}": {"with": ["${id('b')}"]}}' title="${id('c')}"></p>`;
    expect(loaded(page(text))).toEqual(['a', 'b']);
  });

  test('starts the ids in JSON that it or its class prints', () => {
    const own = `<p data-mage-init='<?= json_encode(['${id('a')}' => []]) ?>'></p>`;
    expect(loaded(page(own))).toEqual(['a']);
    const files = {
      ...layout(inContent(block('page', 'class="Acme\\Page\\Block\\Box"'))),
      ...php('Box', `{ function getJson() { return ['${id('b')}' => $this->options]; } }`),
    };
    expect(
      loaded({ ...files, ...template('page', `<p data-mage-init='<?= $block->getJson() ?>'></p>`) }),
    ).toEqual(['b']);
    expect(loaded({ ...files, ...template('page', '<p></p>') })).toEqual([]);
  });

  test("may come from a parent of the block's class, or from a preference for it", () => {
    const files = {
      ...layout(inContent('<block name="x" class="Acme\\Page\\Block\\Box"/>')),
      ...php('Box', 'extends Base {}'),
      ...php('Base', `{ protected $_template = 'Acme_Page::a.phtml'; }`),
      ...php('Other', `extends Box { protected $_template = 'Acme_Page::b.phtml'; }`),
      ...template('a', init('a')),
      ...template('b', init('b')),
    };
    expect(loaded(files)).toEqual(['a']);
    const di = '<config><preference for="Acme\\Page\\Block\\Box" type="Acme\\Page\\Block\\Other"/></config>';
    expect(loaded({ ...files, 'Acme_Page/etc/di.xml': di })).toEqual(['b']);
  });
});

describe('components', () => {
  const tree = (components: object) =>
    layout(inContent(`<block name="x" class="Acme\\Page\\Block\\Box">${jsLayout(components)}</block>`));

  test('load their scripts, their helpers and the widgets in their templates', () => {
    const files = {
      ...tree({
        box: { component: id('box'), template: 'Acme_Page/box', storageConfig: { component: id('a') } },
        off: { component: id('e'), config: { componentDisabled: true } },
      }),
      ...script('box', `define(function () { return { defaults: { dnd: { component: '${id('b')}' } } }; });`),
      'Acme_Page/view/frontend/web/template/box.html': `<p data-bind="template: 'Acme_Page/row'"></p>`,
      'Acme_Page/view/frontend/web/template/row.html': `<p data-bind="mageInit: {'${id('c')}': {}}"></p>`,
    };
    expect(loaded(files)).toEqual(['a', 'b', 'box', 'c']);
  });

  test("include those that the block's layout processors add, with their plugins and helpers", () => {
    const adds = (name: string) => `function process() { return ['component' => '${id(name)}']; }`;
    const files = {
      ...tree({ box: {} }),
      ...php('Fields', `{ function __construct(Merger $merger) {} ${adds('a')} }`),
      ...php('Merger', `{ ${adds('b')} }`),
      ...php('Plugin', `{ ${adds('c')} }`),
      ...php('Unused', `{ ${adds('d')} }`),
      'Acme_Page/etc/frontend/di.xml': `<config>
        <type name="Acme\\Page\\Block\\Box"><arguments><argument name="layoutProcessors">
          <item name="fields">Acme\\Page\\Block\\Fields</item></argument></arguments></type>
        <type name="Acme\\Page\\Block\\Fields"><plugin name="more" type="Acme\\Page\\Block\\Plugin"/></type></config>`,
    };
    expect(loaded(files)).toEqual(['a', 'b', 'c']);
  });

  test('leave out the payment methods and carriers that are off', () => {
    const list = 'Magento_Checkout/js/model/payment/renderer-list';
    const carriers = {
      'on-rates-validation': { component: id('d') },
      'off-rates-validation': { component: id('e') },
    };
    const files = {
      ...tree({
        renders: {
          children: {
            some: { component: id('some'), methods: { off: {}, on: {} } },
            none: { component: id('c'), methods: { off: {} } },
          },
        },
        'payments-list': { component: id('f') },
        'step-config': { children: { 'shipping-rates-validation': { children: carriers } } },
      }),
      ...scripts({ [list]: 'define([]);' }),
      ...script(
        'some',
        `define(['${list}'], function (list) {
        list.push({ type: 'on', component: '${id('a')}' }, { type: 'off', component: '${id('b')}' }); });`,
      ),
      ...settings(
        '<payment><on><active>1</active></on></payment><carriers><on><active>1</active></on></carriers>',
      ),
    };
    expect(loaded(files)).toEqual([list, 'a', 'd', 'f', 'some']);
  });
});
