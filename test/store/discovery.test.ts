import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { UsageError } from '../../build/shared/errors.ts';
import { openStore } from '../../build/store/index.ts';
import { findStoreRoot } from '../../build/store/files/root.ts';
import type { Store } from '../../build/store/model.ts';
import { LAB, makeStore, makeTree, moduleXml, registration, type Tree } from '../support/store.ts';

const NO_CONFIG = { configPhp: false };
const places = (store: Store) => store.modules.map(({ name, folder }) => `${name} ${store.relative(folder)}`);
const states = (store: Store) => store.modules.map(({ name, enabled }) => (enabled ? name : `-${name}`));
const faults = (store: Store) =>
  store.faults.map(({ file, message }) => `${store.relative(file)}: ${message}`);
const autoload = (...files: string[]) => JSON.stringify({ autoload: { files } });

function moduleAt(folder: string, name: string): Tree {
  return {
    [`${folder}/registration.php`]: registration(name),
    [`${folder}/etc/module.xml`]: moduleXml(name),
  };
}

afterEach(() => vi.unstubAllEnvs());

describe('packages', () => {
  test('give what Composer would load, and not their test fixtures', () => {
    const store = makeStore(
      {
        'vendor/a/suite/composer.json': autoload('One/registration.php', 'src/Two/registration.php'),
        ...moduleAt('vendor/a/suite/One', 'A_One'),
        ...moduleAt('vendor/a/suite/src/Two', 'A_Two'),
        ...moduleAt('vendor/a/suite/Test/_files', 'A_Fixture'),
        ...moduleAt('vendor/b/bare/src', 'B_Bare'),
        ...moduleAt('vendor/b/bare/tests', 'B_Fixture'),
        'vendor/c/outer/composer.json': autoload('registration.php'),
        'vendor/c/outer/registration.php': `<?php foreach (glob(__DIR__ . '/m/*/registration.php') as $f) require $f;`,
        ...moduleAt('vendor/c/outer/m/In', 'C_In'),
      },
      NO_CONFIG,
    );
    expect(places(store)).toEqual([
      'A_One vendor/a/suite/One',
      'A_Two vendor/a/suite/src/Two',
      'B_Bare vendor/b/bare/src',
      'C_In vendor/c/outer/m/In',
    ]);
    expect(store.faults).toEqual([]);
  });

  test("follow Composer's own list and entry point, in a custom vendor-dir", () => {
    const store = makeStore(
      {
        'composer.json': '{ "config": { "vendor-dir": "third party" } }',
        'third party/composer/autoload_files.php': `<?php $vendorDir = dirname(__DIR__); $baseDir = dirname($vendorDir);
          return array('1' => $vendorDir . '/a/in/registration.php', '2' => $baseDir . '/own/registration.php');`,
        'third party/autoload.php': `<?php require_once __DIR__ . '/a/wired/registration.php';`,
        ...moduleAt('third party/a/in', 'A_In'),
        ...moduleAt('third party/a/wired', 'A_Wired'),
        ...moduleAt('third party/a/left-over', 'A_LeftOver'),
        ...moduleAt('own', 'A_Own'),
      },
      NO_CONFIG,
    );
    expect(states(store)).toEqual(['A_In', 'A_Own', 'A_Wired']);
  });

  test('keep their path in vendor when linked, and loops end', () => {
    const root = makeTree({ ...moduleAt('packages/été 1', 'A_Linked'), 'A_Own/x.js': '' }, NO_CONFIG);
    mkdirSync(path.join(root, 'vendor/a'), { recursive: true });
    symlinkSync('../../packages/été 1', path.join(root, 'vendor/a/linked'));
    symlinkSync('../../packages/été 1', path.join(root, 'vendor/a/twice'));
    symlinkSync('self', path.join(root, 'vendor/a/self'));
    symlinkSync('..', path.join(root, 'packages/été 1/etc/up'));

    const store = openStore(root);
    expect(places(store)).toEqual(['A_Linked vendor/a/linked', 'A_Own app/code/A/Own']);
    expect(store.faults).toEqual([]);
    expect(store.list(store.modules[0]!.folder)).toHaveLength(2);
  });

  test('a module in two places is one fault', () => {
    const store = makeStore({ ...moduleAt('vendor/a/b', 'A_B'), 'A_B/x.js': '' });
    expect(places(store)).toEqual(['A_B vendor/a/b']);
    expect(faults(store)).toEqual([expect.stringMatching(/^app.*already registered in vendor\/a\/b/)]);
  });
});

test.each([
  `<?php \\Magento\\Framework\\Component\\ComponentRegistrar::register(\r\n\\Magento\\Framework\\Component\\ComponentRegistrar::MODULE,\r\n"A_B",\r\n__DIR__,\r\n) ?>`,
  `<?php use Magento\\Framework\\Component\\ComponentRegistrar as R; R::register(R::MODULE, 'A_B', dirname(__FILE__));`,
  `<?php $name = 'A' . '_B'; ComponentRegistrar::register('module', $name, isset($file) ? dirname($file) : __DIR__);`,
  `<?php # ComponentRegistrar::register('module', 'No_No', __DIR__);\nif (true) { ComponentRegistrar::register('module', Own::NAME, __DIR__); }`,
  Buffer.from(
    `<?php /* © Société l'été */ ComponentRegistrar::register('module', 'A_B', __DIR__ . '/');`,
    'latin1',
  ),
])('registration.php, spelling %#', (text) => {
  const store = makeStore({ 'A_B/registration.php': text });
  expect([places(store), store.faults]).toEqual([['A_B app/code/A/B'], []]);
});

describe('order', () => {
  const modules = { A_A: { sequence: ['C_C'] }, B_B: {}, C_C: {}, Magento_Z: {} };

  test("is config.php's, under env.php, and what it leaves out is off", () => {
    const files = {
      'app/etc/config.php': `<?php return array("modules" => array('C_C' => 1, 'Gone_Away' => 1, 'A_A' => '0', 'B_B' => 1));`,
      'app/etc/env.php': `<?php return ['db' => getenv('X') ?: [], 'modules' => ['C_C' => false]];`,
    };
    expect(states(makeStore(files, { modules }))).toEqual(['-C_C', '-A_A', 'B_B', '-Magento_Z']);
  });

  test('is computed without config.php, by swaps', () => {
    const store = makeStore({}, { modules, ...NO_CONFIG });
    expect([store.orderFrom, states(store)]).toEqual(['computed', ['Magento_Z', 'C_C', 'B_B', 'A_A']]);
  });

  test('is computed again for a module in memory', () => {
    const before = makeStore({}, { modules: { ...modules, B_B: { enabled: false } } });
    const folder = path.join(before.root, 'elsewhere');
    const files = new Map([
      ['etc/module.xml', moduleXml('A_New', ['A_A'])],
      ['view/base/web/a.js', 'define({});'],
      ['view/base/requirejs-config.js', `var config = { map: { '*': { a: 'A_New/a' } } };`],
    ]);
    const store = before.withModule({ name: 'A_New', folder, files });
    expect(states(store)).toEqual(['Magento_Z', 'C_C', 'A_A', '-B_B', 'A_New']);
    expect(store.read(store.view().resolve('a').file!)).toBe('define({});');
    expect(store.list(folder)).toHaveLength(3);
    expect(before.module('A_New')).toBeUndefined();
  });
});

test('each broken file is one fault, and the rest is read', () => {
  const store = makeStore(
    {
      'A_Xml/etc/module.xml': '<config>\n<module',
      'A_Empty/registration.php': '',
      'app/etc/config.php': `<?php return ['modules' => ['A_Xml' => 1,`,
    },
    {
      modules: { B_One: { sequence: ['B_Two'] }, B_Two: { sequence: ['B_One'] } },
      themes: { 'frontend/T/orphan': 'T/gone', 'frontend/T/loop': 'T/loop' },
    },
  );
  expect(states(store).toSorted()).toEqual(['A_Xml', 'B_One', 'B_Two']);
  expect(faults(store).toSorted()).toEqual(
    [
      /no ComponentRegistrar/,
      /not valid XML/,
      /leads back/,
      /own ancestor/,
      /T\/gone is not/,
      /not valid PHP/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(store.view({ theme: 'T/loop' }).themeChain).toHaveLength(1);
});

test('a folder that is no store is refused', () => {
  expect(() => openStore(path.join(LAB, 'nowhere'))).toThrow(UsageError);
  expect(() => openStore(path.join(LAB, 'app/code'))).toThrow(`Did you mean ${LAB}?`);
});

test('the root is the one given, else MAGENTO_ROOT, else the one above', () => {
  const inside = path.join(LAB, 'app/code/Lab');
  vi.stubEnv('MAGENTO_ROOT', path.resolve('/shop'));
  expect(findStoreRoot('..', inside)).toBe(path.dirname(inside));
  expect(findStoreRoot(undefined, inside)).toBe(path.resolve('/shop'));
  vi.stubEnv('MAGENTO_ROOT', '');
  expect(findStoreRoot(undefined, inside)).toBe(LAB);
  expect(findStoreRoot(undefined, path.dirname(LAB))).toBeUndefined();
});
