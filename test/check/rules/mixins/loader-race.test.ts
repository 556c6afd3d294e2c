import { describe, expect, test } from 'vitest';
import { REPAIR } from '../../../loader/page.ts';
import { magemix } from '../../../support/cli.ts';
import { makeTree, type Tree } from '../../../support/store.ts';
import { amd, CART, config, findingsOf, mixin, MIXIN, scripts, SOUND } from '../../support.ts';

const LOADER = 'lib/web/mage/requirejs/mixins.js';
const OLD = { [LOADER]: "define('mixins', [], function () {});" };
const NEW = { [LOADER]: "define('mixins', [], function () { context.configure = follow; });" };
const MODULE = { 'Magemix_Loader/view/base/requirejs-config.js': REPAIR };

const core = (settings: object) => config('Acme_Core', {}, settings);
const inline = (code: string) => ({
  'Acme_Core/view/frontend/templates/a.phtml': `<script>${code}</script>`,
});
const DEPS = core({ deps: [CART] });
const raceOf = (files: Tree) => findingsOf(files).filter(({ code }) => code === 'loader-race');

describe('loader-race', () => {
  test.for<[string, Tree, Tree[]]>([
    ['deps', DEPS, [OLD, NEW]],
    ['an inline require', inline(`require(['${CART}']);`), [OLD, NEW]],
    [
      'a require in a configuration',
      { 'Acme_Core/view/base/requirejs-config.js': `var config = {}; require(['${CART}']);` },
      [OLD, NEW],
    ],
    ['a map alias', core({ map: { '*': { cart: CART } } }), [OLD]],
    ["a folder's alias", core({ paths: { acme: 'Acme_Core/js' } }), [OLD]],
    ['a bundle', core({ bundles: { all: [CART] } }), [NEW]],
    ['nothing', {}, []],
    ['an inline require in a callback', inline(`setTimeout(function () { require(['${CART}']); });`), []],
    ["another script's alias", core({ paths: { acme: 'Acme_Core/js/car' } }), []],
    [
      'deps, where one of them depends on the target',
      { ...core({ deps: [CART, 'Acme_Core/js/start'] }), ...scripts({ 'Acme_Core/js/start': amd([CART]) }) },
      [],
    ],
  ])('names a mixin that is exposed by %s', ([, files, exposing]) => {
    for (const loader of [OLD, NEW]) {
      const [finding, ...others] = raceOf({ ...files, ...loader });
      const isExposed = exposing.includes(loader);
      expect(finding).toMatchObject({ severity: 'info', file: LOADER, subject: isExposed ? [MIXIN] : [] });
      expect([finding.message.includes(MIXIN), others]).toEqual([isExposed, []]);
    }
  });

  test("does not name Magento's own mixins", () => {
    const stock = {
      ...scripts({ 'Magento_Own/js/mixin': mixin() }),
      ...config('Magento_Own', { [CART]: { 'Magento_Own/js/mixin': true } }),
    };
    expect(raceOf({ ...OLD, ...DEPS, ...stock })).toMatchObject([{ subject: [MIXIN] }]);
  });

  test.for<[string, Tree, string]>([
    [
      'returns nothing',
      scripts({
        [MIXIN]: amd([], 'return function () {};'),
        'Acme_Core/js/user': `define(['${CART}'], (cart) => cart);`,
      }),
      `${MIXIN} (mixin-no-return)`,
    ],
    [
      'lacks a dependency',
      scripts({ [MIXIN]: mixin(['Acme_Fix/js/gone']) }),
      `${MIXIN} (dependency-missing)`,
    ],
    ['depends on its target', scripts({ [MIXIN]: mixin([CART]) }), `${MIXIN} (dependency-cycle)`],
    [
      'has no file',
      config('Acme_Fix', { [CART]: { 'Acme_Fix/js/gone': true } }),
      'Acme_Fix/js/gone (mixin-missing)',
    ],
  ])('says that a mixin that %s would start to run', ([, files, text]) => {
    const [{ message, fix }] = raceOf({ ...OLD, ...DEPS, ...files });
    expect(message).toContain(`1 faulty mixin would start to run: ${text}.`);
    expect(fix).toMatch(/^Mend/);
    // Without the race's route, it runs already.
    expect(raceOf({ ...OLD, ...files })[0].message).not.toContain('faulty');
  });

  test('the module takes it away, with what it cures of mixin-bypassed', () => {
    const files = {
      ...OLD,
      ...inline(`require(['${CART}'], function (cart) { cart.go(); });`),
      ...scripts({
        'Acme_Core/js/user': `define(['require'], function (require) { require(['${CART}']); });`,
      }),
    };
    const told = (isEnabled: boolean) =>
      findingsOf({ ...files, ...MODULE }, { modules: { Magemix_Loader: { enabled: isEnabled } } }).map(
        ({ code, file }) => `${code} ${file.split('/').at(-1)}`,
      );
    expect(told(false)).toEqual([
      'mixin-bypassed user.js',
      'mixin-bypassed a.phtml',
      'loader-race mixins.js',
    ]);
    expect(told(true)).toEqual(['mixin-bypassed user.js']);
  });

  test('the terminal lists it only where a custom mixin is exposed, and it never fails a run', async () => {
    const check = (files: Tree, ...flags: string[]) =>
      magemix('check', '--strict', '--store', makeTree({ ...SOUND, ...OLD, ...files }), ...flags);
    const listed = {
      status: 0,
      stdout: expect.stringMatching(/Acme_Fix\/js\/mixin[^]*magemix install loader/),
    };
    const unlisted = { status: 0, stdout: expect.not.stringContaining('loader-race') };

    expect(await check(DEPS)).toMatchObject(listed);
    expect(await check(DEPS, '--module', 'Acme_Fix')).toMatchObject(listed);
    expect(await check(DEPS, '--module', 'Acme_Core')).toMatchObject(unlisted);
    expect(await check({})).toMatchObject(unlisted);
  });

  test('--all names the mixins of every area', async () => {
    const admin = {
      ...scripts({ 'Acme_Fix/js/admin': mixin() }),
      ...config('Acme_Fix', { [CART]: { 'Acme_Fix/js/admin': true } }, { deps: [CART] }, 'adminhtml'),
    };
    const root = makeTree({ ...SOUND, ...OLD, ...DEPS, ...admin });
    const { findings } = JSON.parse((await magemix('check', '--all', '--json', '--store', root)).stdout);
    expect(findings).toMatchObject([{ subject: ['Acme_Fix/js/admin'] }, { subject: [MIXIN] }]);
    expect((await magemix('check', '--all', '--store', root)).stdout).toContain('Acme_Fix/js/admin');
  });
});
