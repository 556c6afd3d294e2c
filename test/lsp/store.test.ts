import { once } from 'node:events';
import { renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { amd } from '../check/support.ts';
import { magemix } from '../support/cli.ts';
import { makeFolder } from '../support/folders.ts';
import { writeFiles } from '../support/project.ts';
import { moduleXml, registration } from '../support/store.ts';
import { CART_FILE, codes, edit, eventually, FAULTY, MIXIN_FILE, SCRIPT, storeWith } from './support.ts';

const MISSING = ['dependency-missing'];

test('finds the store above the open folder, or above the open file', async () => {
  const [root, other] = [storeWith(), storeWith({ 'Acme_Core/view/base/web/js/absent.js': amd() })];
  const editor = await edit(path.join(root, 'app/code/Acme'));
  expect(codes(await editor.check(path.join(root, SCRIPT), FAULTY))).toEqual(MISSING);
  expect(await editor.check(path.join(other, SCRIPT), FAULTY)).toEqual([]);
  expect(codes(await editor.check(path.join(other, SCRIPT), amd(['Acme_Core/js/other'])))).toEqual(MISSING);
});

test('says that it has no store, then takes one from the settings, with a module that is linked into it', async () => {
  const [root, module] = [storeWith(), path.join(makeFolder('magemix é '), 'fix')];
  renameSync(path.join(root, 'app/code/Acme/Fix'), module);
  symlinkSync(module, path.join(root, 'app/code/Acme/Fix'));
  const file = 'view/frontend/web/js/own.js';
  let settings: object = { store: '', theme: null };
  const editor = await edit(module, {
    capabilities: { workspace: { configuration: true } },
    answers: { 'workspace/configuration': ({ items }) => [items[0].section === 'magemix' && settings] },
  });
  async function set(given: object) {
    settings = given;
    await editor.connection.sendNotification('workspace/didChangeConfiguration', { settings: null });
    return eventually(() => codes(editor.shown(file)));
  }

  expect(codes(await editor.check(file, FAULTY))).toEqual([
    expect.stringContaining('No Magento store was found'),
  ]);
  await editor.check(file, `\n${FAULTY}`);
  expect(editor.messages).toEqual([expect.stringContaining('"magemix.store"')]);

  await (
    await set({ store: 3 })
  ).toEqual([expect.stringContaining('"magemix.store" must be a string, but it is 3')]);
  await (
    await set({ store: 'nowhere' })
  ).toEqual([expect.stringContaining(`There is no folder ${module}/nowhere`)]);
  await (
    await set({ store: root, theme: 'Acme/x' })
  ).toEqual([expect.stringContaining('no frontend theme "Acme/x"')]);
  await (
    await set({ store: root, baseline: 'b.json' })
  ).toEqual([expect.stringContaining('b.json does not exist')]);
  await (await set({ store: path.relative(module, root) })).toEqual(MISSING);

  editor.type(file, amd(['Acme_Fix/js/mixin', 'Acme_Core/js/cart']));
  expect(await editor.ask('definition', file, 'Acme_Fix/js/m')).toMatchObject([
    { uri: editor.uri('view/base/web/js/mixin.js') },
  ]);
  expect(await editor.ask('definition', file, 'Acme_Core/js/c')).toMatchObject([
    { uri: editor.uri(path.join(root, CART_FILE)) },
  ]);
});

test('serves a file of a folder that is linked into a module, and a store that is opened by a link', async () => {
  const [root, outside] = [storeWith(), makeFolder('magemix-links-')];
  renameSync(path.dirname(path.join(root, SCRIPT)), path.join(root, 'scripts'));
  symlinkSync(path.join(root, 'scripts'), path.dirname(path.join(root, SCRIPT)));
  symlinkSync(root, path.join(outside, 'shop'));
  const editor = await edit(path.join(outside, 'shop'), { options: { store: root } });
  expect(codes(await editor.check('scripts/own.js', FAULTY))).toEqual(MISSING);
  expect(codes(await editor.check(CART_FILE, FAULTY))).toEqual(MISSING);
});

test('notices changes on the disk without being told', async () => {
  const root = storeWith({ [SCRIPT]: FAULTY });
  const editor = await edit(root);
  const shown = () => eventually(() => codes(editor.shown(SCRIPT)));
  expect(codes(await editor.check(SCRIPT))).toEqual(MISSING);

  writeFiles(root, { 'app/code/Acme/Core/view/frontend/web/js/absent.js': amd() });
  await shown().toEqual([]);
  await editor.check(
    MIXIN_FILE,
    amd(
      [],
      'return function (cart) { var add = cart.add; cart.add = function () { return add.apply(this, arguments); }; return cart; };',
    ),
  );
  expect(codes(editor.shown(MIXIN_FILE))).toEqual(['method-missing']);
  writeFiles(root, { [CART_FILE]: amd([], 'return { add: function () {} };') });
  await eventually(() => editor.shown(MIXIN_FILE)).toEqual([]);
  rmSync(path.join(root, 'app/code/Acme/Core/view/frontend'), { recursive: true });
  await shown().toEqual(MISSING);

  renameSync(root, `${root}-away`);
  await eventually(() => editor.messages).toEqual([expect.stringMatching(/No Magento store|no folder/)]);
  renameSync(`${root}-away`, root);
  await shown().toEqual(MISSING);
});

test('notices a package that Composer installs', async () => {
  const autoload = (...files: string[]) =>
    `<?php\n$vendorDir = dirname(__DIR__);\nreturn array(${files.map((file) => `'a' => $vendorDir . '/${file}'`)});`;
  const root = storeWith({ 'vendor/composer/autoload_files.php': autoload() }, { configPhp: false });
  writeFiles(root, { 'bin/magento': '' });
  const editor = await edit(root);
  expect(codes(await editor.check(SCRIPT, amd(['Acme_New/js/new'])))).toEqual(MISSING);

  writeFiles(path.join(root, 'vendor'), {
    'acme/new/registration.php': registration('Acme_New'),
    'acme/new/etc/module.xml': moduleXml('Acme_New'),
    'acme/new/view/base/web/js/new.js': amd(),
    'composer/autoload_files.php': autoload('acme/new/registration.php'),
  });
  await eventually(() => editor.shown(SCRIPT)).toEqual([]);
});

test('shows a failure of its own, which never reads as a pass', async () => {
  const folder = makeFolder('magemix-failure-');
  // Each parser's result is read from JSON.
  const breaker = `const { parse } = JSON; JSON.parse = (text, ...rest) => { if (/"type":"Program"[^]*"breakIt"/.test(text)) throw new TypeError('Broken'); return parse(text, ...rest); };`;
  writeFileSync(path.join(folder, 'break.cjs'), breaker);
  const editor = await edit(storeWith(), { flags: ['--require', path.join(folder, 'break.cjs')] });

  expect(codes(await editor.check(SCRIPT, amd([], 'var breakIt;')))).toContain('internal-error');
  expect(editor.messages[0]).toMatch(/magemix itself failed.*Broken/);
  expect(codes(await editor.check(SCRIPT, FAULTY))).toEqual(MISSING);
});

test('exits when it is told to, and when its editor has gone', async () => {
  const folder = makeFolder('magemix-exit-');
  const [told, left] = await Promise.all([edit(folder), edit(folder)]);
  const ends = [told, left].map((editor) => once(editor.process, 'exit'));
  await told.connection.sendRequest('shutdown');
  await told.connection.sendNotification('exit');
  left.process.stdin!.end();
  expect(await Promise.all(ends)).toEqual([
    [0, null],
    [1, null],
  ]);
});

test('is not for a terminal', async () => {
  expect(await magemix('lsp')).toMatchObject({ status: 2, stderr: expect.stringContaining('--stdio') });
});
