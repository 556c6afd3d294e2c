import { describe, expect, test } from 'vitest';
import { marksOf } from './support.ts';
import { codesOf, config, LIB_WEB } from '../../support.ts';
import { KNOCKOUT, page, PHTML, ruleOn, SCRIPT, VIEW } from '../versions-support.ts';

const check = ruleOn('xml-invalid');
const LAYOUT = `${VIEW}/layout/default.xml`;
const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?><page a="é"/>`;
const starting = (component: string) =>
  page(`<block name="a" template="Acme_Fix::a.phtml"><arguments><argument name="jsLayout">
    <item name="component">${component}</item></argument></arguments></block>`);

// PHP's simplexml_load_string gives the same verdict on each of these.
test.each([
  ['a blank first line', '\n<?xml version="1.0"?><page/>', 2],
  ['a bare ampersand', '<page>\n<a>b & c</a></page>', 2],
  ['an entity of HTML', '<page>&nbsp;</page>', 1],
  ['an open tag', '<page><body></page>', 1],
  ['two hyphens in a comment', '<page><!-- a -- b --></page>', 1],
  ['an empty file', '', 1],
  ['Latin-1 that is not declared', Buffer.from('<page>\né</page>', 'latin1'), 2],
  ['UTF-8 that is declared as UTF-16', declared('UTF-16'), 1],
  ['endless nesting', '<a>'.repeat(50_000), 1],
])('reports %s', (_, text, line) => {
  expect(check({ [LAYOUT]: text })).toEqual([
    expect.stringMatching(`^error ${line}: .* leaves out the whole file`),
  ]);
});

test.each([
  ['a byte-order mark', `\ufeff${declared('UTF-8')}`],
  ['UTF-16', Buffer.from(`\ufeff${declared('UTF-16')}`, 'utf16le')],
  ['Latin-1 that is declared', Buffer.from(declared('ISO-8859-1'), 'latin1')],
  ['a prefix that is not declared', '<page xsi:type="a"/>'],
  ['an odd xml:space', '<page xml:space="keep"/>'],
  ['an odd version', '<?xml version="1."?><page/>'],
  ['an entity of its own', '<!DOCTYPE page [<!ENTITY a "b">]><page>&a;</page>'],
  ['an entity that another file may declare', '<!DOCTYPE page SYSTEM "a.dtd"><page>&a;</page>'],
  ['zero bytes at the end', '<page/>\0\0'],
])('accepts %s', (_, text) => expect(check({ [LAYOUT]: text })).toEqual([]));

const THEME = { themes: { 'frontend/Acme/shop': undefined } };

test.each([
  `${VIEW}/page_layout/wide.xml`,
  `${VIEW}/ui_component/grid.xml`,
  'app/design/frontend/Acme/shop/Acme_Fix/layout/override/base/default.xml',
  'Acme_Fix/etc/config.xml',
  'Acme_Fix/etc/frontend/csp_whitelist.xml',
])('judges %s', (file) => expect(check({ [file]: '<a>' }, THEME)).toHaveLength(1));

test.each([
  `${VIEW}/layout/._default.xml`,
  `${VIEW}/ui_component/old/grid.xml`,
  'Acme_Fix/view/adminhtml/layout/default.xml',
])('passes over %s, which Magento does not read here', (file) =>
  expect(check({ [file]: '<a>' })).toEqual([]),
);

test.each([
  ['<uiComponent name="grid"/>', 'error'],
  ['', 'warning'],
])('a broken UI component beside %j', (body, severity) => {
  const files = {
    [`${VIEW}/ui_component/grid.xml`]: '',
    [`${VIEW}/layout/default.xml`]: `<page><body>${body}</body></page>`,
  };
  expect(codesOf(files)).toEqual([`${severity} xml-invalid`]);
});

test('a fault that a broken layout hides shows once that is mended', () => {
  const files = (start: string) => ({
    ...LIB_WEB,
    [PHTML]: '',
    [LAYOUT]: `${start}<?xml version="1.0"?>${starting('Acme_Fix/js/gone')}`,
  });
  expect(codesOf(files('\n'))).toEqual(['error xml-invalid']);
  expect(codesOf(files(''))).toEqual(['error component-missing']);
});

describe('however a layout writes a name', () => {
  const unbalanced = ruleOn('ko-unbalanced', {
    ...config('Acme_Fix', {}),
    [SCRIPT]: "define([], function () { return { template: 'Acme_Fix/a' }; });",
    [KNOCKOUT]: '<div><!-- ko if: shown --></div>',
  });

  test.each([
    '<![CDATA[Acme_Fix/js/a]]>',
    '\n  <![CDATA[ Acme_Fix/js/a ]]>\n',
    'Acme_Fix/<![CDATA[js/a]]>',
    '<!-- ours -->Acme_Fix/js/a',
    'Acme_Fix&#47;js&#x2F;a',
    '<![CDATA[<!--]]></item><item name="component">Acme_Fix/js/a',
  ])('%s starts the script', (component) => {
    expect(unbalanced({ [LAYOUT]: starting(component) })).toEqual([expect.stringMatching(/^error/)]);
  });

  test('a comment does not', () => {
    expect(unbalanced({ [LAYOUT]: starting('<!-- <![CDATA[Acme_Fix/js/a]]> -->') })).toEqual([
      expect.stringMatching(/^info/),
    ]);
  });
});

test('underlines where the parser gave up', () => {
  const files = { 'Acme_Fix/view/frontend/layout/default.xml': '<page>\n<body> </head> </page>' };
  expect(marksOf('xml-invalid', files)).toEqual([['</head>', []]]);
});
