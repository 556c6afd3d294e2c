import { describe, expect, test } from 'vitest';
import { readMixin } from '../../../build/store/across/mixins/read.ts';
import { built, factsOf, plain, TARGETS, viewWith } from './support.ts';

/** `name how`, then whether the original is called. */
const summary = (code: string) =>
  factsOf(code)
    .changes.map(({ name, how, callsOriginal }) => `${name} ${how} ${callsOriginal ?? '?'}`)
    .join(', ');

describe('hand-written mixins', () => {
  test.each([
    [
      "return $.widget('a.b', target, { open() { this._super(); }, close() {} });",
      'widget',
      'open define true, close define false',
    ],
    [
      "$.widget('a.b', $.a.b, { open() { this._superApply([]); } }); return $.a.b;",
      'widget',
      'open define true',
    ],
    [
      "$.widget('a.b', $[target.prototype.namespace][target.prototype.widgetName], { open() {} });",
      'widget',
      'open define false',
    ],
    [
      'return target.extend({ defaults: {}, open() { var self = this; self._super(); } });',
      'component',
      'open define true',
    ],
    [
      'var table = { open() {} }; table.close = function () {}; return target.extend(table);',
      'component',
      'open define false, close define false',
    ],
    ['return on ? target.extend({ open() {} }) : target;', 'component', 'open define false'],
    ['target = target.extend({ open() {} }); return target;', 'component', 'open define false'],
    [
      'return target.extend({ open() { target.prototype.open.call(this); } });',
      'component',
      'open define true',
    ],
    ['return target.extend({ open() { Other.prototype.open.call(this); } });', 'component', 'open define ?'],
    [
      'var old = target.prototype.open; target.prototype.open = function () { old.call(this); };',
      'unknown',
      'open define true',
    ],
    ['var old = target.open.bind(target); target.open = () => old();', 'object', 'open define true'],
    [
      'const { open } = target; function run() { open(); } target.open = function () { run(); };',
      'object',
      'open define true',
    ],
    ['target.old = target.open; target.open = function () { this.old(); };', 'object', 'open define ?'],
    [
      'target.open = wrapper.wrap(target.open, function (original) { original(); });',
      'object',
      'open wrap true',
    ],
    ['target.open = wrapper.wrap(target.open, function (original) {});', 'object', 'open wrap false'],
    [
      'target.open = wrapper.wrapSuper(target.open, function () { this._super(); });',
      'object',
      'open wrap true',
    ],
    ['target.open = wrapper.wrapSuper(target.open, function () {});', 'object', 'open wrap false'],
    ['target.open = _.wrap(target.open, function () { arguments[0](); });', 'object', 'open wrap true'],
    ['return wrapper.extend(target, { open(original) { original(); } });', 'object', 'open wrap true'],
    ['return _.extend({}, target, { open() { target.open(); } });', 'object', 'open define true'],
    ['$.extend(true, target.prototype, { open() {} }); return target;', 'unknown', 'open define false'],
    ['return { ...target, open() {} };', 'object', 'open define false'],
    ['return wrapper.wrap(target, (original) => original());', 'function', ' wrap true'],
    ['return function () { return target.apply(this, arguments); };', 'function', ' wrap true'],
    ['return function () {}; return target;', 'function', ' define false'],
    [
      'function patch(it) { it.open = function () {}; } patch(target); return target;',
      'object',
      'open define false',
    ],
    [
      'var other = {}; other.open = function () {}; $.fn.close = function () {}; return target;',
      'unknown',
      '',
    ],
    ["$.widget('a.c', $.a.c, { open() {} }); return $.a.b;", 'unknown', ''],
  ])('%s', (body, style, changes) => {
    expect(factsOf(plain(body)).style).toBe(style);
    expect(summary(plain(body))).toBe(changes);
  });

  test('one of several widgets is named', () => {
    const { changes } = factsOf(
      plain("target.menu = $.widget('a.menu', target.menu, {\nopen() {} }); return target;"),
    );
    expect(changes).toMatchObject([{ name: 'open', export: 'menu', line: 3 }]);
  });

  test.each([
    'define(() => (target) => target.extend({ open() {} }));',
    'define(function (require, exports, module) { module.exports = (target) => target.extend({ open() {} }); });',
    'define(function () { return mixin; function mixin(target) { return target.extend({ open() {} }); } });',
    '(function (factory) { define([], factory); })(function () { return (target) => target.extend({ open() {} }); });',
    'define(function () { if (!window.on) return (t) => t; return (target) => target.extend({ open() {} }); });',
  ])('finds the function in %s', (code) => {
    expect(summary(code)).toBe('open define false');
  });
});

describe('mixins built by magemix', () => {
  test('tables and hooks may be held in constants', () => {
    const code = built(
      'widget',
      "{ export: 'menu', when: on, before, around: { close, stop() {} }, replace: { go() {} }, add: { fresh() {} } }",
      'const before = { open() {} }, close = (proceed) => proceed();',
    );
    expect(summary(code)).toBe(
      'open before true, close around true, stop around false, go replace false, fresh add ?',
    );
    expect(factsOf(code)).toMatchObject({ helper: 'widgetMixin', style: 'widget', exports: 'function' });
    expect(factsOf(code).changes[0]).toMatchObject({ export: 'menu', isConditional: true });
  });

  test('functionMixin takes its hooks directly', () => {
    expect(summary(built('function', '{ after() {} }'))).toBe(' after true');
  });
});

test.each(['define(function () {', 'var a = b, b = a; define(a);', 'define(function f() { return f(); });'])(
  'nothing is known of %s',
  (code) => {
    expect(factsOf(code)).toMatchObject({ exports: 'unknown', changes: [] });
  },
);

test('a file is read once, and a missing one is unknown', () => {
  const view = viewWith(TARGETS.object, []);
  const file = `${view.store.root}/missing.js`;
  expect(readMixin(view, file).exports).toBe('unknown');
  expect(readMixin(view, file)).toBe(readMixin(view, file));
});
