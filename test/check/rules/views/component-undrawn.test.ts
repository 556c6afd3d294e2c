import { describe, expect, test } from 'vitest';
import { FRAME, inContent, jsLayout, pageXml } from '../../../support/layouts.ts';
import type { Tree } from '../../../support/store.ts';
import { MAIN, reportsOf } from '../../pages.ts';
import { scripts } from '../../support.ts';
import { marksOf } from './support.ts';

const reports = reportsOf('component-undrawn');
const RENDER = '<!-- ko template: getTemplate() --><!-- /ko -->';
const region = (name: string) => `<!-- ko foreach: getRegion('${name}') -->${RENDER}<!-- /ko -->`;
const NOTE = { component: MAIN, template: 'Acme_Page/note' };

/** `box` draws the regions `top` and `bottom`. Its child `extra_info` draws all its own children. */
function page(children: object, html = region('top') + region('bottom')): Tree {
  const list = { component: MAIN, template: 'Acme_Page/list', displayArea: 'top' };
  const box = { component: MAIN, template: 'Acme_Page/box', children: { extra_info: list } };
  return {
    ...FRAME,
    ...scripts({ [MAIN]: "define(['uiComponent'], function (Base) { return Base.extend({}); });" }),
    'Acme_Page/view/frontend/layout/default.xml': pageXml(
      inContent(`<block name="b" template="b.phtml">${jsLayout({ box })}</block>`),
    ),
    'Acme_Page/view/frontend/templates/b.phtml': `<div data-bind="scope: 'box'">${RENDER}</div>`,
    'Acme_Page/view/frontend/web/template/box.html': html,
    'Acme_Page/view/frontend/web/template/list.html': `<!-- ko foreach: elems -->${RENDER}<!-- /ko -->`,
    'Acme_Page/view/frontend/web/template/note.html': '<p></p>',
    'Acme_More/view/frontend/layout/default.xml': pageXml(
      `<referenceBlock name="b">${jsLayout({ box: { children } })}</referenceBlock>`,
    ),
  };
}

describe('a parent without a component', () => {
  test('is an error if its key is a near miss', () => {
    const files = page({ 'extra-info': { children: { deeper: { children: { note: NOTE } } } } });
    expect(reports(files)).toEqual([
      expect.stringMatching(/^error .*"note" is never drawn.* Did you mean "extra_info"\?$/),
    ]);
    expect(marksOf('component-undrawn', files)).toEqual([['extra-info', ['box.extra-info']]]);
  });

  test.each([
    [{ wrapper: { children: { note: NOTE } } }, /^warning .*"uiComponent"/],
    [{ extra_infos: { config: { title: 'a' } } }, /^warning .*its settings have no effect/],
    [{ extra_info: { children: { box: { children: { note: NOTE } } } } }, /^warning .*the one at "box"/],
  ])('is a warning in %j', (children, report) =>
    expect(reports(page(children))).toEqual([expect.stringMatching(report)]),
  );
});

describe('a region', () => {
  test('that no template shows is an error', () => {
    const files = page({ note: { ...NOTE, displayArea: 'botom' } });
    expect(reports(files)).toEqual([expect.stringMatching(/^error .* Did you mean "bottom"\?$/)]);
    expect(marksOf('component-undrawn', files)).toEqual([['botom', ['box.note']]]);
  });

  test('that is left out is an error, once for all that is in the node', () => {
    const files = page({ group: { component: 'uiComponent', children: { note: NOTE } } });
    expect(reports(files)).toEqual([expect.stringMatching(/^error .* one of "top", "bottom"\.$/)]);
    expect(marksOf('component-undrawn', files)).toEqual([['group', ['box.group']]]);
  });

  test("is a warning where only the node's class has a template", () => {
    const code =
      "define(['uiComponent'], function (Base) { return Base.extend({ defaults: { template: 'Acme_Page/note' } }); });";
    const files = {
      ...page({ note: { component: 'Acme_More/js/a' } }),
      ...scripts({ 'Acme_More/js/a': code }),
    };
    expect(reports(files)).toEqual([expect.stringMatching(/^warning .*"Acme_Page\/box"/)]);
  });

  test('is blamed on the file that sets it', () => {
    const files = page({ extra_info: { config: { displayArea: 'side' } } });
    expect(marksOf('component-undrawn', files)).toEqual([['side', ['box.extra_info']]]);
  });
});

const withPhp = (files: Tree, key: string) => ({
  ...files,
  'Acme_More/Plugin/A.php': `<?php $jsLayout['children'][$code . '${key}'] = [];`,
});

test.each([
  page({ extra_info: { children: { note: NOTE } } }),
  page({ note: { ...NOTE, displayArea: 'bottom' } }),
  page({ runs: { component: MAIN } }),
  page({ runs: { ...NOTE, template: 'Other_Absent/note' } }),
  page({ validators: { children: { runs: { component: MAIN } } } }),
  page({ note: NOTE }, region('top') + `<div data-bind="scope: 'box.note'">${RENDER}</div>`),
  page({ note: NOTE }, region('top') + '<!-- ko template: window.pick() --><!-- /ko -->'),
  {
    ...page({ note: { ...NOTE, displayArea: 'side' } }),
    'Acme_Page/view/frontend/web/template/list.html': region('side').replace(
      'get',
      "registry.get('box').get",
    ),
  },
  page({ note: { ...NOTE, appendTo: 'box.extra_info' } }),
  page({ other: { children: { note: NOTE } }, extra_info: { children: { note: NOTE } } }),
  withPhp(page({ 'extra-info': { children: { note: NOTE } } }), 'extra-info'),
  withPhp(page({ 'card-form': { children: { note: NOTE } } }), '-form'),
])('says nothing of case %#', (files) => expect(reports(files)).toEqual([]));
