import { describe, expect, test } from 'vitest';
import { BASES } from '../store/shapes/support.ts';
import { mixinConfig, type Tree } from '../support/store.ts';
import { FIELD } from './rules/mixins/classes.ts';
import { CART, config, findingsOf, MIXIN, mixin, scripts } from './support.ts';

const THEME = 'app/design/frontend/Acme/shop';
const extend = (members: string) => `define(() => (target) => target.extend({ ${members} }));`;

/** Of the errors and warnings. */
function codesIn(files: Tree): string[] {
  const shop = { ...BASES, ...scripts({ [CART]: FIELD }), ...config('Acme_Core', {}, { deps: [CART] }) };
  const options = { themes: { 'frontend/Acme/shop': undefined }, view: { theme: 'Acme/shop' } };
  return findingsOf({ ...shop, ...files }, options)
    .filter(({ severity }) => severity !== 'info')
    .map(({ code }) => code);
}

const themeMixin = (target: string, code: string): Tree => ({
  [`${THEME}/web/js/fix.js`]: code,
  [`${THEME}/requirejs-config.js`]: mixinConfig({ [target]: { 'js/fix': true } }),
});

describe.each([
  ['method-missing', extend('save() { this.absent(); }'), 'save() {}'],
  ['method-missing', extend('absent() { this._super(); }'), 'absent() {}'],
  ['super-async', extend('save() { setTimeout(() => this._super()); }'), 'save() {}'],
  [
    'super-missing',
    extend('initObservable() { return this; }'),
    'initObservable() { return this.observe("value"); }',
  ],
  ['result-dropped', extend('validate() { this._super(); }'), 'validate() { return true; }'],
  ['kind-mismatch', "define(() => (target) => window.jQuery.widget('a.b', target, {}));", ''],
  ['mixin-no-return', 'define(() => (target) => {});', ''],
  ['mixin-not-function', 'define({});', ''],
  ['dependency-cycle', mixin([CART]), ''],
])('%s in %s', (code, faulty, replacement) => {
  const remedies: Record<string, Tree> = {
    disabled: { [`${THEME}/requirejs-config.js`]: mixinConfig({ [CART]: { [MIXIN]: false } }) },
    "a theme's copy": { [`${THEME}/Acme_Fix/web/js/mixin.js`]: mixin() },
    'a map': {
      [`${THEME}/web/js/fix.js`]: mixin(),
      [`${THEME}/requirejs-config.js`]: mixinConfig({}, { map: { '*': { [MIXIN]: 'js/fix' } } }),
    },
    ...(replacement && { "a theme's mixin": themeMixin(CART, extend(replacement)) }),
  };

  test('goes with each remedy', () => {
    const files = scripts({ [MIXIN]: faulty });
    const failed = Object.keys(remedies).filter((name) =>
      codesIn({ ...files, ...remedies[name] }).includes(code),
    );
    expect(codesIn(files)).toContain(code);
    expect(failed).toEqual([]);
  });
});

test("a mixin on the only subclass supplies its base's method", () => {
  const heir = 'Acme_Core/js/heir';
  const files = {
    ...scripts({
      [CART]:
        "define(['uiComponent'], (Base) => Base.extend({ initialize() { this._super(); this.announce(); } }));",
      [heir]: `define(['${CART}'], (Base) => Base.extend({}));`,
    }),
    ...config('Acme_Core', {}, { deps: [heir] }),
  };
  expect(codesIn(files)).toContain('method-missing');
  expect(codesIn({ ...files, ...themeMixin(heir, extend('announce() {}')) })).not.toContain('method-missing');
});

test("a class's fault goes once a map or a theme's copy takes its place", () => {
  const files = scripts({ [CART]: FIELD.replace('this.describe()', 'this.absent()') });
  const mapped = {
    [`${THEME}/web/js/cart.js`]: FIELD,
    [`${THEME}/requirejs-config.js`]: mixinConfig({}, { map: { '*': { [CART]: 'js/cart' } } }),
  };
  expect(codesIn(files)).toContain('method-missing');
  expect(codesIn({ ...files, ...mapped })).not.toContain('method-missing');
  expect(codesIn({ ...files, [`${THEME}/Acme_Core/web/js/cart.js`]: FIELD })).not.toContain('method-missing');
});

test.each([
  ['save() { totl.add(); }', []],
  ['save() { totl.add(); }, describe() { return totl.text; }', ['name-undeclared']],
])("a script's fault goes with the method that a theme's mixin replaces: %s", (members, left) => {
  const files = scripts({
    [MIXIN]: `define(() => { var total; return (target) => target.extend({ ${members} }); });`,
  });
  expect(codesIn(files)).toEqual(['name-undeclared']);
  expect(codesIn({ ...files, ...themeMixin(CART, extend('save() { this.describe(); }')) })).toEqual([
    ...left,
    'original-dropped',
  ]);
});

test('a shim that is a string is a fault of the file, and no failure of ours', () => {
  const files = {
    ...scripts({ [MIXIN]: extend('save() { absent(); }') }),
    ...config('Acme_Core', {}, { deps: [CART], shim: { [CART]: 'none' } }),
  };
  expect(codesIn(files)).toContain('config-invalid');
});
