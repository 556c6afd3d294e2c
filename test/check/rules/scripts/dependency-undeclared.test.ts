import { describe, expect, it } from 'vitest';
import type { Tree } from '../../../support/store.ts';
import { config } from '../../support.ts';
import { CONFIG, configOf, findingsFor, inline, SCRIPT, severitiesFor, STARTED } from '../order-support.ts';
import { underlined } from '../../support.ts';

const CODE = 'dependency-undeclared';
const main = (body: string, ...others: string[]): Tree => ({
  ...STARTED,
  [SCRIPT]: `define(${JSON.stringify(['jquery', ...others])}, function ($) {\n${body}\n});`,
});
const mixinOn = (target: string, body: string): Tree => ({
  ...main(body),
  ...config('Acme_Shop', { [target]: { 'Acme_Shop/js/main': true } }),
  ...inline(`require(['${target}']);`),
});
const modalOn = (handle: string): Tree => ({
  'Acme_Other/view/frontend/templates/other.phtml': `<script>require(['modal']);</script>`,
  [`Acme_Other/view/frontend/layout/${handle}.xml`]:
    '<page><body><block template="Acme_Other::other.phtml"/></body></page>',
});
const slider = (text: string): Tree => ({ 'Acme_Shop/view/frontend/web/js/slider.js': text });

describe('dependency-undeclared', () => {
  it('names the alias to add, at the use', () => {
    expect(
      findingsFor(CODE, main(`return function (_, node) {\n$(node).find('a').modal();\n};`)),
    ).toMatchObject([
      {
        severity: 'warning',
        line: 3,
        message: expect.stringContaining('"$.fn.modal"'),
        fix: 'Add "modal" to the dependencies.',
      },
    ]);
  });

  it.each<[string, Tree]>([
    ['$.widget', main(`$.widget('acme.a', {});`)],
    ['a base', main(`$.widget('acme.a', $.mage.modal, {});`, 'mage/widget')],
    ['a base of the same name', main(`$.widget('mage.modal', $.mage.modal, {});`, 'mage/widget')],
    ['a member that $.extend makes', main(`$.mage.cookies.get('a');`, 'mage/translate')],
    [
      'a method that _create calls',
      main(
        `$.widget('acme.a', { _create() { this.show(); }, show() { this.element.modal(); } });`,
        'mage/widget',
      ),
    ],
    [
      'a function that runs when the DOM is ready',
      main(`function show() { var box = $('a'); box.modal(); } $(show);`),
    ],
    [
      'an inline script that races with the bootstrap',
      inline(`require(['jquery'], function ($) { $.mage.__('a'); });`),
    ],
    [
      'a script in deps that races with the bootstrap',
      { ...main(`$.mage.__('a');`), [CONFIG]: configOf({ deps: ['Acme_Shop/js/main'] }) },
    ],
    ['the global jQuery', inline(`jQuery('a').hide();`)],
    ['window.jQuery', inline(`window.jQuery('a').hide();`)],
    ["a library's global", { ...main('new Slider();'), ...slider('function Slider() {}') }],
    [
      "a mixin's factory",
      mixinOn('mage/dialog', `$('a').modal(); return function (target) { return target; };`),
    ],
    [
      'a handler whose plugin nothing loads',
      {
        ...main(`$('a').on('click', function () { $(this).slide(); });`),
        ...slider('jQuery.fn.slide = function () {};'),
      },
    ],
  ])('warns of %s', (_, files) => {
    expect(severitiesFor(CODE, files)).toEqual(['warning']);
  });

  const OTHER = modalOn('cms_index_index');
  it.each<[string, Tree]>([
    ['what the bootstrap has loaded by then', main(`$.mage.__('a');`)],
    ['a handler', { ...main(`$('a').on('click', function () { $(this).modal(); });`), ...OTHER }],
    ['a use after an await', { ...main(`(async function () { await 1; $('a').modal(); })();`), ...OTHER }],
    ['a use behind several tests', { ...main(`if (window.a) window.b && $('a').modal();`), ...OTHER }],
  ])('only notes %s', (_, files) => {
    expect(severitiesFor(CODE, files)).toEqual(['info']);
  });

  it.each<[string, Tree]>([
    ['a dependency', main(`$('a').modal();`, 'modal')],
    ["a dependency's dependency", main(`$('a').modal();`, 'mage/dialog')],
    [
      'a shim',
      { ...main(`$('a').modal();`), [CONFIG]: configOf({ shim: { 'Acme_Shop/js/main': ['modal'] } }) },
    ],
    ['an enclosing require', main(`require(['modal'], function () { $('a').modal(); });`)],
    [
      'a function that only a require calls',
      main(`function show() { $('a').modal(); } require(['modal'], function () { show(); });`),
    ],
    [
      "a mixin's function",
      mixinOn('mage/dialog', `return function (target) { $('a').modal(); return target; };`),
    ],
    ['a guard', main(`if ($.fn.modal) $('a').modal();`)],
    ['a catch', main(`try { $('a').modal(); } catch (error) {}`)],
    ['its own plugin', main(`$.fn.modal = function () {}; $('a').modal();`)],
    ['a namesake on another object', main(`$('a').data('b').modal(); window.thing.modal();`)],
    ['a plugin from another host', main(`$('a').modal();`, 'https://cdn.test/jquery.ui.js')],
    [
      'a handler that uses what every page loads',
      inline(`require(['jquery'], function ($) { $('a').click(function () { $.mage.__('a'); }); });`),
    ],
    [
      'the global jQuery after a require of it',
      inline(`require(['jquery'], function () { jQuery('a').hide(); });`),
    ],
    [
      "a method of jQuery's that a plugin wraps",
      { ...main(`$('a').show();`), ...slider('jQuery.fn.show = function () {};') },
    ],
    [
      'a script that is asked for only afterwards',
      {
        ...main(`$('a').modal();`),
        ...slider(`define(['modal'], function () { require(['Acme_Shop/js/main']); });`),
        ...inline(`require(['Acme_Shop/js/slider']);`),
      },
    ],
  ])('accepts %s', (_, files) => {
    expect(findingsFor(CODE, files)).toEqual([]);
  });

  it('warns of a plugin that no file makes, if no other host may', () => {
    const jquery = { 'lib/web/jquery.js': 'jQuery.fn.extend({ slideToggle: String });' };
    const files = { ...jquery, ...main(`$('a').slideToggle(); $('a').upload();`) };
    expect(findingsFor(CODE, files)).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('"$.fn.upload" is used, but no script') },
    ]);
    expect(findingsFor(CODE, files, { modules: { Acme_Shop: { sequence: ['Acme_Absent'] } } })).toEqual([]);
    expect(findingsFor(CODE, { ...files, ...slider(`register('upload');`) })).toEqual([]);
    expect(findingsFor(CODE, { ...files, ...slider(`jQuery.getScript('https://cdn.test/a.js');`) })).toEqual(
      [],
    );
  });

  it('leaves a script of both areas to the storefront if no admin page asks for it', () => {
    const files = {
      'Acme_Both/view/base/web/js/a.js': `define(['jquery'], function ($) { $('a').modal(); });`,
    };
    expect(severitiesFor(CODE, files)).toEqual(['warning']);
    expect(severitiesFor(CODE, files, { view: { area: 'adminhtml' } })).toEqual([]);
  });

  it('ends on functions that call each other', () => {
    expect(
      severitiesFor(CODE, main(`function a() { b(); } function b() { a(); $('a').modal(); } a();`)),
    ).toEqual(['warning']);
  });
});

it("does not take a service's script for the maker of Magento's own widget", () => {
  const code = `define(['jquery', 'https://pay.test/sdk.js'], function ($) { $('a').modal(); });`;
  expect(severitiesFor(CODE, { ...STARTED, [SCRIPT]: code })).toEqual(['warning']);
});

it('marks the fault and names its subject', () => {
  const files = inline(`require(['jquery'], function ($) { $('a').modal(); });`);
  expect(findingsFor(CODE, files).map((each) => [underlined(files, each), each.subject])).toEqual([
    ['modal', ['$.fn.modal']],
  ]);
});

it.each([
  [`var e = 'slide'; $.fn[e] = function () {};`, '.slide()', 1],
  [`var e = 'slide'; ['a'].forEach(function (e) { $.fn[e] = function () {}; });`, '.slide()', 0],
  [`$.fn['0'] = {};`, '[0].value', 0],
])('a library with %s makes the plugin in %s: %d', (library, use, count) => {
  const files = {
    'Acme_Shop/view/frontend/web/js/a.min.js': library,
    ...inline(`require(['jquery'], function ($) { $('a')${use}; });`),
  };
  expect(findingsFor(CODE, files).filter(({ fix }) => fix.includes('a.min'))).toHaveLength(count);
});

it('a component that an inline script hands to uiLayout does not start with the page', () => {
  const script = { [SCRIPT]: main("$('a').modal();")[SCRIPT], ...modalOn('cms_index_index') };
  const asked = (code: string) => severitiesFor(CODE, { ...script, ...inline(code) });
  expect(asked("require(['Acme_Shop/js/main']);")).toEqual(['warning']);
  expect(
    asked("require(['uiLayout'], (layout) => layout([{ component: 'Acme_Shop/js/main' }]));"),
  ).not.toContain('warning');
});

it.each([
  ['checkout_index_index', 'warning'],
  ['cms_index_index', 'info'],
])('a handler uses a widget that %s pages load', (handle, severity) => {
  const files = {
    ...main(`$('a').on('click', function () { $(this).modal(); });`),
    ...modalOn(handle),
  };
  expect(severitiesFor(CODE, files)).toEqual([severity]);
});
