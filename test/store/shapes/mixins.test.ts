import { describe, expect, test } from 'vitest';
import { amd, BASES, shapesIn, summary } from './support.ts';

const TARGETS = {
  widget: amd("return $.widget('acme.cart', { a(first) {} });"),
  widgets: amd("return { cart: $.widget('acme.cart', { a(first) {} }) };"),
  component: amd('return Component.extend({ a(first) {} });'),
  object: amd('return { a(first) {} };'),
  function: amd('return function (first) {};'),
};
type Target = keyof typeof TARGETS;

const mixin = (body: string) => amd(`return function (target) { ${body} };`);
const built = (helper: string, definition: string) =>
  `define(["Acme_Fix/js/magemix/${helper}-mixin"],function(e){"use strict";return e("subject",${definition})});`;
const mixed = (target: Target, ...mixins: string[]) =>
  shapesIn({ subject: TARGETS[target] }, mixins).of('subject', 'all');

describe('hand-written mixins', () => {
  test.each<[Target, string, string]>([
    ['widget', "$.widget('acme.cart', target, { b() {} }); return $.acme.cart;", 'widget acme.cart: a b'],
    ['widget', "return $.widget('acme.cart', $.acme.cart, { b() {} });", 'widget acme.cart: a b'],
    ['widget', "return $.widget('acme.other', target, { b() {} });", 'widget acme.other: a b'],
    ['widget', "$.widget('acme.cart', target, { b() {} }); return target;", 'widget acme.cart: a'],
    ['widget', 'target.prototype.b = () => {}; return target;', 'widget acme.cart: a b'],
    ['component', 'return target.extend({ b() {} });', 'component: a b'],
    [
      'component',
      'if (!window.setting) return target; var C = target.extend({ b() {} }); return C;',
      'component: a b',
    ],
    ['component', 'return window.setting ? target.extend({ b() {} }) : target;', 'component: a b'],
    ['component', 'target.extend({ b() {} });', 'none'],
    ['component', 'missing(target); return target;', 'component: a …'],
    ['component', 'return missing(target);', 'unknown'],
    ['object', 'return _.extend(target, { b() {} });', 'object: a b'],
    ['object', 'return wrapper.extend(target, { a(original) {}, b() {} });', 'object: a b'],
    ['object', 'target.a = wrapper.wrapSuper(target.a, function () {}); return target;', 'object: a'],
    ['object', 'return { b() {} };', 'object: b'],
    ['function', 'return wrapper.wrap(target, function (original) {});', 'function'],
  ])('on a %s: %s', (target, body, expected) => {
    expect(summary(mixed(target, mixin(body)))).toBe(expected);
  });

  test.each(['define({});', 'define(', amd('return async (target) => target;')])(
    '%s leaves nothing known',
    (code) => {
      expect(mixed('object', code).kind).toBe('unknown');
    },
  );

  test('a wrapped function keeps the parameters that its callers pass', () => {
    const wrapping = 'wrapper.wrap(target, function (original, other) {})';
    expect(mixed('function', mixin(`return ${wrapping};`)).signature?.parameters).toMatchObject([
      { name: 'first' },
    ]);
  });

  test('what an overwritten method assigns is still known', () => {
    const subject = amd('return { a() { this.state = 1; } };');
    const shapes = shapesIn({ subject }, [
      mixin('var a = target.a; target.a = () => a.call(target); return target;'),
    ]);
    expect(shapes.of('subject', 'all').members.has('state')).toBe(true);
  });
});

describe('mixins built by magemix', () => {
  test.each<[Target, string, string]>([
    ['widget', 'widget', 'widget acme.cart: a b'],
    ['component', 'component', 'component: a b'],
    ['object', 'object', 'object: a b'],
    ['function', 'function', 'function'],
    ['component', 'widget', 'component: a'],
  ])('on a %s, with the %s helper', (target, helper, expected) => {
    const shape = mixed(target, built(helper, '{add:{b(){}},around:{a(e){},misspelt(e){}}}'));
    expect(summary(shape)).toBe(expected);
    expect((shape.members.get('a') ?? shape).signature?.parameters).toMatchObject([{ name: 'first' }]);
  });

  test('options, defaults and what hooks assign are added', () => {
    const widget = mixed(
      'widgets',
      built('widget', '{export:"cart",options:{delay:1},after:{a(){this.seen=!0}}}'),
    );
    expect(widget.members.get('cart')?.shape?.settings.has('delay')).toBe(true);
    expect(widget.members.get('cart')?.shape?.members.has('seen')).toBe(true);
    expect(mixed('component', built('component', '{defaults:{size:1}}')).settings.has('size')).toBe(true);
  });

  test('the widget helper takes up a redefinition that an earlier mixin did not return', () => {
    const earlier = mixin("$.widget('acme.cart', target, { b() {} }); return target;");
    expect(summary(mixed('widget', earlier, built('widget', '{}')))).toBe('widget acme.cart: a b');
  });
});

describe('which mixins count', () => {
  const adding = (name: string) => mixin(`return target.extend({ ${name}() {} });`);

  test('the first so many, whatever was asked before', () => {
    const shapes = shapesIn({ subject: TARGETS.component }, [adding('b'), adding('c')]);
    expect(([2, 0, 1, 'all'] as const).map((count) => summary(shapes.of('subject', count)))).toEqual([
      'component: a b c',
      'component: a',
      'component: a b',
      'component: a b c',
    ]);
  });

  test("a parent's, except with mixins off or through a local require", () => {
    const shapes = shapesIn(
      {
        subject: TARGETS.component,
        child: amd('return Parent.extend({});', { Parent: 'subject' }),
        local: "define(function (require) { return require('subject').extend({}); });",
      },
      [adding('b')],
    );
    expect(summary(shapes.of('child', 0))).toBe('component: a');
    expect(summary(shapes.of('child', 'all'))).toBe('component: a b');
    expect(summary(shapes.givenTo('child', 0))).toBe('component: a b');
    expect(summary(shapes.of('local', 'all'))).toBe('component: a');
  });

  test('not a disabled one', () => {
    const config = 'var config = { config: { mixins: { subject: { mixin0: false } } } };';
    const others = { ...BASES, 'Acme_Core/view/frontend/requirejs-config.js': config };
    const shapes = shapesIn({ subject: TARGETS.component }, [adding('b'), adding('c')], others);
    expect(summary(shapes.givenTo('subject', 1))).toBe('component: a c');
  });
});
