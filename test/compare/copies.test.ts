import fs, { chmodSync, chownSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { NEEDS_ROOT } from '../support/users.ts';
import { mixinConfig, registration, type Tree } from '../support/store.ts';
import { CART, codesOf, component, findingsIn, ORIGINAL, storesOf, THEME } from './support.ts';

const COPY = `${THEME}/Magento_Checkout/web/js/cart.js`;
const THEMES = { themes: { 'frontend/Acme/shop': undefined } };
const script = (first: number, last: number, year = 2020) =>
  `/**\n * Copyright ${year}\n */\n${component(`first: ${first},\n\nmiddle: 0,\n\nlast: ${last}`)}`;
const [OLD, NEW, OWN] = [script(1, 1), script(2, 1, 2025), script(1, 7, 1999)];
const upgrade = (own: Tree, now = NEW) => storesOf(own, { [ORIGINAL]: OLD }, { [ORIGINAL]: now }, THEMES);
const mapped = (map: object, more: Tree = {}): Tree => ({
  'Acme_Fix/view/frontend/requirejs-config.js': mixinConfig({}, map),
  'Acme_Fix/view/frontend/web/js/cart.js': OWN,
  ...more,
});
const ALIAS = {
  'Magento_Checkout/view/frontend/requirejs-config.js': mixinConfig({}, { map: { '*': { cart: CART } } }),
};

test.each([
  ['a theme', { [COPY]: OWN }],
  ['map', mapped({ map: { '*': { [CART]: 'Acme_Fix/js/cart' } } })],
  ['a scoped map', mapped({ map: { 'Magento_Checkout/js/page': { [CART]: 'Acme_Fix/js/cart' } } })],
  ['paths', mapped({ paths: { [CART]: 'Acme_Fix/js/cart' } })],
  [
    'an alias and its id',
    mapped({ map: { '*': { cart: 'Acme_Fix/js/cart', [CART]: 'Acme_Fix/js/cart' } } }, ALIAS),
  ],
  ['an alias', mapped({ map: { '*': { cart: 'Acme_Fix/js/cart' } } }, ALIAS)],
  [
    'map to a file of the theme',
    {
      [`${THEME}/Magento_Checkout/web/js/own.js`]: OWN,
      [`${THEME}/requirejs-config.js`]: mixinConfig(
        {},
        { map: { '*': { [CART]: 'Magento_Checkout/js/own' } } },
      ),
    },
  ],
])('reports a copy by %s, unless only the header has changed', async (_, own) => {
  expect(await findingsIn(...upgrade(own))).toMatchObject([
    { code: 'copy-outdated', severity: 'warning', line: 7, upstream: { diff: '-first: 1,\n+first: 2,' } },
  ]);
  expect(await findingsIn(...upgrade(own, script(1, 1, 2025)))).toEqual([]);
});

test('a copy that is now its original can go, and one that has the change is fine', async () => {
  expect(codesOf(await findingsIn(...upgrade({ [COPY]: script(2, 1) })))).toEqual(['info copy-redundant']);
  expect(await findingsIn(...upgrade({ [COPY]: script(2, 7) }))).toEqual([]);
  expect(await findingsIn(...upgrade({ [COPY]: OLD }, OLD))).toEqual([]);
});

test('a mapped class that extends its original is judged by its methods', async () => {
  const map = { '*': { [CART]: 'Acme_Fix/js/cart' }, 'Acme_Fix/js/cart': { [CART]: CART } };
  const own = mapped(
    { map },
    { 'Acme_Fix/view/frontend/web/js/cart.js': component('add: function () {}', CART) },
  );
  const cart = (add: number, other: number) => ({
    [ORIGINAL]: component(`add() { go(${add}); }, other() { go(${other}); }`),
  });
  expect(await findingsIn(...storesOf(own, cart(1, 1), cart(1, 2)))).toEqual([]);
  expect(codesOf(await findingsIn(...storesOf(own, cart(1, 1), cart(2, 1))))).toEqual([
    'warning replaced-changed',
  ]);
});

test.each([
  ['<!-- 2025 -->\n<p  data-bind="\n text: a">\n<br></p>', []],
  ['<p data-bind="text: b"><br/></p>', ['warning copy-outdated']],
  ['<!-- ko if: a --><p data-bind="text: a"><br/></p><!-- /ko -->', ['warning copy-outdated']],
  [undefined, ['warning copy-outdated']],
])('a template becomes %j', async (now, codes) => {
  const file = 'Magento_Checkout/view/frontend/web/template/cart.html';
  const own = {
    [`${THEME}/Magento_Checkout/web/template/cart.html`]: '<div class="own"></div>',
    [ORIGINAL]: OLD,
  };
  const args = storesOf(
    own,
    { [file]: '<p data-bind="text: a"><br/></p>' },
    now ? { [file]: now } : {},
    THEMES,
  );
  expect(codesOf(await findingsIn(...args))).toEqual(codes);
});

test("reports a child theme's copy and its parent's", async () => {
  const themes = { 'frontend/Acme/base': undefined, 'frontend/Acme/shop': 'Acme/base' };
  const own = { [COPY]: OWN, [COPY.replace('shop', 'base')]: script(1, 8) };
  expect(
    await findingsIn(...storesOf(own, { [ORIGINAL]: OLD }, { [ORIGINAL]: NEW }, { themes })),
  ).toHaveLength(2);
});

const textOf = (args: string[], file: string) => readFileSync(path.join(args[3]!, file), 'utf8');

test('--merge keeps the own changes, header, mark and line ends, and leaves nothing to report', async () => {
  const saved = (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
  const args = upgrade({ [COPY]: saved(OWN) });
  expect(await findingsIn(...args, '--merge', '--dry-run')).toMatchObject([
    { merge: { status: 'mergeable' } },
  ]);
  expect(textOf(args, COPY)).toBe(saved(OWN));
  expect(await findingsIn(...args, '--merge')).toMatchObject([
    { severity: 'info', merge: { status: 'merged' } },
  ]);
  expect(textOf(args, COPY)).toBe(saved(script(2, 7, 1999)));
  expect(await findingsIn(...args, '--merge')).toEqual([]);
});

const PACKAGE = 'vendor/kiln/theme';

test.each<[string, Tree, object]>([
  [COPY, { [COPY]: script(5, 1) }, { status: 'conflict', lines: [7] }],
  [
    `${PACKAGE}/Magento_Checkout/web/js/cart.js`,
    {
      [`${PACKAGE}/registration.php`]: registration('frontend/Kiln/base'),
      [`${PACKAGE}/theme.xml`]: '<theme/>',
      [`${PACKAGE}/Magento_Checkout/web/js/cart.js`]: OWN,
    },
    { status: 'skipped' },
  ],
])('--merge leaves %s alone (%#)', async (file, own, merge) => {
  const args = upgrade(own);
  const before = textOf(args, file);
  expect(await findingsIn(...args, '--merge', '--all')).toMatchObject([{ severity: 'warning', merge }]);
  expect(textOf(args, file)).toBe(before);
});

test("--merge as root keeps the copy's owner, group and mode", async ({ skip }) => {
  skip(...NEEDS_ROOT);
  const args = upgrade({ [COPY]: OWN });
  const file = path.join(args[3]!, COPY);
  chownSync(file, 33, 33);
  chmodSync(file, 0o660);
  await findingsIn(...args, '--merge');
  expect(textOf(args, COPY)).toBe(script(2, 7, 1999));
  expect(statSync(file)).toMatchObject({ uid: 33, gid: 33, mode: 0o100660 });
});

test('--merge skips a copy that this user may not replace', async () => {
  const args = upgrade({ [COPY]: OWN });
  const rename = vi.spyOn(fs, 'renameSync').mockImplementation(() => {
    throw Object.assign(new Error('permission denied'), { code: 'EACCES' });
  });
  onTestFinished(() => rename.mockRestore());
  expect(await findingsIn(...args, '--merge')).toMatchObject([
    { severity: 'warning', merge: { status: 'skipped' } },
  ]);
  expect(textOf(args, COPY)).toBe(OWN);
});

test('merges a long file of repeated lines', async () => {
  const list = (...changed: number[]) => {
    const entry = (code: number) =>
      `{\ncode: ${changed.includes(code) ? -code : code},\non: true,\nzone: 'eu'\n}`;
    return `define([], function () {\nreturn [\n${Array.from({ length: 2000 }, (_, code) => entry(code)).join(',\n')}\n];\n});\n`;
  };
  const args = storesOf({ [COPY]: list(1990) }, { [ORIGINAL]: list() }, { [ORIGINAL]: list(3) }, THEMES);
  expect(await findingsIn(...args, '--merge')).toMatchObject([
    { line: 19, upstream: { line: 19, diff: '-code: 3,\n+code: -3,' }, merge: { status: 'merged' } },
  ]);
  expect(textOf(args, COPY)).toBe(list(3, 1990));
});

test('a copy past the limit is reported, and not merged', async () => {
  const lines = Array.from({ length: 2100 }, (_, index) => `go(${index});`);
  const own = { [COPY]: lines.toReversed().join('\n') };
  const [old, now] = [lines, lines.with(9, 'stop();')].map((each) => ({ [ORIGINAL]: each.join('\n') }));
  expect(await findingsIn(...storesOf(own, old!, now!, THEMES), '--merge')).toMatchObject([
    { upstream: { line: 10 }, merge: { status: 'skipped' }, fix: expect.stringContaining('too many lines') },
  ]);
});

test('a conflict in a rewritten template is on the lines that it is about', async () => {
  const original = (name: string) => ({
    'Magento_Checkout/view/frontend/web/template/n.html': `<div class="a">\none<br>\ntwo<br>\nthree<br>\n${name}: 1<br>\n</div>\n`,
  });
  const rows = ['one', 'two', 'three', 'Tax: 1'].map((text) => `<p class="x">${text}</p>\n`).join('');
  const own = {
    [`${THEME}/Magento_Checkout/web/template/n.html`]: `<div\n class="theme-a"\n>\n${rows}</div>\n`,
  };
  const args = storesOf(own, original('Tax'), original('Duty'), THEMES);
  expect(await findingsIn(...args, '--merge', '--dry-run')).toMatchObject([
    { line: 7, upstream: { line: 5 }, merge: { lines: [7] } },
  ]);
});
