import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { homeOf } from '../../build/fix/index.ts';
import { SOUND } from '../check/support.ts';
import { makeFolder } from '../support/folders.ts';
import { makeStore, type Tree } from '../support/store.ts';

function homeIn(files: Tree, file: string, links: Record<string, string> = {}) {
  const store = makeStore({ ...SOUND, ...files });
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(path.dirname(path.join(store.root, link)), { recursive: true });
    symlinkSync(path.resolve(store.root, target), path.join(store.root, link));
  }
  return homeOf(store.view(), path.join(store.root, file));
}
const PAY = 'vendor/acme/pay';

test('follows links into and out of vendor', () => {
  expect(homeIn({ [`${PAY}/a.js`]: '' }, `${PAY}/a.js`)).toBe('vendor');
  expect(homeIn({ [`${PAY}/a.js`]: '' }, 'app/code/Acme/Pay/a.js', { 'app/code/Acme/Pay': PAY })).toBe(
    'vendor',
  );
  expect(homeIn({ 'packages/pay/a.js': '' }, `${PAY}/a.js`, { [PAY]: 'packages/pay' })).toBe('own');
});

test("a package that is linked from outside the store is the user's only if Composer has it from a path", () => {
  const installed = (type: string) => ({
    'vendor/composer/installed.json': JSON.stringify({ packages: [{ name: 'acme/pay', dist: { type } }] }),
  });
  const links = { [PAY]: makeFolder('magemix-outside-') };
  expect(homeIn(installed('path'), `${PAY}/a.js`, links)).toBe('own');
  expect(homeIn(installed('zip'), `${PAY}/a.js`, links)).toBe('vendor');
  expect(homeIn({ ...installed('path'), [`${PAY}/a.js`]: '' }, `${PAY}/a.js`)).toBe('vendor');
});

test('knows another vendor folder, and what Composer copies into lib/web', () => {
  const renamed = { 'composer.json': '{"config": {"vendor-dir": "deps"}}' };
  expect(homeIn(renamed, 'deps/acme/pay/a.js')).toBe('vendor');
  const base = { 'vendor/magento/magento2-base/lib/web/a.js': '' };
  expect([homeIn(base, 'lib/web/a.js'), homeIn(base, 'lib/web/b.js')]).toEqual(['vendor', 'own']);
});

test('a file that the manifest lists is built, and so is any file if that is damaged', () => {
  const manifest = { 'Acme_Fix/.magemix.json': '{"version": 1, "files": {"view/a.html": "0"}}' };
  expect(homeIn(manifest, 'app/code/Acme/Fix/view/a.html')).toBe('built');
  expect(homeIn(manifest, 'app/code/Acme/Fix/view/b.html')).toBe('own');
  expect(homeIn({ 'Acme_Fix/.magemix.json': '<<<<<<<' }, 'app/code/Acme/Fix/view/b.html')).toBe('built');
});
