import { chmodSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkStore } from '../../build/check/index.ts';
import { mendStore } from '../../build/fix/index.ts';
import { openStore } from '../../build/store/index.ts';
import { amd, CART, config, MIXIN, mixin, scripts } from '../check/support.ts';
import { magemix } from '../support/cli.ts';
import { readTree } from '../support/project.ts';
import { check, CLOSED, OPEN, read, storeWith, templates } from './support.ts';

const own = (name: string, module = 'Shop') =>
  `app/code/Acme/${module}/view/frontend/web/template/${name}.html`;
const CONFIG = 'app/code/Acme/Fix/view/frontend/requirejs-config.js';
const SHOP = templates('Acme_Shop', { a: OPEN });
const PAY = templates('Acme_Pay', { p: OPEN }, 'vendor/acme/pay');
const WITH_PAY = {
  'app/etc/config.php':
    "<?php return ['modules' => ['Acme_Core' => 1, 'Acme_Fix' => 1, 'Acme_Shop' => 1, 'Acme_Pay' => 1]];",
};

test('mends, reports what is left, and changes nothing the second time', async () => {
  const root = storeWith({ ...SHOP, ...config('Acme_Fix', { [`${CART}.js`]: { [MIXIN]: true } }) });
  expect((await magemix('check', '--store', root)).stdout).toContain('--fix has a repair for 2 findings.');
  const first = await check(root, '--fix', '--strict');
  expect(first).toMatchObject({ status: 0, left: [], notFixed: [] });
  expect(first.fixed).toMatchObject([
    { code: 'target-suffix', by: 'edit', changed: CONFIG },
    { code: 'tag-self-closed', by: 'edit', changed: own('a') },
  ]);
  expect(read(root, own('a'))).toBe(CLOSED);
  expect(first.findings).toEqual((await check(root)).findings);

  const tree = readTree(root);
  expect((await magemix('check', '--store', root, '--fix')).stdout).toContain('No file was changed.');
  expect(readTree(root)).toEqual(tree);
});

test('a dry run prints the diff, writes nothing, and fails as the store does', async () => {
  const root = storeWith({ ...SHOP, ...PAY, ...WITH_PAY });
  const tree = readTree(root);
  const args = ['--fix', '--dry-run', '--strict', '--patches', `${root}/patches`];
  const { status, stdout } = await magemix('check', '--store', root, ...args);
  expect(stdout).toContain(
    `+++ b/${own('a')}\n@@ -1,2 +1,2 @@\n-<span class="a"/>\n+<span class="a"></span>`,
  );
  expect(stdout).toMatch(/Would mend 1 finding in 1 file[^]*Would write .*acme--pay-1.patch/);
  expect(status).toBe(1);
  expect((await check(root, ...args)).diff).toContain('+++ b/vendor/acme/pay/');
  expect(readTree(root)).toEqual(tree);
});

test('never writes to vendor, where a finding stays until its patch is applied', async () => {
  const root = storeWith({ ...SHOP, ...PAY, ...WITH_PAY });
  const vendor = readTree(`${root}/vendor`);
  expect(await check(root, '--fix')).toMatchObject({ left: ['tag-self-closed p.html'], patches: [] });

  const result = await check(root, '--fix', '--strict', '--patches', `${root}/patches`);
  expect(result).toMatchObject({
    status: 1,
    patches: [{ package: 'acme/pay', file: 'patches/acme--pay-1.patch' }],
  });
  expect(result.findings).toContainEqual(
    expect.objectContaining({ fix: 'Apply the patch for acme/pay, which mends it.' }),
  );
  expect(result.stderr).toContain('"magemix: acme--pay-1.patch": "patches/acme--pay-1.patch"');
  expect(read(root, 'patches/acme--pay-1.patch')).toContain('+++ b/view/frontend/web/template/p.html\n');
  expect(readTree(`${root}/vendor`)).toEqual(vendor);
});

test('leaves alone only the file whose repair brings a finding in another', async () => {
  const root = storeWith({
    ...templates('Acme_Shop', { a: OPEN, b: OPEN, c: OPEN }),
    ...config('Acme_Fix', { [`${CART}.js`]: { [MIXIN]: true } }),
    ...scripts({ [MIXIN]: mixin(['Acme_Fix/js/absent']) }),
  });
  const before = read(root, CONFIG);
  const result = await check(root, '--fix');
  expect(result.notFixed).toEqual([
    { file: CONFIG, reason: expect.stringMatching(/new error in .*mixin\.js/) },
  ]);
  expect(result).toMatchObject({ status: 1, left: ['target-suffix requirejs-config.js'] });
  expect(read(root, CONFIG)).toBe(before);
  expect(['a', 'b', 'c'].map((name) => read(root, own(name)))).toEqual([CLOSED, CLOSED, CLOSED]);
});

test('with --all, a repair must be right under every theme, and counts once', async () => {
  const files = {
    ...SHOP,
    ...config('Acme_Fix', { [`${CART}.js`]: { [MIXIN]: true } }),
    ...scripts({ [MIXIN]: mixin(['Acme_Fix/js/helper']) }),
    'app/design/frontend/Acme/a/Acme_Fix/web/js/helper.js': amd(),
  };
  const options = { themes: { 'frontend/Acme/a': undefined, 'frontend/Acme/b': undefined } };
  expect((await check(storeWith(files, options), '--fix', '--theme', 'Acme/a')).fixed).toHaveLength(2);
  expect(await check(storeWith(files, options), '--fix', '--all')).toMatchObject({
    fixed: [{ code: 'tag-self-closed' }],
    notFixed: [{ file: CONFIG }],
  });
});

test('takes a second pass for a repair that had to wait', async () => {
  const other = 'Acme_Fix/js/other';
  const root = storeWith({
    ...scripts({ [other]: mixin() }),
    ...config(
      'Acme_Fix',
      { [`${CART}.js`]: { [MIXIN]: true }, cart: { [other]: true } },
      { map: { '*': { cart: CART } } },
    ),
  });
  expect(await check(root, '--fix')).toMatchObject({ left: [], fixed: { length: 2 } });
  expect(
    openStore(root)
      .view()
      .resolve(CART)
      .mixins.map(({ id }) => id),
  ).toEqual([MIXIN, other]);
});

test('respects --module, the baseline, comments and levels', async () => {
  const root = storeWith({
    ...templates('Acme_Shop', { a: OPEN, b: `<!-- magemix-ignore tag-self-closed -->\n${OPEN}` }),
    ...templates('Acme_Old', { o: OPEN }),
  });
  const changedBy = async (...args: string[]) =>
    (await check(root, '--fix', '--dry-run', ...args)).fixed.map(({ changed }: never) => changed);
  const baseline = ['--baseline', `${root}/baseline.json`];
  await check(root, ...baseline, '--update-baseline', '--module', 'Acme_Old');

  expect(await changedBy()).toEqual([own('o', 'Old'), own('a')]);
  expect(await changedBy('--module', 'Acme_Old')).toEqual([own('o', 'Old')]);
  expect(await changedBy(...baseline)).toEqual([own('a')]);
  writeFileSync(`${root}/magemix.config.json`, '{"rules": {"tag-self-closed": "info"}}');
  expect([await changedBy(), await changedBy('--info')]).toEqual([[], [own('o', 'Old'), own('a')]]);
  writeFileSync(`${root}/magemix.config.json`, '{"rules": {"tag-self-closed": "off"}}');
  expect(await changedBy('--info')).toEqual([]);
});

test('a baseline that is updated in the same run has only what is left', async () => {
  const root = storeWith({ ...SHOP, ...scripts({ [CART]: amd(['Acme_Core/js/absent']) }) });
  await check(root, '--fix', '--baseline', `${root}/baseline.json`, '--update-baseline');
  expect(read(root, 'baseline.json')).toContain('dependency-missing');
  expect(read(root, 'baseline.json')).not.toContain('tag-self-closed');
});

test('keeps the encoding, and still reports it', async () => {
  const bytes = (text: string) => Buffer.from(`<b>caf\xe9</b>\n${text}`.replaceAll('\n', '\r\n'), 'latin1');
  const root = storeWith(templates('Acme_Shop', { a: bytes(OPEN) }));
  const { findings } = await check(root, '--fix');
  expect(readFileSync(path.join(root, own('a')))).toEqual(bytes(CLOSED));
  expect(findings).toEqual((await check(root)).findings);
});

test('says that a file is read-only, and writes a file with two paths once', async () => {
  const root = storeWith(templates('Acme_Shop', { a: OPEN, b: '', c: OPEN }));
  rmSync(path.join(root, own('b')));
  symlinkSync('a.html', path.join(root, own('b')));
  chmodSync(path.join(root, own('c')), 0o444);
  expect(await check(root, '--fix')).toMatchObject({
    left: ['tag-self-closed c.html'],
    notFixed: [{ file: own('c'), reason: 'it is read-only' }],
  });
  expect(read(root, own('b'))).toBe(CLOSED);
});

function taskFor(root: string) {
  const view = openStore(root).view();
  return {
    checked: [{ view, findings: checkStore(view) }],
    viewsOf: (store: typeof view.store) => [store.view()],
    wanted: (checked: { findings: ReturnType<typeof checkStore> }[]) => checked[0]!.findings,
  };
}
const OPTIONS = { isDryRun: false, withInfo: false, patches: undefined };

test('leaves a file alone if its finding stays', () => {
  const root = storeWith(SHOP);
  const task = taskFor(root);
  task.checked[0]!.findings.find(({ edits }) => edits.length)!.edits[0]!.text = ' />';
  const wanted = (checked: typeof task.checked) => (checked === task.checked ? task.wanted(checked) : []);
  expect([...mendStore({ ...task, wanted }, OPTIONS).refused.values()]).toEqual([
    { reason: 'the tag-self-closed finding would stay after the repair' },
  ]);
  expect(read(root, own('a'))).toBe(OPEN);
});

test('leaves a file alone that is saved while the repair is checked, and reports its new text', () => {
  const root = storeWith(SHOP);
  const task = taskFor(root);
  const viewsOf: typeof task.viewsOf = (store) => {
    writeFileSync(path.join(root, own('a')), `\n${OPEN}`);
    return task.viewsOf(store);
  };
  const { refused, repairs, checked } = mendStore({ ...task, viewsOf }, OPTIONS);
  expect([...refused.values(), ...repairs]).toEqual([{ reason: 'it has changed since it was read' }]);
  expect(read(root, own('a'))).toBe(`\n${OPEN}`);
  expect(checked[0]!.findings).toContainEqual(expect.objectContaining({ file: own('a'), line: 2 }));
});

test.for([
  [['--dry-run'], '--dry-run needs --fix'],
  [['--patches', 'a'], '--patches needs --fix'],
  [['--fix', '--dry-run', '--baseline', 'a', '--update-baseline'], 'not both'],
  [['--fix', '--patches', import.meta.filename], 'needs a folder'],
] as const)('refuses %j', async ([args, words]) => {
  const root = storeWith(SHOP);
  expect(await magemix('check', '--store', root, ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
  expect([read(root, own('a')), existsSync('a')]).toEqual([OPEN, false]);
});
