import { describe, expect, test } from 'vitest';
import { FRAME, inContent, jsLayout, pageXml, THEME, WITH_THEME } from '../support/layouts.ts';
import type { Tree } from '../support/store.ts';
import { jQuery } from './rules/versions-support.ts';
import { amd, CART, config, findingsOf, scripts } from './support.ts';

const VIEW = 'Acme_Page/view/frontend';
const [PHTML, KNOCKOUT, MAIN] = [
  `${VIEW}/templates/a.phtml`,
  `${VIEW}/web/template/a.html`,
  'Acme_Page/js/main',
];
const RENDERS = `<p data-bind="scope: 'box'"><!-- ko template: template --><!-- /ko --></p><?= $block->getJsLayout() ?>`;
const declared = (attributes = '') => ({
  [`${VIEW}/layout/default.xml`]: pageXml(
    inContent(
      `<block name="a" template="a.phtml" ${attributes}>${jsLayout({ box: { component: MAIN, template: 'Acme_Page/a' } })}</block>`,
    ),
  ),
});
const STORE: Tree = {
  ...FRAME,
  ...jQuery('3.7.1'),
  ...declared(),
  ...scripts({ [MAIN]: amd() }),
  [PHTML]: RENDERS,
  [KNOCKOUT]: '<p></p>',
  'Acme_Core/view/base/templates/sound.phtml': RENDERS,
  'Acme_Core/view/base/templates/plain.phtml': '<p></p>',
  'Acme_Core/view/base/web/template/sound.html': '<p></p>',
};

/** A file that is `undefined` is left out. */
type Files = Partial<Tree>;

function findings(files: Files) {
  const tree = Object.fromEntries(
    Object.entries({ ...STORE, ...files }).filter(([, text]) => text !== undefined),
  );
  return findingsOf(tree as Tree, WITH_THEME).filter(({ severity }) => severity !== 'info');
}
const codes = (files: Files) => findings(files).map(({ severity, code }) => `${severity} ${code}`);
const inTheme = (body: string, handle = 'default') => ({
  [`${THEME}/Acme_Page/layout/${handle}.xml`]: pageXml(body),
});
const withBox = (box: object) => inTheme(`<referenceBlock name="a">${jsLayout({ box })}</referenceBlock>`);
const mapping = (from: string, to: string) => config('Acme_Mend', {}, { map: { '*': { [from]: to } } });

const OF_BLOCK = [
  inTheme('<referenceBlock name="a" remove="true"/>'),
  inTheme('<referenceContainer name="content" display="false"/>'),
  inTheme('<referenceBlock name="a" template="Acme_Core::plain.phtml"/>'),
  { [`${THEME}/Acme_Page/templates/a.phtml`]: '' },
  { [`${THEME}/Acme_Page/layout/override/base/default.xml`]: '<page/>' },
];
const OF_COMPONENT = [...OF_BLOCK, withBox({ config: { componentDisabled: true } })];
const OF_TEMPLATE = [
  ...OF_COMPONENT,
  withBox({ template: 'Acme_Core/sound' }),
  withBox({ config: { template: 'Acme_Core/sound' } }),
  mapping('Acme_Page/template/a.html', 'Acme_Core/template/sound.html'),
  { [`${THEME}/Acme_Page/web/template/a.html`]: '<p></p>' },
];
const OF_SCRIPT = [
  ...OF_COMPONENT,
  withBox({ component: CART }),
  mapping(MAIN, CART),
  { [`${THEME}/Acme_Page/web/js/main.js`]: amd() },
];

describe.each<[string, Files, Tree[]]>([
  ['init-invalid', { [PHTML]: `${RENDERS}<p data-mage-init='{,}'>` }, OF_BLOCK],
  ['define-in-head', { [PHTML]: `${RENDERS}<script>define([], function () {});</script>` }, OF_BLOCK],
  ['binding-invalid', { [KNOCKOUT]: '<p data-bind="text: a b"></p>' }, OF_TEMPLATE],
  ['ko-unbalanced', { [KNOCKOUT]: '<!-- ko if: a -->' }, OF_TEMPLATE],
  ['tag-self-closed', { [KNOCKOUT]: '<p><span text="a"/><b></b></p>' }, OF_TEMPLATE],
  ['template-missing', { [KNOCKOUT]: undefined }, OF_TEMPLATE],
  ['component-missing', { 'Acme_Page/view/base/web/js/main.js': undefined }, OF_SCRIPT],
  ['dependency-missing', scripts({ [MAIN]: amd(['Acme_Core/js/gone']) }), OF_SCRIPT],
])('%s', (code, fault, remedies) => {
  test('is an error', () => expect(codes(fault)).toEqual([`error ${code}`]));
  test.each(remedies)('goes with %j', (remedy) => expect(codes({ ...fault, ...remedy })).toEqual([]));

  test('is a warning behind a setting that is off', () => {
    const guarded = { ...fault, ...declared('ifconfig="acme/page/shown"') };
    expect(findings(guarded)).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('the setting acme/page/shown is on') },
    ]);
    const on = '<config><default><acme><page><shown>1</shown></page></acme></default></config>';
    expect(codes({ ...guarded, 'Acme_Page/etc/config.xml': on })).toEqual([`error ${code}`]);
  });
});

test('a finding in a layout file has the pages where its id is in effect', () => {
  const blocks = ['a', 'b'].map(
    (name) => `<block name="${name}">${jsLayout({ box: { component: `Acme_Core/js/${name}` } })}</block>`,
  );
  const files = {
    [`${VIEW}/layout/default.xml`]: '<page/>',
    [`${VIEW}/layout/shared.xml`]: pageXml(inContent(blocks.join('\n'))),
    ...inTheme('<update handle="shared"/>', 'cms_page_view'),
    ...inTheme('<update handle="shared"/><referenceBlock name="a" remove="true"/>', 'cms_index_index'),
  };
  expect(findings(files).map(({ pages }) => pages)).toEqual([
    ['cms_page_view'],
    ['cms_index_index', 'cms_page_view'],
  ]);
});
