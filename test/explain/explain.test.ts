import { readFileSync } from 'node:fs';
import path from 'node:path';
import { JSDOM } from 'jsdom';
import { expect, test, vi } from 'vitest';
import { magemix } from '../support/cli.ts';
import { LAB, makeTree, mixinConfig } from '../support/store.ts';

const CART = 'Acme_Core/js/cart';
const HOSTILE = `</script><img src=x onerror="alert(1)">\u001b[2J\u009b\nfake`;
const wraps = `define(['mage/utils/wrapper'], (wrapper) => function (cart) {
  cart.add = wrapper.wrap(cart.add, function (original) { return original(); });
  return cart;
});`;
const shop = makeTree({
  'Acme_Core/view/base/web/js/cart.js': 'define(() => ({ add() {}, clear() {} }));',
  'One_Fix/view/base/web/mixin.js': wraps,
  'One_Fix/view/base/requirejs-config.js': mixinConfig({
    [CART]: { 'One_Fix/mixin': true, 'One_Fix/old': true },
  }),
  'Two_Fix/view/base/web/mixin.js':
    'define(() => function (cart) { cart.add = function () {}; return cart; });',
  'Two_Fix/view/base/requirejs-config.js': mixinConfig({
    [CART]: { 'Two_Fix/mixin': true, 'One_Fix/old': false },
    [HOSTILE]: { [HOSTILE]: true },
  }),
  'Bad_File/view/base/requirejs-config.js': 'var config = {',
});

function run(...args: string[]) {
  vi.stubEnv('NO_COLOR', '1');
  return magemix('explain', ...args);
}

test('JSON gives the chain, who decided each state, and the shared methods', async () => {
  const { status, stdout } = await run('--store', shop, '--json');
  const [one, two] = ['One', 'Two'].map((name) => `app/code/${name}/Fix/view/base/requirejs-config.js`);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    area: 'frontend',
    theme: null,
    faults: [{ file: 'app/code/Bad/File/view/base/requirejs-config.js' }],
    targets: {
      [CART]: {
        file: 'app/code/Acme/Core/view/base/web/js/cart.js',
        shape: { kind: 'object', methods: ['add', 'clear'] },
        mixins: [
          { id: 'One_Fix/mixin', enabled: true, declaredIn: [one], touches: [{ name: 'add', line: 2 }] },
          {
            id: 'One_Fix/old',
            enabled: false,
            file: null,
            declaredIn: [one, two],
            decidedBy: { file: two, line: 6 },
          },
          { id: 'Two_Fix/mixin', enabled: true },
        ],
        shared: [{ method: 'add', mixins: ['One_Fix/mixin', 'Two_Fix/mixin'] }],
      },
    },
  });
});

test('an alias is keyed as typed, with the chain that a page gets', async () => {
  const { targets } = JSON.parse((await run('labAlias', '--store', LAB, '--json')).stdout);
  expect(targets).toMatchObject({
    labAlias: { resolvesTo: 'Lab_Core/js/map-alias', mixins: [{ id: 'Lab_Late/js/keyed-on-path-mixin' }] },
  });
});

test('the terminal shows the chain, and names stay text', async () => {
  const { stdout, stderr } = await run('--store', shop);
  expect(stdout).toMatch(
    /1\. One_Fix\/mixin\s+wraps add[^]*off One_Fix\/old[^]*2\. Two_Fix\/mixin\s+replaces add/,
  );
  expect(stdout).toContain('Shared by several vendors: add');
  expect(stdout).not.toMatch(/[^\P{Cc}\n]|^fake/mu);
  expect(stderr).toContain('SyntaxError');
});

test.each([
  ['Lab_Core/js/sequense', 'Did you mean "Lab_Core/js/sequence"?'],
  ['Lab_Cor/js/uses-cycle', 'Did you mean "Lab_Core/js/uses-cycle"?'],
  ['Lab_Core/js/sequence.js', 'Did you mean "Lab_Core/js/sequence"?'],
  ['labAlais', 'Did you mean "labAlias"?'],
  ['Lab_Early/js/admin-only-mixin', 'Only the adminhtml area'],
  ['Lab_Off/js/module-off-mixin', 'Lab_Off is disabled'],
  ['__proto__', 'No file has this id.'],
])('%s has no file', async (id, hint) => {
  expect(await run(id, '--store', LAB)).toMatchObject({ status: 1, stdout: expect.stringContaining(hint) });
});

test.each([
  ['--area', 'admin'],
  ['--theme', 'No/such'],
  ['--json', '--html'],
])('%s %s is refused', async (...args) => {
  expect(await run('--store', LAB, ...args)).toMatchObject({ status: 2, stdout: '' });
});

test('the page stands alone, can be searched, and keeps names as text', async () => {
  const file = path.join(shop, 'report/mixins.html');
  await run('--store', shop, '--html', file);
  const { window } = new JSDOM(readFileSync(file, 'utf8'), { runScripts: 'dangerously' });
  const { document } = window;
  const texts = (selector: string) =>
    [...document.querySelectorAll(selector)].map((each) => each.textContent);

  expect(document.querySelectorAll('img, [src], link, [href]:not([href^="#"])')).toHaveLength(0);
  expect(texts('h2')).toEqual([CART, expect.stringContaining('</script><img')]);
  expect(texts('tbody tr > *')).toEqual(['add', 'wraps', 'replaces']);

  const query = document.querySelector('input')!;
  query.value = 'one_fix ADD';
  query.dispatchEvent(new window.Event('input', { bubbles: true }));
  expect(texts('article:not([hidden]) h2')).toEqual([CART]);
});
