import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { initProject } from '../../build/init/index.ts';
import { UsageError } from '../../build/shared/errors.ts';
import { buildProject } from '../support/project.ts';
import { folderWith, read, type Tree } from '../output/folder.ts';

const module = 'Acme_CartFix';
const moduleXml = `<?xml version="1.0"?>\n<config><!-- <module name="Old_Name"/> -->
<module setup_version="1" name="${module}"><sequence><module name="Magento_Ui"/></sequence></module></config>`;
const registration = `<?php // ComponentRegistrar::MODULE, 'Old_Name'
ComponentRegistrar::register(\n  ComponentRegistrar::MODULE,\n  "${module}",\n  __DIR__\n);`;

test('makes a project, and a second run changes nothing', () => {
  const dir = path.join(folderWith(), 'new/project');
  const { created } = initProject(dir, { module });
  const tree = read(dir);
  expect(created.toSorted()).toEqual([
    '.gitignore',
    'package.json',
    'requirejs-config.ts',
    'src/mixins/checkout-step.ts',
    'test/checkout-step.test.ts',
    'tsconfig.json',
    'vitest.config.mts',
  ]);
  expect(tree['requirejs-config.ts']).toContain('bundle: true');
  expect(JSON.parse(tree['package.json']!).name).toBe('acme-cart-fix');
  expect(initProject(dir, {})).toEqual({
    module,
    installRoot: dir,
    created: [],
    amended: [],
    kept: created,
    notes: [],
  });
  expect(read(dir)).toEqual(tree);
});

test.each<Tree>([
  { 'etc/module.xml': moduleXml },
  { 'etc/module.xml': `\uFEFF${moduleXml}` },
  { 'registration.php': registration },
  {
    'registration.php': `<?php ComponentRegistrar::register(path: __DIR__, componentName: '${module}', type: 'module');`,
  },
  { 'etc/module.xml': '<config', 'registration.php': registration },
])('takes the name from an existing module %#', (tree) => {
  const dir = folderWith(tree);
  expect(initProject(dir, {}).module).toBe(module);
  expect(read(dir)).toMatchObject(tree);
});

test.each<[Tree, string | undefined, string]>([
  [{}, undefined, '--module Vendor_Name'],
  ...['', 'acme_cart', 'Acme', 'Acme_Cart_Fix', "A_B'"].map((name): [Tree, string, string] => [
    {},
    name,
    'not a module name',
  ]),
  [{ 'etc/module.xml': moduleXml }, 'Other_Name', 'Leave --module out'],
  [
    { 'etc/module.xml': moduleXml, 'registration.php': registration.replace(module, 'A_B') },
    undefined,
    'Make them agree',
  ],
  [
    {
      'registration.php':
        "<?php ComponentRegistrar::register(ComponentRegistrar::THEME, 'frontend/A/b', __DIR__);",
    },
    module,
    'names the theme frontend/A/b',
  ],
  [
    {
      'registration.php': "<?php ComponentRegistrar::register(ComponentRegistrar::LANGUAGE, 'a_b', __DIR__);",
    },
    module,
    'registers a language',
  ],
  [{ 'app/etc/di.xml': '' }, module, 'Magento store'],
  [{ src: '' }, module, 'not a folder'],
  [{ 'tsconfig.json/x': '' }, module, 'has to be a file'],
])('refuses %j with %j, and writes nothing', (tree, name, message) => {
  const dir = folderWith(tree);
  expect(() => initProject(dir, { module: name })).toThrow(UsageError);
  expect(() => initProject(dir, { module: name })).toThrow(message);
  expect(read(dir)).toEqual(tree);
});

test('keeps existing settings, and says what they lack', () => {
  const tree = {
    'tsconfig.json': '{}',
    'view/base/requirejs-config.js': 'var config;',
  };
  const dir = folderWith(tree);
  expect(initProject(dir, { module }).notes.join('\n')).toMatch(
    /tsconfig\.json[^]*\nview\/base\/requirejs-config\.js is hand-written/,
  );
  expect(read(dir)).toMatchObject(tree);
});

test.each(['vite.config.ts', 'vitest.config.js'])('leaves the plugin to a project that has %s', (file) => {
  const { created, notes } = initProject(folderWith({ [file]: 'export default {};' }), { module });
  expect(created).not.toContain('vitest.config.mts');
  expect(notes.join()).toContain(`"magemix/vitest" to ${file}`);
});

test('gives no sample to a project that has moved on', () => {
  const dir = folderWith({ 'requirejs-config.ts': `export default { module: '${module}' };` });
  expect(initProject(dir, {}).created).toEqual([
    'tsconfig.json',
    'package.json',
    '.gitignore',
    'vitest.config.mts',
  ]);
});

test('completes a package.json in its own layout', () => {
  const print = (data: object) => JSON.stringify(data, null, '\t').replaceAll('\n', '\r\n');
  const mine = { scripts: { build: 'grunt' }, dependencies: { magemix: 'file:x.tgz' }, name: 'mine' };
  const dir = folderWith({ 'package.json': print(mine) });
  const { notes } = initProject(dir, { module });
  const text = read(dir)['package.json']!;
  expect(text).toBe(print(JSON.parse(text)));
  expect(JSON.parse(text)).toMatchObject({ ...mine, scripts: { build: 'grunt', typecheck: 'tsc' } });
  expect(Object.keys(JSON.parse(text).devDependencies)).toEqual(['typescript', 'vitest']);
  expect(notes.join()).toMatch(/npx magemix build.*gained/);
});

test.each([
  ['{\n  "files": ["a", "b"]\n}\n', '"typecheck":"tsc"'],
  ['{ oops', 'not valid'],
  ['{\n  "scripts": []\n}', 'not valid'],
  ['null', 'not valid'],
])('leaves the package.json %j alone', (text, note) => {
  const dir = folderWith({ 'package.json': text });
  expect(initProject(dir, { module }).notes.join()).toContain(note);
  expect(read(dir)['package.json']).toBe(text);
});

test('completes a package.json that is on one line', () => {
  const dir = folderWith({ 'package.json': '{"name":"mine"}' });
  initProject(dir, { module });
  expect(read(dir)['package.json']).toMatch(/^\{"name":"mine","scripts":\{"build".*\}$/);
});

test('links to a checkout from the real place of the project', () => {
  const dir = folderWith({ 'a/b/c/keep': '' });
  fs.symlinkSync('a/b/c', `${dir}/link`);
  initProject(`${dir}/link/project`, { module });
  const { magemix } = JSON.parse(read(`${dir}/link/project`)['package.json']!).devDependencies;
  expect(path.resolve(dir, 'a/b/c/project', magemix.slice('file:'.length))).toBe(
    path.resolve(import.meta.dirname, '../..'),
  );
});

test('switches no mixin on in an existing module, and puts its test in Test/', async () => {
  const tree = {
    'registration.php': registration,
    'Test/Unit/OneTest.php': '',
    'view/frontend/requirejs-config.js': 'var config = {};',
  };
  const dir = folderWith(tree);
  expect(initProject(dir, {}).created.filter((file) => file.includes('/'))).toEqual([
    'Test/Js/storefront.test.ts',
  ]);
  expect(JSON.parse(read(dir)['package.json']!).scripts.test).toBe('vitest run --dir Test/Js');
  expect((await buildProject(dir)).written.filter((file) => file.startsWith('view/'))).toEqual([]);
  expect(read(dir)).toMatchObject(tree);
  expect(initProject(dir, {}).created).toEqual([]);
});

test('sets up tests alone, and a build later', () => {
  const dir = folderWith({ 'registration.php': registration });
  const scripts = () => Object.keys(JSON.parse(read(dir)['package.json']!).scripts);
  expect(initProject(dir, { tests: true }).created).not.toContain('requirejs-config.ts');
  expect(scripts()).toEqual(['test', 'typecheck']);
  expect(initProject(dir, {}).created).toEqual(['requirejs-config.ts']);
  expect(scripts()).toContain('build');
});

test.each([
  [{ theme: 'Acme/shop' }, 'frontend/Acme/shop', 'Magento/luma'],
  [{ theme: 'frontend/Acme/shop', parent: 'frontend/Magento/blank' }, 'frontend/Acme/shop', 'Magento/blank'],
])('starts the theme %j', async (options, name, parent) => {
  const dir = folderWith();
  initProject(dir, options);
  expect((await buildProject(dir)).files).toContain('web/js/mixins/checkout-step.js');
  expect(read(dir)['theme.xml']).toContain(`<parent>${parent}</parent>`);
  expect(initProject(dir, {})).toMatchObject({ module: name, created: [] });
});

test("an admin theme gets no sample for the storefront's checkout", async () => {
  const dir = folderWith();
  initProject(dir, { theme: 'adminhtml/Acme/desk' });
  expect((await buildProject(dir)).files.toSorted()).toEqual([
    'composer.json',
    'registration.php',
    'theme.xml',
  ]);
  expect(read(dir)['theme.xml']).toContain('Magento/backend');
});

test.each<[Tree, object, string]>([
  [{}, { theme: "Acme/sh'op" }, 'not a theme name'],
  [{}, { theme: 'Acme/shop', module }, 'Leave --theme out'],
  [{}, { module, parent: 'Magento/luma' }, 'Only a theme'],
  [{}, { theme: 'Acme/shop', parent: 'Acme/shop' }, 'cannot be the parent'],
  [{}, { theme: 'Acme/shop', parent: "a'/b" }, 'cannot be the parent'],
  [
    { 'theme.xml': '<theme><parent>A/b</parent></theme>' },
    { theme: 'Acme/shop', parent: 'A/c' },
    'names A/b',
  ],
  [{}, { module, tests: true }, 'existing module'],
])('refuses %j with the options %j', (tree, options, message) => {
  const dir = folderWith(tree);
  expect(() => initProject(dir, options)).toThrow(message);
  expect(read(dir)).toEqual(tree);
});

test.each<Tree>([{ 'bin/magento': '' }, { 'src/one/registration.php': registration }])(
  'at the root %j, it sets up the install that the projects below share',
  (tree) => {
    const dir = folderWith(tree);
    expect(initProject(dir, {}).created).toEqual(['package.json', '.gitignore', 'vitest.config.mts']);
    expect(JSON.parse(read(dir)['package.json']!)).not.toHaveProperty('type');
    expect(initProject(`${dir}/app/code/Acme/Two`, { module: 'Acme_Two' })).toMatchObject({
      installRoot: dir,
      amended: [],
      created: [
        'requirejs-config.ts',
        'src/mixins/checkout-step.ts',
        'test/checkout-step.test.ts',
        'tsconfig.json',
      ],
    });
  },
);
