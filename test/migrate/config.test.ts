import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { addToLists } from '../../build/migrate/config/print.ts';
import { migrate } from '../../build/migrate/index.ts';
import { runConfigs } from '../../build/store/configuration/loader/sandbox.ts';
import { buildProject, makeProject, readTree } from '../support/project.ts';
import { moduleXml } from '../support/store.ts';

const [BASE, FRONTEND] = ['view/base/requirejs-config.js', 'view/frontend/requirejs-config.js'];
const REST = 'src/requirejs-config.frontend.js';

/** Migrates and builds these files, and expects RequireJS to get what it got before, mixins in the same order. */
async function roundTrip(files: Record<string, string>, page = '') {
  const root = makeProject({ 'etc/module.xml': moduleXml('Acme_Fix'), ...files });
  const migration = await migrate(root);
  await buildProject(root);
  const tree = readTree(root);
  const [before, after] = [files, tree].map((each) => {
    const { settings, outcomes } = runConfigs([
      `${page}; var config = {}`,
      each[BASE] ?? null,
      each[FRONTEND] ?? null,
    ]);
    const chains = Object.entries<object>(settings.config.mixins ?? {}).map(([target, ids]) => [
      target,
      Object.entries(ids),
    ]);
    return {
      settings,
      chains: Object.fromEntries(chains),
      waitSeconds: outcomes[2]!.calls?.[0]?.waitSeconds,
    };
  });
  expect(after).toEqual(before);
  expect(tree['etc/module.xml']).toBe(moduleXml('Acme_Fix'));
  return { tree, reasons: migration.configs.flatMap(({ split, reason }) => split?.reasons ?? reason) };
}

test('moves plain files whole, with their comments', async () => {
  const { tree } = await roundTrip({
    [BASE]: `/** Licence */\nvar config = { paths: { lib: 'Acme_Fix/js/lib' }, config: { mixins: { 'mage/menu': { 'Acme_Fix/js/a': true } } } };`,
    [FRONTEND]: `/** Licence */\nlet config = {
      map: { '*': { sdk: 'https://pay.example/' + 'sdk.js' } }, // Their host
      config: { mixins: { 'Other_Cart/js/cart': {
        // Theirs is broken
        'Other_Cart/js/theirs': false,
        'Acme_Fix/js/b': true } } }
    }`,
  });
  expect(tree[REST]).toBeUndefined();
  expect(tree['requirejs-config.ts']).toMatch(/Their host\n +sdk: 'https:\/\/pay.example\/sdk.js'/);
  expect(tree['requirejs-config.ts']).toMatch(/^\/\*\* Licence \*\/\nimport/);
  expect(tree['requirejs-config.ts']).toContain(`  mixins: [
    { id: 'Acme_Fix/js/a', target: 'mage/menu', area: 'base' },
    // Theirs is broken
    { id: 'Other_Cart/js/theirs', target: 'Other_Cart/js/cart', optional: true, enabled: false },
    { id: 'Acme_Fix/js/b', target: 'Other_Cart/js/cart', optional: true },
  ],`);
});

test.for(['', 'window.isOn = true'])('keeps code as code, on a page with "%s"', async (page) => {
  const { tree, reasons } = await roundTrip(
    {
      [FRONTEND]: `var config = {
        waitSeconds: 30,
        deps: ['Acme_Fix/js/start'],
        paths: { a: 'Acme_Fix/js/a', b: window.isOn ? 'on' : 'off' },
        config: { mixins: {
          'mage/menu': { 'Acme_Fix/js/a': true, 'Acme_Fix/js/b': Boolean(window.isOn), 'Acme_Fix/js/c': true },
          'mage/tabs': { 'Acme_Fix/js/d': true }
        } }
      };
      if (window.isOn) config.deps.push('Acme_Fix/js/more');`,
    },
    page,
  );
  expect(reasons).toEqual([
    'It runs code.',
    '"waitSeconds" has no key in requirejs-config.ts.',
    '"deps" is used by the file\'s code.',
    '"paths" > "b" is computed.',
    '"config" > "mixins" > "mage/menu" > "Acme_Fix/js/b" is computed.',
  ]);
  expect(tree[REST]).not.toMatch(/mage\/tabs|\ba: /);
  expect(tree['requirejs-config.ts']).toContain('mage/tabs');
});

test.for([
  `var config = { paths: { a: 'b' } }; Object.assign(config, { paths: { c: 'd' } });`,
  `var config = { paths: { a: 'b' } }; if (window) return;`,
  `if (window) { var config = { paths: { a: 'b' } } }`,
  `var config = { paths: { a: 'b' }, paths: { c: 'd' } }`,
  `var config = { paths: { a: String(1) }, paths: { c: 'd' } }`,
  `var config = { paths: { a: 'b' }, paths: { c: String(1) } }`,
  `var config = { paths: { a: 'b', ...{ a: 'c' } }, map: { '*': { a: 'b.js' } } }`,
  `var config = { shim: { a: { init: function () {}, exports: 'A' }, b: ['a'] }, bundles: { a: ['b'] } }`,
  `var config = { config: { mixins: { t: { 'A_B/a': true, 'A_B/b': true, 'A_B/a': false } } } }`,
  `var config = { config: { mixins: { t: { 'A_B/a': 0 }, 'u.js': { 'A_B/a': true }, priceBox: { 'A_B/a': true } } } }`,
  `var config = { config: { 'A_B/a': { size: -1, list: [null] } }, mixins: { t: { 'A_B/a': true } } }`,
  `var config = {};`,
])('keeps the meaning of %s', async (code) => {
  expect((await roundTrip({ [FRONTEND]: code })).tree[`.magemix-originals/${FRONTEND}`]).toBe(code);
});

test('leaves a broken file where it is', async () => {
  const { tree, reasons } = await roundTrip({ [FRONTEND]: 'var config = {' });
  expect(tree[FRONTEND]).toBe('var config = {');
  expect(reasons).toEqual([expect.stringContaining('not valid JavaScript')]);
});

test('keeps the order and state of any mixins, across base and an area', async () => {
  const states = fc.dictionary(
    fc.constantFrom('Acme_Fix/js/a', 'Acme_Fix/js/b', 'Other_Cart/js/c'),
    fc.constantFrom(true, true, false, 1),
    { minKeys: 1 },
  );
  const file = fc
    .dictionary(fc.constantFrom('mage/menu', 'mage/tabs'), states, { minKeys: 1 })
    .map((mixins) => `var config = ${JSON.stringify({ config: { mixins } })}`);
  const property = fc.property(file, file, async (base, frontend) => {
    expect((await roundTrip({ [BASE]: base, [FRONTEND]: frontend })).tree[BASE]).not.toBe(base);
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

test.for([
  [`{\n  module: 'A_B'\n}`, `{\n  module: 'A_B',\n  entries: [\n    './b.ts',\n  ]\n}`],
  [`{\n  entries: ['./a.ts'],\n}`, `{\n  entries: ['./a.ts',\n    './b.ts'],\n}`],
  [`{ entries: list }`, undefined],
])('adds an entry to %j', ([before, after]) => {
  expect(addToLists(`defineConfig(${before})`, { entries: ['./b.ts'] })).toBe(
    after && `defineConfig(${after})`,
  );
});
