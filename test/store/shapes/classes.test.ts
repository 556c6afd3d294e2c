import { describe, expect, test } from 'vitest';
import { amd, shapeOf, shapesIn, summary } from './support.ts';

describe('widgets', () => {
  test.each([
    ["$.widget('acme.cart', { a() {}, b: 1 }); return $.acme.cart;", 'widget acme.cart: a'],
    ["return $.widget('acme.cart', [{ a() {} }, { b() {} }]);", 'widget acme.cart: a b'],
    [
      "$.widget('acme.a', { a() {} }); return $.widget('acme.b', $.acme.a, { b() {} });",
      'widget acme.b: a b',
    ],
    [
      "$.widget('acme.a', { a() {} }); $.widget('acme.a', $.acme.a, { b() {} }); return $.acme.a;",
      'widget acme.a: a b',
    ],
    ["$.widget('acme.a', { a() {} }); $.widget('acme.a', { b() {} }); return $.acme.a;", 'widget acme.a: b'],
    [
      "var old = $.widget('acme.a', { a() {} }); $.widget('acme.a', old, { b() {} }); return old;",
      'widget acme.a: a',
    ],
    [
      "$.widget('acme.a', {}); $.widget('acme.b', $.acme.a, {}); $.widget('acme.a', $.acme.a, { late() {} }); return $.acme.b;",
      'widget acme.b: late',
    ],
    [
      "$.widget('acme.a', {}); $.extend($.acme.a.prototype, { a() {} }); return $.acme.a;",
      'widget acme.a: a',
    ],
    ["return $.widget('acme.a', $.acme.notSeen, { a() {} });", 'widget acme.a: a …'],
    ["return $.widget('acme.a', missing);", 'widget acme.a …'],
    ["$.widget('acme.a', {}); return $.acme.b;", 'unknown'],
    ["$.widget('acme.a', {});", 'none'],
  ])('%s', (body, expected) => {
    expect(summary(shapeOf(body))).toBe(expected);
  });

  test("base members and options come from the store's own file", () => {
    const shape = shapeOf("return $.widget('acme.a', { options: { delay: 1 }, a() { this.timer = 1; } });");
    expect(shape.methods).toEqual(['_base', '_start', 'a']);
    expect([...shape.settings.keys()]).toEqual(['disabled', 'delay']);
    expect(shape.members.get('element')?.isInstance).toBe(true);
    expect(shape.members.get('timer')?.isInstance).toBe(true);
  });

  test('a parent is found through the registry, behind dependencies that are never named', () => {
    const shapes = shapesIn({
      subject: "define(['jquery', 'between'], ($) => $.widget('acme.child', $.acme.parent, {}));",
      between: "define(['parent'], () => {});",
      parent: amd("$.widget('acme.parent', { a() {} });"),
      unrelated: amd("$.widget('acme.parent', { b() {} });"),
    });
    expect(summary(shapes.of('unrelated', 0))).toBe('none');
    expect(summary(shapes.of('subject', 0))).toBe('widget acme.child: a');
  });

  test('each widget of a file that exports several has its shape', () => {
    const shape = shapeOf("$.widget('acme.a', { a() {} }); return { first: $.acme.a };");
    expect(summary(shape.members.get('first')!.shape!)).toBe('widget acme.a: a');
  });
});

describe('components', () => {
  test.each([
    ['return Component.extend({ a() {} }).extend({ b() {}, c: 1 });', 'component: a b'],
    ['return Component.extend(_.extend({ a() {} }, { b: ko.observable() }));', 'component: a b'],
    ['var C = Component.extend({}); C.prototype.a = () => {}; return C;', 'component: a'],
    ['return new (Component.extend({ initialize() { this._super(); this.a = () => {}; } }))();', 'object: a'],
    ['return Component.extend(ko).extend({ a() {} });', 'component: a …'],
    ['return Component.extend(missing);', 'component …'],
    ['return Component.extend({ defaults: missing });', 'component …'],
    ['return Component.extend({ a(name) { this[name] = 1; } });', 'component: a …'],
    ['return Component.extend({ a(name) { this.data[name] = 1; } });', 'component: a'],
    ['return Component.extend({ a(more) { _.extend(this, more); } });', 'component: a …'],
    ['return Component.extend({ a(names) { this.observe(names); } });', 'component: a …'],
    ['return Component.extend({ a() { missing.decorate(this); } });', 'component: a …'],
    ['return Component.extend({ a() { _.each([], this.a, this); } });', 'component: a'],
    ['function F() {} F.extend = () => {}; return F;', 'function'],
  ])('%s', (body, expected) => {
    expect(summary(shapeOf(body))).toBe(expected);
  });

  test('what instances get is recorded', () => {
    const shape = shapeOf(`
      function decorate(target) { target.decorated = true; }
      return Component.extend({
        initialize() { this.overridden = []; }
      }).extend({
        defaults: { size: 1, shown: true, tracks: { tracked: true }, modules: { parent: 'x' }, imports: { got: 'x' } },
        initialize(config) {
          var self = this;
          config.uid = 'a';
          this._super().observe('shown').chained = 1;
          this._super().observe('shown open').observe({ count: 0 }).track(['quiet']);
          setTimeout(function () { self.later = ko.observable(); });
          decorate(this);
        }
      });`);
    const types = Object.fromEntries(
      [...shape.members].flatMap(([name, { type, isInstance }]) => (isInstance ? [[name, type]] : [])),
    );
    expect(summary(shape)).toBe('component');
    expect(types).toMatchObject({
      template: 'string',
      size: 'number',
      shown: 'observable',
      open: 'observable',
      count: 'observable',
      tracked: 'unknown',
      quiet: 'unknown',
      parent: 'function',
      got: 'unknown',
      later: 'observable',
      decorated: 'boolean',
      uid: 'string',
      chained: 'number',
      overridden: 'array',
    });
  });
});

test.each([
  ["return $.widget('acme.a', { a() {} });", 'widget acme.a: a …'],
  ['return Component.extend({ a() {} }).extend({ b() {} });', 'component: a b …'],
])('without the base files: %s', (body, expected) => {
  expect(summary(shapesIn({ subject: amd(body) }, [], {}).of('subject', 0))).toBe(expected);
});

test('members have their place, parameters and documentation', () => {
  const shapes = shapesIn({
    parent: amd(`/** Formats. */
      function format(price, { sign }, digits = 2, ...rest) {}
      return Component.extend({
        format: format,
        /** @param {string} name */
        open(name) { return arguments.length; },
        /* Not documentation. */
        close: function () { return function () { return arguments; }; },
        size: 1
      });`),
    subject: amd('return Parent.extend({});', { Parent: 'parent' }),
  });
  const { members } = shapes.of('subject', 0);
  expect(members.get('format')).toMatchObject({ file: expect.stringMatching(/parent\.js$/), line: 3 });
  expect(members.get('format')?.signature).toEqual({
    doc: '/** Formats. */',
    code: {
      file: expect.stringContaining('parent.js'),
      node: expect.objectContaining({ type: 'FunctionDeclaration' }),
    },
    readsArguments: false,
    parameters: [
      { name: 'price', isRest: false, hasDefault: false },
      { name: 'arg1', isRest: false, hasDefault: false },
      { name: 'digits', isRest: false, hasDefault: true },
      { name: 'rest', isRest: true, hasDefault: false },
    ],
  });
  expect(members.get('open')?.signature).toMatchObject({
    doc: '/** @param {string} name */',
    readsArguments: true,
  });
  expect(members.get('close')?.signature).toMatchObject({ doc: undefined, readsArguments: false });
  expect(members.get('size')).toMatchObject({
    file: expect.stringMatching(/parent\.js$/),
    line: 10,
    type: 'number',
  });
});
