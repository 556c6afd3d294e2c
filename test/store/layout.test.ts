import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { effectOf, isReached } from '../../build/store/across/graph/index.ts';
import {
  layoutFilesOf,
  mergedLayoutOf,
  readLayout,
  standingOf,
} from '../../build/store/configuration/layout/index.ts';
import { FRAME, inContent, item, jsLayout, pageXml } from '../support/layouts.ts';
import { makeStore, pathInStore, type Tree } from '../support/store.ts';

const layout = (handle: string, body: string, module = 'Acme_A') => ({
  [`${module}/view/frontend/layout/${handle}.xml`]: pageXml(body),
});
const later = (body: string, handle = 'default') => layout(handle, body, 'Acme_B');

/** Each id that is in effect, with its pages and any setting that it needs. */
function startsOf(files: Tree): string[] {
  const view = makeStore({ ...FRAME, ...files }).view();
  return layoutFilesOf(view)
    .flatMap((each) => readLayout(view, each).starts)
    .map(({ id, pages, needs }) =>
      [
        id.replace(/^\w+::|\.phtml$/g, ''),
        ...pages,
        ...(needs ? [`${needs.setting}=${needs.isOn}`] : []),
      ].join(' '),
    );
}

const BLOCK = '<block name="a" template="a.phtml"/>';
const NESTED = layout('default', inContent(`<container name="box">${BLOCK}</container>`));
const remove = (name: string, value = 'true') => `<referenceBlock name="${name}" remove="${value}"/>`;

describe('blocks', () => {
  test.each([
    [remove('a'), []],
    [remove('box', '1'), []],
    [remove('a') + remove('a', 'false'), ['a default']],
    [remove('a') + remove('a', '0'), []],
    ['<referenceContainer name="box" display="false"/>', []],
    ['<referenceBlock name="a" display="false"/><referenceBlock name="a" display="true"/>', ['a default']],
    [`${remove('box')}<move element="a" destination="footer"/>`, ['a default']],
    [`${remove('footer')}<move element="a" destination="footer"/>`, []],
    ['<move element="a" destination="nowhere"/>', []],
    [inContent('<block name="a" template="b.phtml"/>'), ['b default']],
    [inContent('<block name="a"/>'), []],
    [inContent('<container name="box"/>'), []],
    ['<referenceContainer name="footer"><container name="box"/></referenceContainer>', ['a default']],
    ['<referenceBlock name="unheard" template="b.phtml"/>', ['a default']],
    ['<referenceBlock name="a" ifconfig="a/b/c"/>', ['a default']],
  ])('after %s', (body, expected) => expect(startsOf({ ...NESTED, ...later(body) })).toEqual(expected));

  test('one that is removed on some pages stays on the others', () => {
    expect(startsOf({ ...NESTED, ...later(remove('a'), 'cms_page_view') })).toEqual(['a default']);
    const back = { ...later(remove('a')), ...later(remove('a', 'false'), 'cms_page_view') };
    expect(startsOf({ ...NESTED, ...back })).toEqual(['a cms_page_view']);
  });

  test('a reference in default counts on the pages that have the block', () => {
    const files = {
      ...later('<referenceBlock name="a" template="b.phtml"/>'),
      ...layout('cms_page_view', inContent('<block name="a"/>')),
      ...layout('cms_index_index', ''),
    };
    expect(startsOf(files)).toEqual(['b cms_page_view']);
    expect(startsOf({ ...files, ...later(remove('a'), 'cms_page_view') })).toEqual([]);
  });

  test("a handle that PHP adds may refer to any page's block", () => {
    const files = {
      ...layout('cms_page_view', inContent('<container name="box"/>')),
      ...later(`<referenceContainer name="box">${BLOCK}</referenceContainer>`, 'extra'),
    };
    expect(startsOf(files)).toEqual(['a extra']);
  });

  test('a child goes when the new template of its parent no longer prints it', () => {
    const files = (html: string) => ({
      ...layout('default', inContent(`<block name="p" template="p.phtml">${BLOCK}</block>`)),
      ...later('<referenceBlock name="p" template="q.phtml"/>'),
      'Acme_A/view/frontend/templates/p.phtml': "<?= $block->getChildHtml('a') ?>",
      'Acme_B/view/frontend/templates/q.phtml': html,
    });
    expect(startsOf(files(''))).toEqual(['q default']);
    expect(startsOf(files('<?= $block->getChildHtml() ?>'))).toEqual(['a default', 'q default']);
  });
});

describe('which template wins', () => {
  const argument = `<arguments>${item('template', 'argument.phtml', 'argument')}</arguments>`;
  const action = (name: string, more = '') =>
    `<action method="setTemplate" ${more}>${item('any', `${name}.phtml`, 'argument')}</action>`;
  const ON = {
    'Acme_A/etc/config.xml': '<config><default><a><b><on>1</on><off>0</off></b></a></default></config>',
  };

  test.each([
    ['', argument, ['argument default']],
    ['template="a.phtml"', argument, ['a default']],
    ['template="a.phtml"', action('one') + action('two'), ['two default']],
    ['template="a.phtml"', action('one', 'ifconfig="a/b/off"'), ['a default', 'one default a/b/off=true']],
    ['template="a.phtml"', action('one', 'ifconfig="a/b/on"'), ['a default a/b/on=false', 'one default']],
  ])('of %s and %s', (attributes, inside, expected) => {
    const files = layout('default', inContent(`<block name="a" ${attributes}>${inside}</block>`));
    expect(startsOf({ ...ON, ...files })).toEqual(expected);
  });

  test.each([
    ['', true, ['cms_page_view']],
    ['<referenceBlock name="a" template="b.phtml"/>', false, []],
    [remove('a'), false, []],
  ])("the class's is used after '%s': %s", (body, isUsed, pages) => {
    const own = 'Acme_A/view/frontend/templates/own.phtml';
    const store = makeStore({
      ...FRAME,
      ...layout('cms_page_view', inContent(String.raw`<block name="a" class="Acme\A\Block\Own"/>`) + body),
      'Acme_A/Block/Own.php': "<?php class Own { protected $_template = 'own.phtml'; }",
      [own]: '',
    });
    const file = `${store.root}/${pathInStore(own)}`;
    expect([isReached(store.view(), file), effectOf(store.view(), file).pages]).toEqual([isUsed, pages]);
  });
});

describe('arguments', () => {
  const first = layout(
    'default',
    inContent(
      `<block name="a">${jsLayout({ x: { component: 'x', children: { y: { component: 'y' } } } })}</block>`,
    ),
  );
  const change = (x: object) => `<referenceBlock name="a">${jsLayout({ x })}</referenceBlock>`;

  test.each([
    [change({ component: 'z' }), 'y z'],
    [change({ component: '' }), 'x y'],
    [change({ children: false }), 'x'],
    [change({ config: { component: 'z' } }), 'y z'],
    [change({ componentDisabled: true }), ''],
    [change({ componentDisabled: 'true' }), 'x y'],
    [change({ componentDisabled: true }) + change({ componentDisabled: false }), 'x y'],
    [inContent('<block name="a"/>'), ''],
  ])('after %s', (body, expected) => {
    expect(
      startsOf({ ...first, ...later(body) })
        .join(' ')
        .replaceAll(' default', ''),
    ).toBe(expected);
  });

  test('a removed block takes with it what only its settings, an alias or a copy led to', () => {
    const script = 'Acme_A/view/frontend/web/js/x.js';
    const isUsed = (body: string) => {
      const store = makeStore({
        ...FRAME,
        ...layout(
          'default',
          inContent(`<block name="a">${jsLayout({ x: { validator: 'Acme_A/js/x' } })}</block>`) + body,
        ),
        'Acme_A/view/frontend/requirejs-config.js': "var config = { map: { '*': { x: 'Acme_A/js/x' } } };",
        [script]: 'define({});',
      });
      return isReached(store.view(), `${store.root}/${pathInStore(script)}`);
    };
    expect([isUsed(''), isUsed(remove('a'))]).toEqual([true, false]);
  });
});

test('the head loses a script on the pages that remove it, whatever the order', () => {
  const script = '<head><script src="Acme_A::a.js"/></head>';
  const removal = '<head><remove src="Acme_A::a.js"/></head>';
  expect(startsOf({ ...layout('default', removal), ...later(script, 'cms_page_view') })).toEqual([]);
  expect(startsOf({ ...layout('cms_index_index', removal), ...later(script, 'cms_page_view') })).toEqual([
    'Acme_A/a.js cms_page_view',
  ]);
});

describe('UI components', () => {
  const form = (module: string, field: string) => ({
    [`${module}/view/frontend/ui_component/form.xml`]: `<form xmlns:xsi="x"><fieldset name="set">${field}</fieldset></form>`,
  });
  const files = {
    ...form(
      'Acme_A',
      '<field name="f" component="x"><settings><elementTmpl>t</elementTmpl></settings></field>',
    ),
    ...layout('cms_page_view', inContent('<uiComponent name="form"/>')),
  };
  const data = (config: object) => `<field name="f">${item('data', { config }, 'argument')}</field>`;

  test.each([
    ['<field name="other" component="y"/>', 'x t y'],
    ['<field name="f" component="y"/>', 't y'],
    [data({ component: 'y', elementTmpl: 'u' }), 'y u'],
    [data({ componentDisabled: true }), ''],
  ])('merge %s', (field, expected) => {
    expect(startsOf({ ...files, ...form('Acme_B', field) })).toEqual(
      expected.split(' ').flatMap((id) => (id ? `${id} cms_page_view` : [])),
    );
  });

  test('go with their tag', () => expect(startsOf({ ...files, ...later(remove('form')) })).toEqual([]));
});

describe('pages', () => {
  const php = (code: string) => ({ 'Acme_A/Observer/Add.php': `<?php ${code}` });
  const route =
    '<config><router id="standard"><route id="till"><module name="Acme_A"/></route></router></config>';

  test.each<[string, Tree, boolean]>([
    ['no route', {}, false],
    ['a route', { 'Acme_A/etc/frontend/routes.xml': route }, true],
    ['a route in the admin', { 'Acme_A/etc/adminhtml/routes.xml': route }, false],
    ['PHP that adds it', php("$update->addHandle('till_index_index');"), true],
    ['PHP that puts it together', php("$update->addHandle('till_index_' . $type);"), true],
    ['PHP that only tests for it', php("return $action === 'till_index_index';"), false],
    ['no routes of Magento', { 'Magento_Cms/etc/frontend/routes.xml': '<config/>' }, true],
  ])('an action with %s', (_, files, isPage) => {
    expect(startsOf({ ...layout('till_index_index', inContent(BLOCK)), ...files })).toHaveLength(
      Number(isPage),
    );
  });

  test('an action stays a page when another brings it in', () => {
    const files = {
      ...layout('cms_page_view', inContent(BLOCK)),
      ...layout('cms_index_index', `<update handle="cms_page_view"/>${remove('a')}`),
    };
    expect(startsOf(files)).toEqual(['a cms_page_view']);
  });

  test("the handle of one entity comes with its action's", () => {
    const files = {
      ...layout('cms_page_view_id_home', inContent(BLOCK)),
      ...layout('cms_page_view', remove('a')),
    };
    expect(startsOf(files)).toEqual([]);
  });
});

test('a page is the same wherever its instructions are cut between default and its own handle', async () => {
  const name = fc.constantFrom('a', 'b', 'c', 'content');
  const instruction = fc
    .tuple(name, name, fc.nat(4))
    .map(
      ([one, other, kind]) =>
        [
          `<referenceContainer name="${other}"><container name="${one}"/></referenceContainer>`,
          remove(one),
          remove(one, 'false'),
          `<move element="${one}" destination="${other}"/>`,
          `<referenceContainer name="${one}" display="${other === 'a'}"/>`,
        ][kind]!,
    );
  const outcome = (files: Tree, handles: string[]) => {
    const view = makeStore({ ...FRAME, ...files }).view();
    // An earlier page must leave no trace in what the pages share.
    mergedLayoutOf(view, ['own']);
    const page = mergedLayoutOf(view, handles);
    return ['a', 'b', 'c'].map((each) => {
      const { isGone, chain, missing } = standingOf(view, page, each);
      return [isGone, missing, chain.map((block) => block.name)];
    });
  };
  const list = fc.array(instruction, { maxLength: 6 }).map((all) => all.join(''));
  await fc.assert(
    fc.asyncProperty(list, list, async (first, second) => {
      const cut = { ...layout('default', first), ...layout('own', second) };
      expect(outcome(cut, ['own'])).toEqual(outcome(layout('default', first + second), []));
      expect(outcome(cut, [])).toEqual(outcome(layout('default', first), []));
    }),
    { seed: 1, numRuns: 25 },
  );
});
