import { expect, test, vi } from 'vitest';
import { config, scripts } from '../check/support.ts';
import { magemix } from '../support/cli.ts';
import { FRAME, inContent, item, jsLayout, pageXml } from '../support/layouts.ts';
import { makeTree, type Tree } from '../support/store.ts';

const BOX = 'Acme_Page/js/box';
const VIEW = 'app/code/Acme/Page/view/frontend';
const ODD = 'a&quot;b\u009b';
const components = {
  box: { component: BOX, children: { note: { component: 'Acme_Page/js/gone', displayArea: 'top' } } },
};
const SHOP: Tree = {
  ...FRAME,
  ...scripts({
    [BOX]: `define(['uiCollection'], (Base) => Base.extend({ defaults: { template: 'Acme_Page/box' } }));`,
    'Acme_Page/js/tabs': `define(['jquery'], function ($) { return $.widget('acme.tabs', {}); });`,
  }),
  ...config('Acme_Page', {}, { map: { '*': { tabs: 'Acme_Page/js/tabs' } } }),
  'Acme_Page/view/frontend/web/template/box.html': `<each args="getRegion('top')" render=""></each>`,
  'Acme_Page/view/frontend/templates/tabs.phtml': `\n<div data-mage-init='{"tabs": {}}'></div>`,
  'Acme_Page/view/frontend/layout/default.xml': pageXml(
    `\n${inContent(`<block name="holder">${jsLayout(components)}</block>`)}`,
  ),
  'Acme_Page/view/frontend/layout/cms_page_view.xml': pageXml(
    inContent(`<block name="tabs" template="Acme_Page::tabs.phtml"/>
      <block name="extra" ifconfig="acme/extra/on">${jsLayout({ [ODD]: { component: 'Acme_Page/js/tabs' } })}</block>
      <block>${jsLayout({ unnamed: { component: BOX } })}</block>`),
  ),
  'Acme_Page/view/frontend/layout/cms_page_view_type_news.xml': pageXml(''),
  'Acme_Page/view/adminhtml/layout/acme_grid_index.xml': pageXml(inContent('<uiComponent name="grid"/>')),
  'Acme_Page/view/adminhtml/ui_component/grid.xml': `<listing><columns name="all"><column name="title" component="${BOX}"/></columns></listing>`,
};
const shop = makeTree(SHOP);

function run(store: string, ...args: string[]) {
  vi.stubEnv('NO_COLOR', '1');
  return magemix('explain', '--store', store, '--page', ...args);
}

async function json(store: string, ...args: string[]) {
  return JSON.parse((await run(store, ...args, '--json')).stdout);
}

test('JSON has the scripts, the components and the widgets, with default implied', async () => {
  const page = await json(shop, 'cms_page_view');
  expect(page).toMatchObject({
    handles: ['default', 'cms_page_view'],
    variants: ['cms_page_view_type_news'],
    modules: [BOX, 'Acme_Page/js/tabs'],
    components: [
      {
        name: 'box',
        component: BOX,
        file: 'app/code/Acme/Page/view/base/web/js/box.js',
        template: 'Acme_Page/box',
        templateFile: `${VIEW}/web/template/box.html`,
        regions: ['top'],
        declaredAt: { file: `${VIEW}/layout/default.xml`, line: 2 },
        block: 'holder',
        needs: null,
      },
      { name: 'box.note', parent: 'box', file: null, region: 'top', path: 'components/box/children/note' },
      { block: 'extra', needs: { setting: 'acme/extra/on', isOn: true } },
      { name: 'unnamed', block: null, path: null },
    ],
    widgets: [
      {
        id: 'tabs',
        module: 'Acme_Page/js/tabs',
        name: 'acme.tabs',
        startedAt: [{ file: `${VIEW}/templates/tabs.phtml`, line: 2 }],
      },
    ],
  });
  expect((await json(shop, 'default')).modules).toEqual([BOX]);
});

test('the text shows each tree and each widget', async () => {
  const { status, stdout } = await run(shop, 'cms_page_view');
  expect(status).toBe(0);
  expect(stdout).toContain(`In the jsLayout of <referenceBlock name="holder">
  box  ${BOX}
  | template Acme_Page/box
  | draws regions top
  | path components/box
  | declared in ${VIEW}/layout/default.xml:2
    note  Acme_Page/js/gone (no file)
    | in region top
    | path components/box/children/note
`);
  expect(stdout).toContain('| only while the setting acme/extra/on is on');
  expect(stdout).toContain(`  tabs -> Acme_Page/js/tabs  widget acme.tabs
  | started in ${VIEW}/templates/tabs.phtml:2`);
  expect(stdout).not.toContain('\u009b');
});

test.each([
  ['note', 'box.note'],
  ['a"b\u009b', 'a"b\u009b'],
])('the XML for %j reaches that component from another module', async (asked, name) => {
  const [{ xml }, ...others] = (await json(shop, 'cms_page_view', asked)).components;
  expect(others).toEqual([]);
  const filled = xml.replace(/<!--.*-->/, item('children', { mine: { component: BOX } }));
  const changed = makeTree({ ...SHOP, 'Acme_More/view/frontend/layout/cms_page_view.xml': pageXml(filled) });
  expect((await json(changed, 'cms_page_view', 'mine')).components).toMatchObject([{ parent: name }]);
});

test("the XML for a UI component has its elements' own tags", async () => {
  const { stdout } = await run(shop, 'acme_grid_index', 'title', '--area', 'adminhtml');
  expect(stdout).toContain('In ui_component/grid.xml');
  expect(stdout).toMatch(/<listing .*>\n {4}<columns name="all">\n {8}<column name="title">\n/);
});

test('takes a handle that Magento makes from an id, though no file has it', async () => {
  expect((await json(shop, 'cms_page_view_id_7, default')).handles).toEqual([
    'default',
    'cms_page_view',
    'cms_page_view_id_7',
  ]);
});

test('warns of a layout file that it had to leave out', async () => {
  const broken = makeTree({ ...SHOP, 'Acme_More/view/frontend/layout/default.xml': '<page>' });
  expect((await run(broken, 'default')).stderr).toMatch(/More.*default\.xml.*not valid XML/);
});

test.each([
  [['cms_page_veiw'], 'No layout file has the handle "cms_page_veiw". Did you mean "cms_page_view"?'],
  [['default,cms_page_view_type_nws'], 'Did you mean "cms_page_view_type_news"?'],
  [['cms/page'], 'Some that start like it are cms_page_view, cms_page_view_type_news.'],
  [['nothing_like_it'], 'among the classes of its <body>'],
  [['acme_grid_index'], 'Give --area adminhtml.'],
  [[','], '--page needs a layout handle'],
  [['default', 'noet'], 'This page has no component "noet". Did you mean "note"?'],
  [['default', '--html'], 'Give --page or --html, not both.'],
])('refuses --page %j', async (args, message) => {
  expect(await run(shop, ...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
