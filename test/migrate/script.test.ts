import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { toModule } from '../../build/migrate/script/to-module.ts';
import { compile, ID, observe, PLACE } from './support.ts';

const convert = (code: string) => toModule(code, PLACE).code;

test('writes imports and an export, and keeps every comment', () => {
  const code = `/** Licence */\r
'use strict';
define([
    // The page's own
    'jquery', // version 3
    './model/cart',
    'text!../template/card.html',
    'mage/validation'
], /** Factory */ function ($, cart, card) {
    'use strict';

    var text = \`a
    b\`;

    // The mixin
    return function (target) {
        return $(cart, card, text, target);
    };
}); // End
`;
  expect(convert(code)).toBe(`/** Licence */

// The page's own
import $ from 'jquery'; // version 3
import cart from 'Acme_Fix/js/model/cart';
import card from 'text!Acme_Fix/template/card.html';
import 'mage/validation';

/** Factory */

var text = \`a
    b\`;

// The mixin
export default function (target) {
    return $(cart, card, text, target);
}

// End
`);
});

test.for<[name: string, code: string, probe: string, result: unknown]>([
  ['a value', `define({ a: 1 })`, 'return value', { a: 1 }],
  ['no value', `define(function () { window.a = 1 })`, 'return [typeof value, a]', ['undefined', 1]],
  ['an arrow', `define([], () => (n) => n + 1)`, 'return value(1)', 2],
  ['its own name', `define('${ID}', [], function () { return 1, 2 })`, 'return value', 2],
  [
    'a named function',
    `define(function () { var f = 1; return function f() { return typeof f } })`,
    'return value()',
    'function',
  ],
  [
    'a function that is called at once',
    `define(function () { return function () { return 3 }() })`,
    'return value',
    3,
  ],
  [
    'a function below the return',
    `define(function () { return f(); function f() { return 4 } })`,
    'return value',
    4,
  ],
  ['an early return', `define(function () { if (window) return 'off'; return 'on' })`, 'return value', 'off'],
  [
    'code below the return',
    `define(function () { return () => a; var a = 1 })`,
    'return typeof value()',
    'undefined',
  ],
  [
    'a function declared twice',
    `define(function () { function f() { return 1 } function f() { return 2 } return f() })`,
    'return value',
    2,
  ],
  [
    'a parameter too many',
    `define(['A/a'], function (a, Object) { return [a, typeof Object] })`,
    'return value',
    ['A/a', 'undefined'],
  ],
  ['a sloppy this at the top', `define(function () { return this === window })`, 'return value', true],
  [
    'a strict this at the top',
    `define(function () { 'use strict'; return typeof this })`,
    'return value',
    'undefined',
  ],
  ['a this outside any function', `'use strict'; define(() => this === window)`, 'return value', true],
  [
    'a sloppy this in a callback',
    `define(function () { return function () { this.a = 1; return new this.Array(2).length } })`,
    'return [(0, value)(), a]',
    [2, 1],
  ],
  [
    'a boxed this',
    `define(function () { return [1].map(function () { return typeof this }, 'a') })`,
    'return value',
    ['object'],
  ],
  [
    'a detached method',
    `define(function () { return { set: function () { this.a = 1 }, run: function () { [0].forEach(this.set) } } })`,
    'value.run(); return a',
    1,
  ],
  ...[
    'function ask(o) { var done = o.success; return done() } return ask({ success: FN })',
    'var o = { m: FN }, { m } = o; return m()',
    'var o = { m: FN }; return (0, o.m)()',
    'var o = { m: FN }; return o.m.call()',
    'var o = { m: FN }; for (var key in o) { var f = o[key]; return f() }',
    'function A() {} A.prototype.m = FN; var f = new A().m; return f()',
    'function A() {} A.prototype = { m: FN }; return new A().m.apply(null)',
    'function A() {} A.prototype = { m: FN, run: function (key) { var f = this[key]; return f() } }; return new A().run("m")',
    'var list = { each: function (f) { return f() } }; return list.each(FN, this)',
    'var f = FN; return f.bind(undefined)()',
  ].map((code): [string, string, string, unknown] => [
    `this in ${code}`,
    `define(function () { ${code.replace('FN', 'function () { this.busy = 1; return [0].map(() => this.busy) }')} })`,
    'return [value, busy]',
    [[1], 1],
  ]),
  [
    'this in a default, and beside a variable named self',
    `define(function () { var self = 1; return function (a = this) { return [self, a === this, this === window] } })`,
    'return (0, value)()',
    [1, true, true],
  ],
  [
    'one boxed this',
    `define(function () { return function () { return this === this } })`,
    `return value.call('a')`,
    true,
  ],
])('keeps the meaning of %s', async ([, code, probe, result]) => {
  expect(observe(code, probe).result).toEqual(result);
  expect(observe(await compile(convert(code)), probe)).toEqual(observe(code, probe));
});

test.for([
  `return Base.extend({ a: function () { $('a').on('click', function () { this.b() }); f(function () { this.c() }.bind(this), $.proxy(this.a, this)) } })`,
  `var members = { a: function () { this.options = 1 } }; return function (w) { $.widget('a.b', w, members) }`,
  `function A() {} A.prototype.a = function () { if (this.a) this.a() }`,
  `return { a: function () { this._super() }, get b() { return this.c } }`,
])('leaves the this of a method or a bound function as it is: %s', (body) => {
  expect(convert(`define(function () { ${body} })`)).not.toContain('window');
});

test('gives a sloppy function one local for its this', () => {
  const code = `define([], function () {
    return function (data) {
        this.name = data.name;
        this.open = false;
    };
});`;
  expect(convert(code)).toBe(`export default function (data) {
    const self = Object(this ?? window);
    self.name = data.name;
    self.open = false;
}
`);
});

test.for([
  'var a = {}, b; b = []; a[c] = b.length = 1; delete a.b',
  `var a = document.createElement('a'); a.target = a.style.top = ''`,
  'window.acme = window.location.href = location = 1',
  '$.fn.acme = $.acme = 1',
  'return function (target) { target.a = target.prototype.b = 1 }',
  'return function (a) { return f.apply(a, arguments) + arguments[0] }',
  `return function (a) { 'use strict'; a.b = 1 }`,
])('converts sloppy code whose writes are sure to succeed: %s', (body) => {
  expect(convert(`define(['jquery'], function ($) { ${body} })`)).toContain(body.slice(-10));
});

test('keeps every dependency in its place, used or not', async () => {
  const property = fc.property(fc.array(fc.boolean(), { maxLength: 5 }), fc.nat(2), async (uses, extra) => {
    const ids = Array.from({ length: uses.length + extra }, (_, index) => `Other_Cart/js/m${index}`);
    const names = uses.map((_, index) => `p${index}`);
    const code = `define(${JSON.stringify(ids)}, function (${names}) { return [${names.filter((_, index) => uses[index])}] })`;
    expect(observe(await compile(convert(code)), 'return value')).toEqual(observe(code, 'return value'));
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test.for([
  ['define(function () {', 'not valid JavaScript'],
  ['window.a = 1;', 'does not call define()'],
  ['var a = 1; define(function () {});', 'outside define()'],
  ['(function (f) { define([], f) })(function () {});', 'outside define()'],
  [`define('other', [], function () {});`, 'defines the name "other"'],
  [`define([window.id], function () {});`, 'computed'],
  [`define(function (require) { return require('jquery') });`, 'leaves out their mixins'],
  [`define(['exports'], function (exports) { exports.a = 1 });`, '"exports" object'],
  [`define(['module'], function (module) { module.exports = 1 });`, '"module" object'],
  [`define(['jquery'], function ($) { $ = $.sub() });`, 'gives "$" a new value'],
  [`define(['jquery'], function () { return arguments[0] });`, '"arguments"'],
  [`define(['jquery'], async function () {});`, 'async'],
  [`define(['../../../a'], function () {});`, 'lies above'],
  ['define(function () { with (window) {} });', 'strict mode'],
  ['define(function () { return 010 });', 'strict mode'],
  ['define(function () { return function (a) { a = 2; return arguments[0] } });', 'change together'],
  ['define(function () { return function () { return arguments.callee } });', 'arguments.callee'],
  ['define(function () { if (window) { function f() {} } return f });', 'outside the block'],
  ['define(function () { return function (a) { f(arguments); return a } });', 'change together'],
  ['define(function () { function f() { return f.caller } });', 'uses "f.caller"'],
  ['define(function () { var a = Object.freeze({}); a.b = 1 });', 'sets "a.b"'],
  ['define(function () { var a = {}; Object.seal(a); a.b = 1 });', 'sets "a.b"'],
  ['define(function () { var a = { get b() {} }; a.b = 1 });', 'sets "a.b"'],
  [`define(function () { var a = 'text'; a.b = 1 });`, 'sets "a.b"'],
  [`define(function () { var a = {}; a = 'text'; [a.b] = [1] });`, 'sets "a.b"'],
  ['define(function () { f(function (reply) { reply.seen = 1 }) });', 'sets "reply.seen"'],
  [`define(['text!a.html'], function (a) { a.b = 1 });`, 'sets "a.b"'],
  ['define(function () { function f() {} f.name = 1 });', 'sets "f.name"'],
  ['define(function () { f(function () { this.offsetWidth = 1 }) });', 'sets "this.offsetWidth"'],
  ['define(function () { window.navigator = Math.PI = 1 });', 'sets "window.navigator"'],
  [`define(function () { var a = new Event('a'); a.target = 1 });`, 'sets "a.target"'],
  ['define(function () { delete window.a });', 'deletes "window.a"'],
  ['define(function () { return function f() { f = 1 } });', 'own name'],
  ['define(function () {\n  total = 0 });', 'Line 2 sets "total" without declaring it'],
  ['define(function () { for (key in {}); });', 'sets "key" without'],
  ['define(function () { [a] = [1] });', 'sets "a" without'],
  [`define(['./a.js'], function () {});`, 'is an address'],
  ['define(function () {});\n//# sourceMappingURL=a.js.map', 'Another tool'],
])('refuses %s', ([code, reason]) => {
  expect(() => convert(code!)).toThrow(reason);
});
