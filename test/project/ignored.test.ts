import path from 'node:path';
import { expect, test } from 'vitest';
import { checkStore } from '../../build/check/index.ts';
import { BuildError } from '../../build/shared/errors.ts';
import { openStore } from '../../build/store/index.ts';
import { config } from '../compile/support.ts';
import { magemix } from '../support/cli.ts';
import { buildProject, makeProject, readTree } from '../support/project.ts';
import { mixinConfig } from '../support/store.ts';
import { CART, makeShop } from '../types/shop.ts';

const project = (source: string, settings = {}) => ({
  ...config({ mixins: [{ source: './src/mixin.ts', target: CART }], ...settings }),
  'src/mixin.ts': source,
});
const shop = (files = {}) =>
  makeShop(
    { 'lib/web/mage/url.js': 'define({});', 'lib/web/jquery.js': 'define({});', ...files },
    { configPhp: false },
  );

async function problemsOf(files, store = shop()) {
  try {
    return (await buildProject(makeProject(files), { store, out: path.join(store, 'app/code/Acme/Test') }))
      .warnings;
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    return error.problems;
  }
}

const FAULTY = `import 'mage/url';
// magemix-ignore dependency-missing: comes from a CDN
import 'mage/nope';
import { stir } from './stir';
export default (cart: any) => Object.assign(cart, { stir });`;
const STIR = `declare const spoon: any, fork: any;
export function stir(): void {
  // magemix-ignore name-undeclared: a tag manager sets it
  spoon.stir();
  FORK
}`;

test.each([{}, { minify: true }, { bundle: true, sourcemap: false }])(
  'with %j, comments silence the build and a later check',
  async (settings) => {
    const files = (fork) => ({ ...project(FAULTY, settings), 'src/stir.ts': STIR.replace('FORK', fork) });
    const store = shop();
    expect(await problemsOf(files(''), store)).toEqual([]);
    expect(checkStore(openStore(store).view())).toEqual([]);
    expect(await problemsOf(files('fork.lift();'))).toMatchObject([
      { code: 'name-undeclared', file: expect.stringMatching(/stir\.ts$/), line: 5, column: 3, endLine: 5 },
    ]);
  },
);

test('a comment in requirejs-config.ts silences the build', async () => {
  const files = (comment) => ({
    'src/mixin.ts': 'export default (cart: any) => cart;',
    'requirejs-config.ts': `export default { module: 'Acme_Test', mixins: [\n${comment}\n{ source: './src/mixin.ts', target: 'Shop_Core/js/gone' }] };`,
  });
  expect(await problemsOf(files(''))).toMatchObject([{ code: 'target-missing' }]);
  expect(await problemsOf(files('// magemix-ignore target-missing: next release'))).toEqual([]);
});

test('an unknown rule is an error in the source', async () => {
  expect(
    await problemsOf(project('// magemix-ignore blocked-nam\nexport default (cart: any) => cart;')),
  ).toMatchObject([
    { code: 'ignore-invalid', file: expect.stringMatching(/mixin\.ts$/), line: 1, column: 19, endColumn: 30 },
  ]);
});

test.each([
  ['off', []],
  ['warning', [{ severity: 'warning' }]],
])('the level "%s" holds where the build would make an error', async (level, problems) => {
  const store = shop({ 'magemix.config.json': JSON.stringify({ rules: { 'dependency-missing': level } }) });
  expect(
    await problemsOf(project("import 'mage/nope';\nexport default (cart: any) => cart;"), store),
  ).toMatchObject(problems);
});

test('migrate keeps a fault silenced', async () => {
  const store = shop({
    'Acme_Old/view/frontend/requirejs-config.js': mixinConfig({ [CART]: { 'Acme_Old/js/mixin': true } }),
    'Acme_Old/view/frontend/web/js/mixin.js': `define([
    'mage/url',
    // magemix-ignore dependency-missing: comes from a CDN
    'Shop_Core/js/gone'
], function (url, gone) {
    return function (cart) {
        // magemix-ignore name-undeclared: a tag manager sets it
        spoon.stir(url, gone);
        return cart;
    };
});`,
  });
  const folder = path.join(store, 'app/code/Acme/Old');
  const { status, stdout } = await magemix('migrate', '--project', folder, '--store', store);
  expect(
    [status, Object.keys(readTree(folder)).filter((name) => /^src|baseline/.test(name))],
    stdout,
  ).toEqual([0, ['src/mixin.ts']]);
  expect(checkStore(openStore(store).view())).toEqual([]);
});
