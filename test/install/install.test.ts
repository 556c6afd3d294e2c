import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { openOutput } from '../../build/output/index.ts';
import { readFolder } from '../../build/project/module-folder.ts';
import { amd, CART, config, MIXIN, scripts, SOUND } from '../check/support.ts';
import { magemix } from '../support/cli.ts';
import { makeTree, moduleXml, registration, type Tree } from '../support/store.ts';

const CONFIG = 'view/base/requirejs-config.js';
const read = (folder: string) => readFolder(folder, new Set());
const shipped = (name: string) => read(path.resolve(import.meta.dirname, `../../dist/Magemix_${name}`));

function store(files: Tree = {}, options = {}) {
  const root = makeTree({ ...SOUND, ...files }, options);
  return {
    root,
    folder: path.join(root, 'app/code/Magemix/Loader'),
    install: (...args: string[]) => magemix('install', ...args, '--store', root),
  };
}

/** A store with a copy of the module as an earlier release might have had it. */
function withEarlierCopy() {
  const earlier = store();
  openOutput(earlier.folder).commit([
    { path: 'registration.php', content: registration('Magemix_Loader') },
    { path: 'etc/module.xml', content: moduleXml('Magemix_Loader') },
    { path: CONFIG, content: 'var config = {};' },
    { path: 'view/base/web/old.js', content: amd() },
  ]);
  return earlier;
}

test.each(['Loader', 'Recommendations'])('copies %s, and prints what to run next', async (name) => {
  const { root, install } = store();
  const { status, stdout } = await install(name.toLowerCase());
  expect([status, read(path.join(root, 'app/code/Magemix', name))]).toEqual([0, shipped(name)]);
  expect(stdout).toMatch(
    new RegExp(`module:enable Magemix_${name}\n.*setup:upgrade[^]*static-content:deploy`),
  );
});

test('has nothing to do for an enabled copy that is up to date', async () => {
  const { root, install } = store();
  await install('loader');
  fs.writeFileSync(`${root}/app/etc/config.php`, "<?php return ['modules' => ['Magemix_Loader' => 1]];");
  expect(await install('loader')).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^.*is up to date\.$/),
    stderr: '',
  });
});

test('updates an earlier copy, and removes the files that have gone', async () => {
  const { folder, install } = withEarlierCopy();
  expect((await install('loader')).stdout).toMatch(/^Updated .*4 files written, 1 removed/);
  expect(read(folder)).toEqual(shipped('Loader'));
});

test('keeps edited and added files, each time, and updates the rest', async () => {
  const { folder, install } = withEarlierCopy();
  const mine = {
    [CONFIG]: 'var config = {}; // mine',
    'view/base/web/old.js': '// mine',
    'notes.txt': 'mine',
  };
  for (const [name, text] of Object.entries(mine)) fs.writeFileSync(path.join(folder, name), text);

  for (let run = 0; run < 2; run++) {
    expect(await install('loader')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/requirejs-config\.js.*kept/),
    });
    for (const [name, text] of Object.entries(mine)) expect(String(read(folder).get(name))).toBe(text);
    expect(read(folder).get('registration.php')).toEqual(shipped('Loader').get('registration.php'));
  }
  fs.rmSync(path.join(folder, CONFIG));
  await install('loader');
  expect(read(folder).get(CONFIG)).toEqual(shipped('Loader').get(CONFIG));
});

test('refuses an earlier copy whose edits it cannot tell', async () => {
  const { folder, install } = withEarlierCopy();
  fs.rmSync(path.join(folder, '.magemix.json'));
  const before = read(folder);
  expect(await install('loader')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has no .magemix.json'),
  });
  expect(read(folder)).toEqual(before);
});

const framework = (version: string) => ({
  'vendor/magento/framework/composer.json': JSON.stringify({ version }),
});

test.for<[string[], Tree, string]>([
  [[], {}, 'Give loader or recommendations'],
  [['lodaer'], {}, 'no module "lodaer"'],
  [['recommendations'], framework('102.0.7-p3'), 'needs Magento 2.4.0 or later'],
  [['loader'], framework('102.0.5'), 'needs Magento 2.3.7 or later'],
  [
    ['loader'],
    {
      'vendor/magemix/module-loader/registration.php': registration('Magemix_Loader'),
      'vendor/magemix/module-loader/etc/module.xml': moduleXml('Magemix_Loader'),
    },
    'installed in vendor/magemix/module-loader',
  ],
])('refuses %j before any write', async ([args, files, reason]) => {
  const { root, install } = store(files);
  expect(await install(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  expect(fs.existsSync(path.join(root, 'app/code/Magemix'))).toBe(false);
});

test.each(['102.0.7', '102.0.7-p3', '103.0.10'])('the loader installs on framework %s', async (version) => {
  expect((await store(framework(version)).install('loader')).status).toBe(0);
});

test('names the faulty mixins that would start to run, and no others', async () => {
  const faulty = scripts({
    [MIXIN]: amd([], 'return function () {};'),
    'Acme_Core/js/user': `define(['${CART}'], (cart) => cart);`,
  });
  const { stdout } = await store({ ...faulty, ...config('Acme_Core', {}, { deps: [CART] }) }).install(
    'loader',
  );
  expect(stdout).toMatch(/Mend or disable[^]*Acme_Fix\/js\/mixin.*mixin-no-return/);
  expect((await store(faulty).install('loader')).stdout).not.toContain('Acme_Fix');
});
