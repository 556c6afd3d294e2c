import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasJShrink, jshrink, NO_JSHRINK, tree } from '../compile/magento-compat/support.ts';
import { loadPage, RELEASES, REPAIR, TIMINGS, type Load, type Release } from './page.ts';

const MIXINS = {
  config: { mixins: { 'shop/cart': { 'one-mixin': true, 'off-mixin': false, 'two-mixin': true } } },
};
const MIXED = ['shop/cart', 'one-mixin', 'two-mixin'];
const PLAIN = ['shop/cart'];
const ALIASES = { map: { '*': { cart: 'shop/cart' } }, paths: { basket: 'shop/cart', store: 'shop' } };
const DEPS = "var config = { deps: ['shop/cart'], callback: see };";

type Case = Omit<Load, 'timing'>;
const withMixins = (rest: Partial<Case>, ...configs: Load['configs']): Case => ({
  configs: [...configs, ALIASES, MIXINS],
  ...rest,
});

/** The same page with the module in each place of the order, under each timing. */
function* repairedLoads(release: Release, { configs, ...rest }: Case) {
  for (let place = 0; place <= configs.length; place++) {
    for (const timing of TIMINGS)
      yield loadPage(release, { ...rest, timing, configs: configs.toSpliced(place, 0, REPAIR) });
  }
}

describe.for(RELEASES)('on $name', (release) => {
  const hasSecondContext = release.mixins.includes('.configure = ');
  const followsAliases = hasSecondContext && !release.name.includes('stand-in');
  const seenWithout = (load: Case, timing: Load['timing']) => loadPage(release, { ...load, timing }).seen;

  function expectAlways(load: Case, seen: unknown[]): void {
    for (const page of repairedLoads(release, load)) {
      expect([page.seen, page.warnings, page.errors]).toEqual([seen, [], []]);
      expect(page.ran).toEqual([...new Set(page.ran)]);
    }
  }

  test.for<[string, Case]>([
    ['deps', { configs: [MIXINS, DEPS] }],
    [
      'a require in a configuration file',
      { configs: [MIXINS, "var config = {}; require(['shop/cart'], see);"] },
    ],
    ['an early inline require', withMixins({ inline: "require(['shop/cart'], see)" })],
    ['an early named define', withMixins({ inline: "define('a', ['shop/cart'], see); require(['a'])" })],
    [
      'a relative id in one',
      withMixins({ inline: "define('shop/a', ['./cart'], see); require(['shop/a'])" }),
    ],
  ])('%s loses its mixins when the configuration is on time, but not with the module', ([, load]) => {
    expect(seenWithout(load, 'on time')).toEqual([PLAIN]);
    expect(seenWithout(load, 'late')).toContainEqual(MIXED);
    expectAlways(load, [MIXED]);
  });

  test.for<[string, Case]>([
    ['a map alias', withMixins({ later: "require(['cart'], see)" })],
    ['a paths alias', withMixins({ later: "require(['basket'], see)" })],
    ["a folder's alias", withMixins({ later: "require(['store/cart'], see)" })],
    ['an alias in a define', withMixins({ later: "require(['a'])", files: { a: "define(['cart'], see)" } })],
    ["require('alias')", withMixins({ later: "require(['shop/cart'], () => see(require('cart')))" })],
  ])('%s loses its mixins when the configuration is late, but not with the module', ([, load]) => {
    expect(seenWithout(load, 'on time')).toEqual([MIXED]);
    expect(seenWithout(load, 'late')).toEqual([followsAliases ? MIXED : PLAIN]);
    expectAlways(load, [MIXED]);
  });

  test('what deps depend on loses its mixins when the loader comes long after, but not with the module', () => {
    const load = withMixins({ files: { a: "define(['shop/cart'], see)" } }, { deps: ['a'] });
    expect([seenWithout(load, 'on time'), seenWithout(load, 'long before')]).toEqual([[MIXED], [PLAIN]]);
    expectAlways(load, [MIXED]);
  });

  test('deps get the mixins that a later module declares', () => {
    const load = withMixins({}, DEPS);
    expect([seenWithout(load, 'on time')[0], seenWithout(load, 'late')[0]]).toEqual([PLAIN, PLAIN]);
    expectAlways(load, [MIXED]);
  });

  test('deps and their callback run once', () => {
    const load = { configs: ["var config = { deps: ['start'], callback: see };"] };
    const { ran } = loadPage(release, { ...load, timing: 'late' });
    const runsTwice = hasSecondContext && !release.mixins.includes("'deps'");
    expect(ran).toEqual(runsTwice ? ['start', 'start'] : ['start']);
    expectAlways(load, [['start']]);
  });

  test('a module in a bundle has its mixins', () => {
    const load = withMixins(
      { later: "require(['shop/cart'], see)", files: { all: "define('shop/cart', () => ['shop/cart']);" } },
      { bundles: { all: ['shop/cart'] } },
    );
    expect(seenWithout(load, 'on time')).toEqual([release.mixins.includes('.nameToUrl = ') ? PLAIN : MIXED]);
    expect(seenWithout(load, 'late')).toEqual([followsAliases ? PLAIN : MIXED]);
    expectAlways(load, [MIXED]);
  });

  const mixinsOn = (target: string) => ({ config: { mixins: { [target]: { 'extra-mixin': true } } } });
  const viaA = (a: string): Partial<Case> => ({ later: "require(['a'])", files: { a } });
  test.for<[string, Case, unknown]>([
    ['a local require', withMixins(viaA("define(['require'], (local) => local(['shop/cart'], see))")), PLAIN],
    [
      'a local require of a callback',
      withMixins({ later: "require(['require'], (local) => local(['cart'], see))" }),
      PLAIN,
    ],
    [
      'a CommonJS define',
      withMixins(viaA("define(function (require) { see(require('shop/cart')); })")),
      PLAIN,
    ],
    [
      'a shim',
      withMixins(viaA(''), "var config = { shim: { a: { deps: ['shop/cart'], init: see } } };"),
      PLAIN,
    ],
    [
      'a shim of a list',
      withMixins(viaA('see(require.specified("mixins!shop/cart"))'), { shim: { a: ['shop/cart'] } }),
      false,
    ],
    [
      'a mixin on a mixin',
      withMixins({ later: "require(['shop/cart'], see)" }, mixinsOn('one-mixin')),
      MIXED,
    ],
    [
      "a plugin's request",
      withMixins({
        later: "require(['a!shop/cart'], see)",
        files: { a: 'define(() => ({ load(id, local, done) { local([id]); local([id], done); } }))' },
      }),
      PLAIN,
    ],
  ])('%s gives what it gives without the module', ([, load, value]) => {
    expect([seenWithout(load, 'on time'), seenWithout(load, 'late')]).toEqual([[value], [value]]);
    expectAlways(load, [value]);
    for (const { ran } of repairedLoads(release, load))
      expect(ran.toSorted()).toEqual(loadPage(release, { ...load, timing: 'on time' }).ran.toSorted());
  });

  test('with the module, no mix of routes and timers loses a mixin or applies one twice', async () => {
    const id = fc.constantFrom('shop/cart', 'cart');
    const ask = (code: (id: string, n: number) => string) => id.map((each) => (n: number) => code(each, n));
    const request = fc.oneof(
      ask((each) => `require(['${each}'], see);`),
      ask((each) => `require.config({ deps: ['${each}'], callback: see });`),
      ask((each, n) => `define('m${n}', ['${each}'], see); require(['m${n}']);`),
      ask((each, n) => `define('m${n}', ['${each}'], see); setTimeout(() => require(['m${n}']));`),
    );
    const requests = fc.array(request, { maxLength: 4 });
    const property = fc.property(
      requests,
      requests,
      fc.constantFrom(...TIMINGS),
      fc.array(fc.nat(9), { minLength: 7 }),
      (early, inline, timing, ranks) => {
        const files = [REPAIR, ALIASES, MIXINS, ...early.map((code, n) => `var config = {}; ${code(n)}`)];
        const configs = files
          .map((file, n) => ({ file, rank: ranks[n]! }))
          .toSorted((a, b) => a.rank - b.rank)
          .map(({ file }) => file);
        const page = loadPage(release, { timing, configs, inline: inline.map((code, n) => code(n + 10)) });
        expect(page.seen).toEqual([...early, ...inline].map(() => MIXED));
        expect(page.ran).toEqual([...new Set(page.ran)]);
      },
    );
    await fc.assert(property, { seed: 20, numRuns: 100 });
  });
});

describe('on a loader of another make', () => {
  const [standIn] = RELEASES as [Release];
  test.for<[string, Partial<Release>]>([
    ['no mixin plugin', { mixins: '' }],
    ['another mixin plugin', { mixins: "define('mixins', { load() {} }); require(['mixins']);" }],
    ['a later RequireJS', { require: `${standIn.require}; requirejs.version = '3.0.0';` }],
    ['no way to make a context', { mixins: `${standIn.mixins}; delete requirejs.s.newContext;` }],
    ['no internals', { mixins: 'delete requirejs.s;' }],
  ])('with %s, it says so once and changes nothing', ([, change]) => {
    for (const timing of TIMINGS) {
      const load = (...configs: Load['configs']) =>
        loadPage(
          { ...standIn, ...change },
          { timing, configs: [...configs, ALIASES, DEPS], later: "require(['cart'], see)" },
        );
      expect(load(REPAIR)).toEqual({ ...load(), warnings: [expect.stringContaining('Magemix_Loader')] });
      expect(load().seen).toEqual([PLAIN, PLAIN]);
    }
  });
});

test('requests that waited for the loader go on in order, even if one throws', () => {
  const configs = [
    REPAIR,
    'var config = {}; require([], () => see(1)); require([], () => fail()); require([], () => see(2));',
  ];
  const page = loadPage(RELEASES[0], { timing: 'long before', configs });
  expect([page.seen, page.errors]).toEqual([[1, 2], ['fail is not defined']]);
});

test('the file is at most 1 kB gzipped, and has no syntax from after ES2015', () => {
  expect(gzipSync(REPAIR).length).toBeLessThanOrEqual(1000);
  expect(REPAIR).not.toMatch(/\?\?|\?\.|\{\.\.\.|catch\{/);
});

test("Magento's minifier leaves it the same program", ({ skip }) => {
  skip(!hasJShrink, NO_JSHRINK);
  expect(tree(jshrink([REPAIR])[0]!)).toBe(tree(REPAIR));
});
