import { applyPatch, parsePatch } from 'diff';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { magemix } from '../support/cli.ts';
import { registration, type Tree } from '../support/store.ts';
import { codesOf, findingsIn, storesOf, THEME } from './support.ts';

const BELOW = 'Magento_Checkout/web/template/cart.html';
const ORIGINAL = 'Magento_Checkout/view/frontend/web/template/cart.html';
const PACKAGE = 'vendor/kiln/theme';
const [COPY, BOUGHT] = [`${THEME}/${BELOW}`, `${PACKAGE}/${BELOW}`];

const page = (first: string, last: string) => `<h1>${first}</h1>\n<hr>\n<br>\n<p>${last}</p>\n`;
const CLEAN = page('old', 'old').replace('<br>', 'mine\n<br>');
const MARKED = `<h1>new</h1>
<hr>
<br>
<<<<<<< yours
<p>café</p>
||||||| old original
<p>old</p>
=======
<p>new</p>
>>>>>>> new original
`;

function upgrade(own: Tree, themes = { 'frontend/Acme/shop': undefined }) {
  const [before, now] = [page('old', 'old'), page('new', 'new')].map((text) => ({ [ORIGINAL]: text }));
  const args = storesOf(own, before, now, { themes });
  return { args, at: (file: string) => path.join(args[3], file) };
}

const bought = (text: string) =>
  upgrade(
    {
      [`${PACKAGE}/registration.php`]: registration('frontend/Kiln/base'),
      [`${PACKAGE}/theme.xml`]: '<theme/>',
      [BOUGHT]: text,
    },
    {},
  );

function patchedBy(file: string, text: string) {
  const [patch] = parsePatch(readFileSync(file, 'utf8'));
  expect(patch.newFileName).toBe(`b/${BELOW}`);
  return applyPatch(text, patch);
}

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['CRLF and a mark', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
])('--conflicts marks a copy in %s once, and no command passes it then', async (_, saved) => {
  const { args, at } = upgrade({ [COPY]: saved(page('old', 'café')) });
  expect(await findingsIn(...args, '--merge', '--conflicts', '--dry-run')).toMatchObject([
    { severity: 'warning', merge: { status: 'conflict', lines: [4] } },
  ]);
  expect(await findingsIn(...args, '--merge', '--conflicts')).toMatchObject([
    { severity: 'error', line: 4, merge: { status: 'marked', lines: [4] } },
  ]);
  expect(codesOf(await findingsIn(...args, '--merge', '--conflicts'))).toEqual(['error merge-conflict']);
  expect(readFileSync(at(COPY))).toEqual(saved(MARKED));
  expect((await magemix('check', '--store', args[3])).status).toBe(1);
});

test('markers that both stores have are still reported, and reach no child theme', async () => {
  const themes = { 'frontend/Acme/base': undefined, 'frontend/Acme/shop': 'Acme/base' };
  const { args, at } = upgrade(
    { [COPY.replace('shop', 'base')]: MARKED, [COPY]: page('new', 'new') },
    themes,
  );
  expect(await findingsIn(...args)).toMatchObject([
    { code: 'merge-conflict', file: expect.stringContaining('Acme/base') },
  ]);

  writeFileSync(path.join(args[1], COPY.replace('shop', 'base')), page('new', 'café'));
  writeFileSync(at(COPY), page('mine', 'café'));
  expect(await findingsIn(...args, '--merge', '--conflicts')).toMatchObject([
    { code: 'merge-conflict' },
    { merge: { status: 'skipped' } },
  ]);
  expect(readFileSync(at(COPY), 'utf8')).toBe(page('mine', 'café'));
});

test('the advice says whether a copy would merge, and by which flags', async () => {
  const [clean, clashing] = [CLEAN, page('old', 'mine')];
  const stores = [upgrade({ [COPY]: clean }), upgrade({ [COPY]: clashing }), bought(clean), bought(clashing)];
  const advice = [];
  for (const { args } of stores) advice.push((await findingsIn(...args))[0].fix);
  expect(advice).toEqual(
    [
      /^It would merge .*run --merge\.$/,
      /^It would not merge: .* at line 4\..* --merge --conflicts to/,
      /^It would merge .*--merge --patches DIR\./,
      /^It would not merge: .*--merge --conflicts --patches DIR to/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('--patches serves a copy in vendor, once, and leaves it as it is', async () => {
  const own = CLEAN;
  const { args, at } = bought(own);
  args.push('--merge', '--patches', at('patches'));
  expect(await findingsIn(...args, '--dry-run')).toMatchObject([{ merge: { status: 'mergeable' } }]);
  expect(existsSync(at('patches'))).toBe(false);

  expect((await magemix('compare', ...args)).stderr).toContain('"patches/kiln--theme-1.patch"');
  expect(await findingsIn(...args)).toMatchObject([{ severity: 'warning', merge: { status: 'patched' } }]);
  expect(patchedBy(at('patches/kiln--theme-1.patch'), own)).toBe(own.replaceAll('old', 'new'));
  expect(existsSync(at('patches/kiln--theme-2.patch'))).toBe(false);
  expect(readFileSync(at(BOUGHT), 'utf8')).toBe(own);
});

test('a conflict in vendor is marked in a draft, and is patched only once that is resolved', async () => {
  const own = page('old', 'café');
  const { args, at } = bought(own);
  const [patch, run] = [at('patches/kiln--theme-1.patch'), [...args, '--merge', '--patches', at('patches')]];
  const [{ merge }] = await findingsIn(...run, '--conflicts');
  expect(readFileSync(at(merge.draft), 'utf8')).toBe(MARKED);

  writeFileSync(at(merge.draft), `${MARKED}half done\n`);
  expect(await findingsIn(...run, '--conflicts')).toMatchObject([{ merge: { status: 'marked' } }]);
  expect(readFileSync(at(merge.draft), 'utf8')).toContain('half done');
  expect(existsSync(patch)).toBe(false);

  writeFileSync(at(merge.draft), page('new', 'new café'));
  expect(await findingsIn(...run)).toMatchObject([{ merge: { status: 'patched' } }]);
  expect(patchedBy(patch, own)).toBe(page('new', 'new café'));
  expect(readFileSync(at(BOUGHT), 'utf8')).toBe(own);
});
