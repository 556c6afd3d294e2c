import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { config, type Files } from '../compile/support.ts';
import { makeProject, REPOSITORY } from '../support/project.ts';
import { CART, makeShop, mixin } from '../types/shop.ts';

const MISSPELT: Files = {
  ...config({ mixins: [{ source: './src/mixin.ts' }] }),
  'src/mixin.ts': mixin('objectMixin', CART, '{ after: { addItme() {} } }'),
};

function magemix(dir: string, args: string[], env: object = {}) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [path.join(REPOSITORY, 'bin/magemix.js'), ...args],
    {
      cwd: dir,
      encoding: 'utf8',
      env: { ...process.env, MAGENTO_ROOT: '', NO_COLOR: '1', ...env },
    },
  );
  return { status, text: stdout + stderr };
}

const ended = (status: number, text: string) => ({ status, text: expect.stringContaining(text) });

test('types needs a store, and says what it wrote', () => {
  const [dir, store] = [makeProject(MISSPELT), makeShop()];
  expect(magemix(dir, ['types'])).toEqual(ended(2, '--store'));
  expect(magemix(dir, ['types', '--store', store, '--theme', 'No/such'])).toEqual(ended(2, 'No/such'));
  expect(magemix(dir, ['types', '--store', store])).toEqual(ended(0, `1 module from the store ${store}`));
});

test.each([
  ['by itself', {}],
  [
    'through Vite',
    { 'vite.config.mjs': "import magemix from 'magemix/vite'; export default { plugins: [magemix()] };" },
  ],
])('build %s checks against the store, unless told not to', (_, files) => {
  const [dir, store] = [makeProject({ ...MISSPELT, ...files }), makeShop()];
  mkdirSync(path.join(dir, 'node_modules'));
  symlinkSync(REPOSITORY, path.join(dir, 'node_modules/magemix'), 'junction');

  expect(magemix(dir, ['build', '--store', store])).toEqual(ended(1, '> 3 | { after: { addItme'));
  expect(magemix(dir, ['build'], { MAGENTO_ROOT: store })).toEqual(ended(1, 'Did you mean "addItem"?'));
  expect(magemix(dir, ['build', '--no-store'], { MAGENTO_ROOT: store })).toEqual(ended(0, 'Built'));
  expect(magemix(dir, ['build', '--store', 'nowhere'])).toEqual(ended(2, '--no-store'));
  expect(magemix(dir, ['build', '--store', store, '--no-store'])).toEqual(ended(2, 'not both'));
});

test('a build without a store loads none of the code for one, or for the gateway', () => {
  const dir = makeProject({
    ...MISSPELT,
    'register.mjs': "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);",
    // By content, as the command line is bundled.
    'hooks.mjs': `export async function load(url, context, next) {
      const loaded = await next(url, context);
      if (/function (openStore|checkStore|createGateway)\\(/.test(loaded.source)) throw new Error('Loaded ' + url);
      return loaded;
    }`,
  });
  const env = { NODE_OPTIONS: `--import=${pathToFileURL(path.join(dir, 'register.mjs')).href}` };
  expect(magemix(dir, ['build'], env)).toEqual(ended(0, 'Built'));
  expect(magemix(dir, ['build', '--store', makeShop()], env)).toEqual(ended(2, 'Loaded'));
});
