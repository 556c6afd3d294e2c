import { cpSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { checkStore } from '../../build/check/index.ts';
import { BuildError } from '../../build/shared/errors.ts';
import { RULES } from '../../build/check/rule-list.ts';
import { openStore } from '../../build/store/index.ts';
import { buildExample } from '../examples/build-example.ts';
import { REPOSITORY } from '../support/project.ts';
import { LAB, makeStore, makeTree } from '../support/store.ts';
import { CART, config, MIXIN, SOUND } from './support.ts';

test('every fault of the lab store is reported, and nothing else', () => {
  const store = openStore(LAB);
  const found = checkStore(store.view()).map(({ code, mixin }) => `${code} ${mixin}`);
  expect(found.toSorted()).toEqual([
    'config-misplaced Lab_Middle/js/misplaced-key-mixin',
    'dependency-cycle Lab_Early/js/cycle-mixin',
    'dependency-cycle Lab_Early/js/self-import-mixin',
    'disable-not-false Lab_Early/js/null-mixin',
    'disable-not-false Lab_Early/js/string-mixin',
    'disable-not-false Lab_Early/js/zero-mixin',
    'disable-too-early Lab_Late/js/disabled-too-early-mixin',
    'mixin-bypassed Lab_Early/js/commonjs-mixin',
    'mixin-bypassed Lab_Early/js/local-require-mixin',
    'mixin-missing Lab_Early/js/admin-only-mixin',
    'mixin-missing Lab_Early/js/no-such-mixin',
    'mixin-no-return Lab_Early/js/no-return-mixin',
    'mixin-not-function Lab_Early/js/not-a-function-mixin',
    'mixin-on-mixin Lab_Late/js/outer-mixin',
    'target-alias Lab_Early/js/keyed-on-alias-mixin',
    'target-alias Lab_Early/js/keyed-on-paths-alias-mixin',
    'target-missing Lab_Early/js/no-such-target-mixin',
    'target-remapped Lab_Early/js/on-original-mixin',
    'target-suffix Lab_Early/js/js-suffix-mixin',
  ]);
  expect(checkStore(store.view({ area: 'adminhtml' }))).toEqual([]);
});

test('modules built by magemix are clean', async () => {
  const built = {
    StorefrontTweaks: await buildExample('storefront-tweaks'),
    CartOverride: await buildExample('cart-override'),
  };
  function install(files = {}) {
    const root = makeTree(files, { configPhp: false });
    for (const [name, folder] of Object.entries(built))
      cpSync(folder, path.join(root, 'app/code/Example', name), { recursive: true });
    return openStore(root);
  }

  // What a target exports is for the rules about code, so these say nothing of it.
  const imported = [
    'Magento_Ui/js/modal/alert',
    'Magento_Ui/js/modal/confirm',
    'Magento_Checkout/js/model/quote',
  ];
  const targets = [...install().view().targets.keys(), ...imported].map(
    (id) => `${id.replace('/', '/view/base/web/')}.js`,
  );
  const store = install(Object.fromEntries(targets.map((file) => [file, 'define(window.factory);'])));
  expect(store.view().targets.size).toBe(7);
  for (const area of ['frontend', 'adminhtml'] as const) expect(checkStore(store.view({ area }))).toEqual([]);
});

test('every rule is listed', () => {
  const files = readdirSync(path.join(REPOSITORY, 'build/check/rules'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => path.basename(file));
  expect(RULES.map(({ code }) => `${code}.ts`).toSorted()).toEqual(files.toSorted());
});

const FAULTY = {
  ...SOUND,
  ...config('Acme_Fix', {
    [`${CART}.js`]: { [MIXIN]: true },
    'Acme_Core/js/odd': { 'Acme_Fix/js/other': true },
    'Acme_Core/js/gone': { [MIXIN]: true },
  }),
};

test('codes picks the rules', () => {
  const view = makeStore(FAULTY).view();
  expect(checkStore(view, { codes: ['target-suffix'] })).toMatchObject([{ code: 'target-suffix' }]);
  expect(() => checkStore(view, { codes: ['target-sufix'] })).toThrow('Did you mean "target-suffix"?');
});

test('a rule that meets an unreadable file says so, and goes on', () => {
  const view = makeStore(FAULTY).view();
  const { findFile } = view;
  vi.spyOn(view, 'findFile').mockImplementation((file) => {
    if (file.includes('odd')) throw new BuildError({ message: 'The file cannot be read.' });
    return findFile(file);
  });
  expect(checkStore(view, { codes: ['target-missing'] })).toMatchObject([
    { severity: 'info', message: expect.stringContaining('could not finish') },
    { severity: 'error', target: 'Acme_Core/js/gone' },
  ]);
});
