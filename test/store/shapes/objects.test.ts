import { describe, expect, test } from 'vitest';
import { amd, shapeOf, shapesIn, summary } from './support.ts';

describe('the ways to define a module', () => {
  test.each([
    ['define({ a() {}, b: 1 });', 'object: a'],
    ['define(() => () => {});', 'function'],
    ['define([], function () {});', 'none'],
    ['window.a = 1;', 'none'],
    ['/* define({}); */', 'none'],
    ["define(['module'], function (module) {});", 'object'],
    ["require(['jquery'], function () { return {}; });", 'none'],
    ["define('subject', [], function () { return { a() {} }; });", 'object: a'],
    ["define('another', [], function () { return {}; });", 'unknown'],
    ['define(function (require, exports) { exports.a = () => {}; });', 'object: a'],
    ["define(function (require, exports, module) { module.exports = require('other'); });", 'object: other'],
    ["define(['./other'], (other) => other);", 'object: other'],
    [
      `(function (root, factory) {
        if (typeof exports === 'object') module.exports = factory();
        else if (typeof define === 'function' && define.amd) define([], factory);
        else root.a = factory();
      })(this, function () { return { a() {} }; });`,
      'object: a',
    ],
    ['later(function () { define({}); });', 'unknown'],
    ['define({ a( });', 'unknown'],
  ])('%s', (subject, expected) => {
    expect(summary(shapesIn({ subject, other: 'define({ other() {} });' }).of('subject', 0))).toBe(expected);
  });

  test('a script with a shim exports the global that it names', () => {
    const config = { 'lib/web/requirejs-config.js': "var config = { shim: { old: { exports: 'Old' } } };" };
    expect(summary(shapesIn({ old: 'var Old = { a() {} };' }, [], config).of('old', 0))).toBe('object: a');
  });
});

describe('members that can be followed', () => {
  test.each([
    ['function a() {} var b = a; return { a: a, b: b, c: "text" };', 'object: a b'],
    ['var o = {}, alias = o; alias.a = () => {}; o["b" + 1] = o.a; return o;', 'object: a b1'],
    [
      'return _.extend({ a() {} }, $.extend({}, { b() {} }), Object.assign({}, { c() {} }));',
      'object: a b c',
    ],
    [
      'return { ...{ a() {} }, b: $.noop, c: _.debounce(() => {}), d: (() => {}).bind(null) };',
      'object: a b c d',
    ],
    ['return _.omit({ a() {}, b() {} }, "b");', 'object: a'],
    ['var o = { a() {}, b() {} }; delete o.b; return o;', 'object: a'],
    ['var o = {}; ["a", "b"].forEach((name) => { o[name] = () => {}; }); return o;', 'object: a b'],
    ['var o = {}, from = { a() {} }; for (var key in from) o[key] = from[key]; return o;', 'object: a'],
    [
      'var o = {}; for (let i = 0; i < 3; i++) { if (i === 1) continue; o[`m${i}`] = () => {}; } return o;',
      'object: m0 m2',
    ],
    [
      'var o = {}; switch (2) { case 1: o.a = () => {}; case 2: o.b = () => {}; break; default: o.c = () => {}; } return o;',
      'object: b',
    ],
    ['return (function () { return Object.create({ a() {} }); })();', 'object: a'],
    ['function A() { this.a = () => {}; } A.prototype.b = () => {}; return new A();', 'object: a b'],
    [
      'class A { a() {} } class B extends A { c = () => {}; constructor() { super(); this.d = this.a; } b() {} } return new B();',
      'object: a b c d',
    ],
    [
      'var A = Class.create({ a() {} }); return Object.extend(new (Class.create(A, { b() {} }))(), { c() {} });',
      'object: a b c',
    ],
    ['return class { a() {} };', 'function'],
    [
      'return { a: ko.observable(), b: ko.computed(() => 1).extend({}), c: ko.observable()() };',
      'object: a b',
    ],
    ['var o = {}; if (window.setting) o.a = () => {}; else o.b = () => {}; return o;', 'object: a b'],
    ['var o = {}; try { o.a = () => {}; } catch (error) { o.b = () => {}; } return o;', 'object: a b'],
    ['var o = { a() {} }; $(document).on("x", o); console.log(o); return o;', 'object: a'],
    ['return { a: missing.a };', 'object'],
  ])('%s', (body, expected) => {
    expect(summary(shapeOf(body))).toBe(expected);
  });
});

describe('what cannot be followed', () => {
  test.each([
    ['return missing;', 'unknown'],
    ['return missing.extend({ a() {} });', 'unknown'],
    ['return $.notSeen;', 'unknown'],
    ['return window.setting ? {} : () => {};', 'unknown'],
    ['if (window.setting) return {};', 'unknown'],
    ['return window.setting ? { a() {} } : { a() {} };', 'object: a …'],
    ['return _.extend({ a() {} }, missing);', 'object: a …'],
    ['return { a() {}, [window.name]: 1 };', 'object: a …'],
    ['var o = { a() {} }; missing(o); return o;', 'object: a …'],
    ['var o = { a() {} }; missing({ target: o }); return o;', 'object: a …'],
    ['var o = {}; window.names.forEach((name) => { o[name] = () => {}; }); return o;', 'object …'],
    ['var o = {}; for (var i = 0; i < window.count; i++) o["m" + i] = 1; return o;', 'object …'],
    ['var o = {}, either = window.setting ? o : null; either.a = () => {}; return o;', 'object …'],
    ['var o = { add(name, method) { o[name] = method; } }; return o;', 'object: add …'],
    ['var o = { add(name) { var o = {}; o[name] = 1; } }; return o;', 'object: add'],
    ['return Object.create(missing);', 'object …'],
  ])('%s', (body, expected) => {
    expect(summary(shapeOf(body))).toBe(expected);
  });

  test('a member that a callback adds later is known, but is not among the methods', () => {
    const shape = shapeOf('var o = {}; $(function () { o.late = function () {}; }); return o;');
    expect(summary(shape)).toBe('object');
    expect(shape.members.get('late')).toMatchObject({ type: 'function', isInstance: true });
  });

  test('a dependency that is loaded to patch another is followed', () => {
    const shapes = shapesIn({
      subject: "define(['base', 'patch'], (base) => base);",
      base: 'define({});',
      patch: amd('base.a = () => {};', { base: 'base' }),
    });
    expect(summary(shapes.of('subject', 0))).toBe('object: a');
  });
});
