import { expect, test } from 'vitest';
import { isReplacedAt } from '../../../build/store/across/classes/index.ts';
import { mixinConfig, type Tree } from '../../support/store.ts';
import { built, plain, TARGET, viewWith } from '../mixins/support.ts';

const extend = (members: string) => plain(`return target.extend({ ${members} });`);
const component = (members: string, before = '') =>
  `define(['uiComponent'], function (Base) { ${before} return Base.extend({ ${members} }); });`;

const COMPONENT = component('open() { HERE; }');
const WIDGET =
  "define(['jquery'], function ($) { $.widget('acme.panel', { open() { HERE; } }); return $.acme.panel; });";
const OBJECT = 'define(function () { return { open() { HERE; } }; });';
const FUNCTION = 'define(function () { return function () { HERE; }; });';
const REPLACES = extend('open() {}');

/** Whether the code at `HERE`, in the target or the first mixin, is replaced. */
function isReplaced(target: string, mixins: string[], files: Tree = {}, enabled = true): boolean {
  const view = viewWith(target, mixins, { files, enabled });
  const file = view.resolve(target.includes('HERE') ? TARGET : 'Acme_M1/js/mixin').file!;
  return isReplacedAt(view, file, view.store.read(file).indexOf('HERE'));
}

test.each([
  [COMPONENT, REPLACES],
  [COMPONENT, built('component', '{ replace: { open() {} } }')],
  [COMPONENT, plain('target.prototype.open = function () {}; return target;')],
  [COMPONENT, extend('open() { target.__super__.open.call(this); }')],
  [
    COMPONENT,
    "define(['uiComponent'], (Base) => (target) => target.extend({ open() { Base.prototype.open.call(this); } }));",
  ],
  [COMPONENT, "define(['uiComponent'], (Base) => () => Base.extend({}));"],
  [WIDGET, plain("return $.widget('acme.panel', target, { open() {} });")],
  [WIDGET, plain("return $.widget('acme.panel', $.acme.panel, { open() {} });")],
  [OBJECT, plain('target.open = wrapper.wrap(target.open, function (original) {}); return target;')],
  [FUNCTION, plain('return wrapper.wrap(target, function (original) {});')],
  [component('open() { help(); }', 'function help() { HERE; help(); }'), REPLACES],
  [component('open: open', 'function open() { HERE; }'), REPLACES],
  [component('open() { this.help(); }, help() { HERE; }'), REPLACES],
])('is replaced in %s by %s', (target, mixin) => {
  expect(isReplaced(target, [mixin])).toBe(true);
  expect(isReplaced(target, [mixin], {}, false)).toBe(false);
});

test.each([
  [COMPONENT, extend('open() { if (window.on) this._super(); }')],
  [COMPONENT, extend('open() { target.prototype.open.call(this); }')],
  [COMPONENT, extend('close() {}')],
  [COMPONENT, built('component', '{ after: { open() {} } }')],
  [COMPONENT, plain('return window.on ? target.extend({ open() {} }) : target;')],
  [COMPONENT, plain('target.extend({ open() {} }); return target;')],
  [COMPONENT, plain('target.open = function () {}; return target;')],
  [COMPONENT, plain('setTimeout(() => { target.prototype.open = function () {}; }); return target;')],
  [WIDGET, plain("$.widget('acme.other', $.acme.other, { open() {} }); return target;")],
  [WIDGET, plain("return $.widget('acme.other', target, { open() {} });")],
  [WIDGET, plain('return $.acme.panel;')],
  [FUNCTION, plain('return wrapper.wrap(target, (original) => original());')],
  [component('open() {}', 'HERE;'), REPLACES],
  [component('open: open, close: open', 'function open() { HERE; }'), REPLACES],
  [component('open() { help(); }, close() { help(); }', 'function help() { HERE; }'), REPLACES],
  [component('open() { this.help(); }, close() { this.help(); }, help() { HERE; }'), REPLACES],
  [
    'define(function () { var it = { open() { HERE; } }; it.open(); return it; });',
    plain('target.open = function () {}; return target;'),
  ],
])('still runs in %s under %s', (target, mixin) => expect(isReplaced(target, [mixin])).toBe(false));

test("a mixin's method is replaced only by a later mixin", () => {
  const [target, faulty] = [component('open() {}'), extend('open() { HERE; }')];
  expect(isReplaced(target, [faulty, REPLACES])).toBe(true);
  expect(isReplaced(target, [faulty])).toBe(false);
});

test.each([
  ['the only subclass in use overrides it', ['own'], true],
  ['a mixin on that subclass does', ['mixed'], true],
  ['a class below that subclass does', ['below'], true],
  ['one subclass in use keeps it', ['own', 'bare'], false],
  ['the class is started too', ['own', 'target'], false],
  ['nothing is in use', [], false],
])('if %s', (_, started, expected) => {
  const heir = (base: string, members = '') =>
    `define(['./${base}'], (Base) => Base.extend({ ${members} }));`;
  const scripts = {
    own: heir('target', 'open() {}'),
    bare: heir('target'),
    mixed: heir('target'),
    below: heir('bare', 'open() {}'),
    fix: REPLACES,
  };
  const files = {
    ...Object.fromEntries(
      Object.entries(scripts).map(([name, text]) => [`Acme_Core/view/base/web/js/${name}.js`, text]),
    ),
    'Acme_Core/view/base/requirejs-config.js': mixinConfig(
      { 'Acme_Core/js/mixed': { 'Acme_Core/js/fix': true } },
      { deps: started.map((name) => `Acme_Core/js/${name}`) },
    ),
  };
  expect(isReplaced(COMPONENT, [], files)).toBe(expected);
});
