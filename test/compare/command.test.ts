import { JSDOM } from 'jsdom';
import { mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { magemix } from '../support/cli.ts';
import { makeFolder } from '../support/folders.ts';
import { makeTree, moduleXml, registration, type Tree } from '../support/store.ts';
import { codesOf, component, extension, findingsIn, mixin } from './support.ts';

const PACKAGE = 'vendor/magento/module-checkout';
const CART_FILE = `${PACKAGE}/view/frontend/web/js/cart.js`;
const OWN = mixin(extension("add: function () { return '</script><b>'; }").replace('[]', "['mage/old']"));

function release(version: string, files: Tree = OWN, library = 'old'): string {
  const tree = {
    [`${PACKAGE}/composer.json`]: JSON.stringify({
      name: 'magento/module-checkout',
      version,
      autoload: { files: ['registration.php'] },
    }),
    [`${PACKAGE}/registration.php`]: registration('Magento_Checkout'),
    [`${PACKAGE}/etc/module.xml`]: moduleXml('Magento_Checkout'),
    [CART_FILE]: component(`add: function () { return '${version}'; }`),
    [`vendor/magento/magento2-base/lib/web/mage/${library}.js`]: 'define({});',
    [`lib/web/mage/${library}.js`]: 'define({});',
  };
  return makeTree({ ...tree, ...files }, { configPhp: false });
}

const between = (from: string, store: string) => ['--from', from, '--store', store];

test('a copy of vendor does as well as the earlier store, lib/web included', async () => {
  const [earlier, store] = [release('1.0.0'), release('1.1.0', OWN, 'new')];
  const whole = await findingsIn(...between(earlier, store));
  expect(codesOf(whole)).toEqual(['error dependency-missing', 'warning replaced-changed']);
  const copy = path.join(makeFolder('compare-'), 'vendor-before');
  renameSync(path.join(earlier, 'vendor'), copy);
  expect(await findingsIn(...between(copy, store))).toEqual(whole);
});

test('a link that the copy has broken leads to the present package', async () => {
  const local = {
    'packages/pay/registration.php': registration('Kiln_Pay'),
    'packages/pay/etc/module.xml': '<broken',
  };
  const [earlier, store] = [release('1.0.0', {}), release('1.0.0', local)];
  for (const root of [earlier, store]) {
    mkdirSync(path.join(root, 'vendor/kiln'));
    symlinkSync('../../packages/pay', path.join(root, 'vendor/kiln/pay'));
  }
  expect(await findingsIn(...between(path.join(earlier, 'vendor'), store))).toEqual([]);
});

test('equal stores give nothing, whatever check finds in both', async () => {
  const [one, other] = [release('1.0.0', OWN, 'new'), release('1.0.0', OWN, 'new')];
  expect(await magemix('compare', ...between(one, other))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('No findings'),
  });
  expect((await magemix('check', '--store', other)).status).toBe(1);
});

test.each<[() => string[], string]>([
  [() => between(release('1.1.0'), release('1.0.0')), 'may be swapped'],
  [() => between(path.join(release('1.0.0-p1'), 'vendor'), release('1.0.0')), 'may be swapped'],
  [() => between(makeFolder('compare-'), release('1.0.0')), 'has no Magento modules'],
  [() => between(release('1.0.0', mixin(extension(''), 'Kiln_Pay')), release('1.0.0')), 'another shop'],
  [() => between('absent', release('1.0.0')), 'There is no folder'],
  [() => ['--store', release('1.0.0')], 'Give --from'],
  [() => ['--from', '.', '--dry-run'], 'needs --merge'],
  [() => ['--from', '.', '--conflicts'], 'needs --merge'],
  [() => ['--from', '.', '--patches', 'a'], 'needs --merge'],
  [() => ['--from', '.', '--merge', '--patches', 'package.json'], 'is a file'],
  [() => ['--from', '.', '--html', '--json'], 'without --json'],
])('refuses a wrong call (%#)', async (args, words) => {
  expect(await magemix('compare', ...args())).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
});

test('the terminal shows the change, and --strict fails on it', async () => {
  const args = between(release('1.0.0'), release('1.1.0'));
  const { status, stdout } = await magemix('compare', ...args);
  expect(stdout).toMatch(/Upstream: vendor\/.*cart\.js:4\n +-add: .*1\.0\.0.*\n +\+add: .*1\.1\.0/);
  expect([status, (await magemix('compare', ...args, '--strict')).status]).toEqual([0, 1]);
  expect(await findingsIn(...args, '--module', 'Magento_Checkout')).toEqual([]);
});

test('a baseline accepts this change, and not the next', async () => {
  const [earlier, store] = [release('1.0.0'), release('1.1.0')];
  const args = [...between(earlier, store), '--baseline', path.join(store, 'accepted.json')];
  await magemix('compare', ...args, '--update-baseline');
  expect(await findingsIn(...args)).toEqual([]);
  writeFileSync(path.join(store, CART_FILE), component('add: function () {}'));
  expect(codesOf(await findingsIn(...args))).toEqual(['warning replaced-changed']);
});

test('SARIF describes the codes of compare', async () => {
  const { stdout } = await magemix('compare', ...between(release('1.0.0'), release('1.1.0')), '--sarif');
  const [{ tool, results }] = JSON.parse(stdout).runs;
  expect(tool.driver.rules[results[0].ruleIndex]).toMatchObject({
    id: 'replaced-changed',
    help: { text: expect.stringContaining('Warning') },
  });
});

test('the page has three sides, keeps code as text, and counts what is done', async () => {
  const file = path.join(makeFolder('compare-'), 'upgrade.html');
  await magemix('compare', ...between(release('1.0.0'), release('1.1.0', OWN, 'new')), '--html', file);
  const { document } = new JSDOM(readFileSync(file), { runScripts: 'dangerously' }).window;
  const sides = [...document.querySelectorAll('article.warning pre')].map((each) => each.textContent);
  expect(sides).toEqual(
    ["'1.0.0'", "'1.1.0'", "'</script><b>'"].map((text) => expect.stringContaining(text)),
  );
  expect(document.querySelector('article.error mark')!.textContent).toContain('mage/old');
  expect(document.querySelector('[src], [href]')).toBeNull();
  document.querySelector<HTMLElement>('article input')!.click();
  expect(document.querySelector('output')!.value).toBe('1 of 2 done');
});
