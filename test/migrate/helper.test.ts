import { expect, test } from 'vitest';
import { withHelper } from '../../build/migrate/script/helper.ts';
import { toModule } from '../../build/migrate/script/to-module.ts';
import type { Shape } from '../../build/store/across/shapes/model.ts';
import { compile, observe, PLACE } from './support.ts';

const TARGET = 'Acme_Core/js/cart';

const amd = (body: string) =>
  `define(['mage/utils/wrapper'], function (wrapper) {\n    'use strict';\n\n${body}\n});`;

function convert(body: string, kind: Shape['kind']) {
  const methods = kind === 'function' ? [] : ['add', 'clear'];
  const members = new Map(methods.map((name) => [name, { type: 'function' as const }]));
  return withHelper(toModule(amd(body), PLACE).code, TARGET, {
    kind,
    methods,
    members,
    isComplete: true,
    settings: new Map(),
  });
}

const METHODS = `{ size: 7, initialize() {}, add(a, b) { return [this.size, a, b] }, clear() { return 'old' } }`;
const CALLS = `return [cart.add(1, 2), cart.add(), cart.clear()]`;
const PROBES = {
  function: `const add = value(function (a, b) { return [this?.size, a, b] }); return [add(1, 2), add.call({ size: 7 }, 0, 3)]`,
  object: `const cart = value(${METHODS}); ${CALLS}`,
  component: `function Base() {}
    Base.prototype = ${METHODS};
    Base.extend = function ({ defaults, ...members }) {
      function Child() { Object.assign(this, defaults) }
      Child.prototype = Object.create(this.prototype);
      for (const name in members) Child.prototype[name] = wrapperForProbe.wrapSuper(this.prototype[name], members[name]);
      return Child;
    };
    const cart = new (value(Base))(); ${CALLS}`,
};

test.for<[keyof typeof PROBES, string]>([
  [
    'function',
    'return (target) => wrapper.wrap(target, function (original, a) { return a ? original() : original(9, arguments.length) });',
  ],
  [
    'object',
    `return function (cart) {
    cart.add = wrapper.wrap(cart.add, function (original, a) { return a ? original() : this.size });
    cart.clear = function () { return 'new' };
    return cart;
  };`,
  ],
  [
    'object',
    'return function (cart) { cart.add = wrapper.wrapSuper(cart.add, function () { return [this._super()] }); return cart };',
  ],
  [
    'component',
    `return (Cart) => Cart.extend({ defaults: { size: 8 }, add: function (a) { return a ? this._super() : this._super(5) }, clear() { return 'new' } });`,
  ],
])('a helper does what the plain %s mixin did', async ([kind, body]) => {
  const code = convert(body, kind)!;
  expect(code).toContain(`export default ${kind}Mixin('${TARGET}'`);
  expect(observe(await compile(code), PROBES[kind]).result).toEqual(observe(amd(body), PROBES[kind]).result);
});

test('keeps the comments of a table that it takes in', () => {
  const body = `    // The changes
    var mixin = {
        /**
         * Counts twice.
         */
        add: function (item) {
            // Magento first
            return this._super(item) * 2;
        }
    };

    return function (target) { // What Magento exports
        return target.extend(mixin);
    };`;
  expect(convert(body, 'component')).toBe(`import { componentMixin } from 'magemix';
import 'mage/utils/wrapper';

// The changes
// What Magento exports
export default componentMixin('${TARGET}', {
    around: {
        /**
         * Counts twice.
         */
        add(proceed, item) {
            // Magento first
            return proceed(item) * 2;
        },
    },
});
`);
});

test.for<[string, Shape['kind'], string]>([
  ['adds a method', 'component', 'return (t) => t.extend({ other() {} });'],
  [
    'calls _super later',
    'component',
    'return (t) => t.extend({ add() { setTimeout(() => this._super()) } });',
  ],
  ['keeps _super', 'component', 'return (t) => t.extend({ add() { return this._super.bind(this) } });'],
  ['reads arguments', 'component', 'return (t) => t.extend({ add() { return this._super(arguments[0]) } });'],
  ['computes a default', 'component', 'return (t) => t.extend({ defaults: { a: window.a }, add() {} });'],
  [
    'has a condition',
    'component',
    'return function (t) { if (window.a) return t; return t.extend({ add() {} }) };',
  ],
  ['uses its table again', 'component', 'var m = { add() {} }; m.clear = 1; return (t) => t.extend(m);'],
  ['extends what is no component', 'object', 'return (t) => t.extend({ add() {} });'],
  [
    'uses the target in a hook',
    'object',
    'return function (t) { t.add = function () { t.clear() }; return t };',
  ],
  [
    'wraps another method',
    'object',
    'return function (t) { t.add = wrapper.wrap(t.clear, function () {}); return t };',
  ],
  ['wraps a widget', 'widget', 'return (t) => wrapper.wrap(t, function () {});'],
])('a mixin that %s stays plain', ([, kind, body]) => {
  expect(convert(body, kind)).toBeUndefined();
});
