import { describe, expect, test } from 'vitest';
import { FRAME, inContent, item, jsLayout, pageXml } from '../../../support/layouts.ts';
import type { Tree } from '../../../support/store.ts';
import { layout, MAIN, reportsOf, shown, started } from '../../pages.ts';
import { amd, CART, config, scripts } from '../../support.ts';
import { marksOf } from './support.ts';

const reports = reportsOf('template-missing');
const severities = (files: Tree) => reports(files).map((each) => each.split(' ')[0]);
const GONE = 'Acme_Core/gone';
const knockout = (name: string, html: string) => ({
  [`Acme_Core/view/base/web/template/${name}.html`]: html,
});
const NOTE = knockout('note', '<p></p>');
const withDefault = (name: string) => amd([], `return { defaults: { template: '${name}' } };`);
const extending = (base: string, members: string) =>
  `define(['${base}'], function (Base) { return Base.extend({ ${members} }); });`;
const scoped = (inside: string) => `<div data-bind="scope: 'box'">${inside}</div>`;
const RENDERS = scoped('<!-- ko template: getTemplate() --><!-- /ko -->');

/** A block whose `jsLayout` has the component `box`, of a class with these members. */
function placed(box: object, html = RENDERS, members = ''): Tree {
  const components = jsLayout({ box: { component: MAIN, ...box } });
  return {
    ...FRAME,
    ...NOTE,
    ...scripts({ [MAIN]: extending('uiElement', members) }),
    'Acme_Page/view/frontend/layout/default.xml': pageXml(
      inContent(`<block name="b" template="b.phtml">${components}</block>`),
    ),
    'Acme_Page/view/frontend/templates/b.phtml': html,
  };
}

test('offers the nearest name', () => {
  expect(reports(placed({ template: 'Acme_Core/notes' }))).toEqual([
    expect.stringMatching(/^error 1: .* Did you mean "Acme_Core\/note"\?/),
  ]);
  expect(reports(placed({ template: 'Acme_Core/note' }))).toEqual([]);
});

test('underlines the name', () => {
  expect(marksOf('template-missing', started(withDefault(GONE)))).toEqual([[GONE, [GONE]]]);
});

describe('is an error only where something renders the setting', () => {
  test.each([
    [RENDERS, 'error'],
    // Magento expands its shorthands only in Knockout templates.
    [scoped('<render></render>'), 'info'],
    [`<!-- ko scope: 'box' --><p data-bind="template: { name: template }"></p><!-- /ko -->`, 'error'],
    [scoped('<p data-bind="text: greeting"></p>'), 'info'],
    [scoped('<p data-bind="foreach: elems"><!-- ko template: getTemplate() --><!-- /ko --></p>'), 'info'],
    [scoped('') + RENDERS.replace('box', 'other'), 'info'],
    [scoped('<?= $block->getChildHtml() ?>'), 'warning'],
    ['<?= $block->getScope() ?>', 'warning'],
  ])('a root in %s', (html, severity) =>
    expect(severities(placed({ template: GONE }, html))).toEqual([severity]),
  );

  test.each([
    [`<each args="getRegion('top')" render=""></each>`, 'error'],
    ['<!-- ko foreach: elems --><!-- ko template: getTemplate() --><!-- /ko --><!-- /ko -->', 'error'],
    [`<each args="getRegion('bottom')" render=""></each>`, 'warning'],
  ])('a child of %s', (html, severity) => {
    const children = { child: { component: MAIN, displayArea: 'top', template: GONE } };
    const files = placed({ children }, RENDERS, "defaults: { template: 'Acme_Core/box' }");
    expect(severities({ ...files, ...knockout('box', html) })).toEqual([severity]);
  });

  test.each([
    ['<render args="rowTmpl"></render>', '', 'error'],
    ['<p></p>', 'getRow() { return this.rowTmpl; }', 'error'],
    ['<p></p>', '', 'info'],
  ])('another setting, with %s and %s', (html, members, severity) => {
    const files = placed({ config: { template: 'Acme_Core/box', rowTmpl: GONE } }, RENDERS, members);
    expect(severities({ ...files, ...knockout('box', html) })).toEqual([severity]);
  });

  test('a field has the template that definition.xml gives to its form element', () => {
    const files = {
      ...knockout('field', '<render args="elementTmpl"></render>'),
      ...scripts({ [MAIN]: extending('uiElement', '') }),
      'Acme_Core/view/base/ui_component/etc/definition.xml': `<components><input component="${MAIN}" template="Acme_Core/field"/></components>`,
      'Acme_Page/view/base/ui_component/form.xml': `<form><field name="a" formElement="input"><settings><elementTmpl>${GONE}</elementTmpl></settings></field></form>`,
    };
    expect(severities(files)).toEqual(['error']);
  });

  test.each([
    [true, '', 'error'],
    [false, '', 'info'],
    [undefined, ', sticky: false', 'info'],
    [undefined, ', sticky: true', 'error'],
    [undefined, ', sticky: false, imports: { sticky: "other:on" }', 'error'],
    [true, ', sticky: false', 'error'],
    [
      undefined,
      ', sticky: false',
      'info',
      '<!-- ko if: sticky --><p><render args="stickyTmpl"/></p><!-- /ko -->',
    ],
  ])(
    'stickyTmpl in a grid whose sticky is %s%s',
    (sticky, defaults, severity, bar = '<render args="stickyTmpl" if="$data.sticky"></render>') => {
      const files = {
        ...knockout('bar', bar),
        ...knockout('sticky', '<scope args="columnsProvider" render="stickyTmpl"></scope>'),
        ...scripts({
          'Acme_Core/js/bar': extending(
            'uiElement',
            `defaults: { template: 'Acme_Core/bar', stickyTmpl: 'Acme_Core/sticky'${defaults} }, draw() {}`,
          ),
          'Acme_Core/js/rows': extending('uiElement', "defaults: { stickyTmpl: 'Acme_Core/sticky' }"),
        }),
        'Acme_Page/view/base/ui_component/grid.xml': `<listing xmlns:xsi="x">
        <listingToolbar name="top" component="Acme_Core/js/bar"><settings>${sticky === undefined ? '' : `<sticky>${sticky}</sticky>`}</settings></listingToolbar>
        <columns name="rows" component="Acme_Core/js/rows">${item('data', { config: { stickyTmpl: GONE } }, 'argument')}</columns>
      </listing>`,
      };
      expect(severities(files)).toEqual([severity]);
    },
  );

  test.each([
    [RENDERS, 'error'],
    [scoped(''), 'info'],
    ['', 'warning'],
  ])('init JSON beside %s', (html, severity) => {
    const json = `{"*": {"${CART}": {"components": {"box": {"template": "${GONE}"}}}}}`;
    expect(severities(shown(`${html}<script type="text/x-magento-init">${json}</script>`))).toEqual([
      severity,
    ]);
  });
});

describe("a script's default", () => {
  test('is reported, unless a layout or a subclass may replace it', () => {
    const own = withDefault(GONE);
    expect(severities(started(own))).toEqual(['warning']);
    const replaced = placed({ config: { template: 'Acme_Core/note' } });
    expect(reports({ ...replaced, ...scripts({ [MAIN]: own }) })).toEqual([]);
    expect(reports({ ...started(amd(['./base'])), ...scripts({ 'Acme_Page/js/base': own }) })).toEqual([]);
    expect(reports(started(withDefault('<p>markup</p>')))).toEqual([]);
  });

  const FAULTY = `defaults: { template: '${GONE}' }`;
  const mixins = (target: string, ...members: string[]) => ({
    ...scripts(
      Object.fromEntries(
        members.map((each, at) => [`Acme_Mend/js/m${at}`, amd([], `return (T) => T.extend({ ${each} });`)]),
      ),
    ),
    ...config('Acme_Mend', {
      [target]: Object.fromEntries(members.map((_, at) => [`Acme_Mend/js/m${at}`, true])),
    }),
  });
  const MENDED = "defaults: { template: 'Acme_Core/note' }";
  const inherited = {
    ...placed({}),
    ...scripts({ [MAIN]: extending('./base', ''), 'Acme_Page/js/base': extending('uiElement', FAULTY) }),
  };

  test.each<[string, Tree, string[]]>([
    ['a mixin leaves it', { ...placed({}, RENDERS, FAULTY), ...mixins(MAIN, '') }, ['warning']],
    ['a mixin replaces it', { ...placed({}, RENDERS, FAULTY), ...mixins(MAIN, MENDED) }, []],
    ['a subclass inherits it', inherited, ['warning']],
    ['a mixin on the subclass replaces it', { ...inherited, ...mixins(MAIN, MENDED) }, []],
    ['it is in the last mixin', { ...placed({}), ...mixins(MAIN, MENDED, FAULTY) }, ['warning']],
    ['it is in an earlier mixin', { ...placed({}), ...mixins(MAIN, FAULTY, MENDED) }, []],
    ['nothing renders it', placed({}, scoped(''), FAULTY), ['info']],
  ])('when %s', (_, files, expected) => expect(severities(files)).toEqual(expected));
});

describe("a block's template", () => {
  const block = layout(String.raw`<block class="Acme\Core\Block\Note" template="note.phtml"/>`);

  test('is found in the module of its class', () => {
    expect(severities(block)).toEqual(['warning']);
    expect(reports({ ...block, 'Acme_Core/view/base/templates/note.phtml': '' })).toEqual([]);
  });

  test.each([
    ["return '';", 'info'],
    ['return parent::_toHtml();', 'warning'],
  ])('depends on a _toHtml that says %s', (body, severity) => {
    const php = `<?php class Note { function _toHtml() { ${body} } }`;
    expect(severities({ ...block, 'Acme_Core/Block/Note.php': php })).toEqual([severity]);
  });

  test.each([
    [String.raw`class Note extends \Magento\Framework\View\Element\Text {}`, 'info'],
    [
      String.raw`use Magento\Framework\View\Element\AbstractBlock; class Note extends AbstractBlock {}`,
      'info',
    ],
    [String.raw`use Magento\Framework\View\Element\Text; class Note extends Template {}`, 'warning'],
  ])('depends on the parent in %s', (php, severity) => {
    expect(severities({ ...block, 'Acme_Core/Block/Note.php': `<?php ${php}` })).toEqual([severity]);
  });

  test("is not an option's value", () => {
    const option = '<option name="0"><item name="value">Acme_Core::oak.phtml</item></option>';
    const form = `<form><field name="a"><settings><options>${option}</options></settings></field></form>`;
    expect(reports({ 'Acme_Page/view/base/ui_component/form.xml': form })).toEqual([]);
  });
});
