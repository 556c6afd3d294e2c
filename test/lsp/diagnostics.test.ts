import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { amd, CART, config, scripts } from '../check/support.ts';
import { magemix } from '../support/cli.ts';
import {
  CART_FILE,
  codes,
  edit,
  eventually,
  FAULTY,
  FRONTEND,
  MIXIN_FILE,
  SCRIPT,
  storeWith,
} from './support.ts';

test('shows the findings of unsaved text, each with its range and a link to its rule', async () => {
  const editor = await edit(storeWith());
  expect(await editor.check(SCRIPT)).toEqual([]);

  const [found, ...others] = await editor.check(SCRIPT, `// é😀\r\n/* 😀 */${FAULTY}`);
  expect(others).toEqual([]);
  expect(found).toMatchObject({ code: 'dependency-missing', source: 'magemix' });
  expect(editor.documents.get(SCRIPT)!.getText(found!.range)).toBe('Acme_Core/js/absent');
  const link = new URL(found!.codeDescription!.href);
  expect(link.hash).toBe('#dependency-missing');
  expect(readFileSync(fileURLToPath(link), 'utf8')).toMatch(/^#+ `?dependency-missing/m);

  const [marked] = await editor.check(SCRIPT, `\ufeff${FAULTY}`);
  expect(editor.documents.get(SCRIPT)!.getText(marked!.range)).toBe('Acme_Core/js/absent');
  editor.close(SCRIPT);
  await eventually(() => editor.shown(SCRIPT)).toEqual([]);
  expect(editor.messages).toEqual([]);
});

test('serves configurations, layouts, templates and files that are not saved yet', async () => {
  const editor = await edit(storeWith());
  const cases = {
    'requirejs-config.js': ['var config = {', 'config-invalid'],
    'layout/default.xml': ['<page><body></page>', 'xml-invalid'],
    'templates/my é.phtml': ['<script>\nvar = 1;\n</script>', 'syntax-error'],
    'web/template/a.html': ['<div data-bind="text: a b"></div>', 'binding-invalid'],
  };
  for (const [file, [text, code]] of Object.entries(cases))
    expect(codes(await editor.check(`${FRONTEND}/${file}`, text)), file).toContain(code);
});

test('shows what an edit causes in another open file, until that edit is dropped', async () => {
  const mixin = amd(
    [],
    'return function (cart) { var add = cart.add; cart.add = function () { return add.apply(this, arguments); }; return cart; };',
  );
  const editor = await edit(
    storeWith({ [CART_FILE]: amd([], 'return { add: function () {} };'), [MIXIN_FILE]: mixin }),
  );
  expect(await editor.check(MIXIN_FILE)).toEqual([]);

  editor.type(CART_FILE, amd([], 'return { put: function () {} };'));
  await eventually(() => codes(editor.shown(MIXIN_FILE))).toEqual(['method-missing']);
  editor.close(CART_FILE);
  await eventually(() => editor.shown(MIXIN_FILE)).toEqual([]);
});

test('checks a burst of keys once', async () => {
  const editor = await edit(storeWith());
  await editor.check(SCRIPT);
  // The server is held still, so that a busy machine cannot stretch the burst.
  editor.process.kill('SIGSTOP');
  for (let end = 1; end < FAULTY.length; end++) editor.type(SCRIPT, FAULTY.slice(0, end));
  const checked = editor.check(SCRIPT, FAULTY);
  await editor.connection.sendNotification('$/setTrace', { value: 'off' });
  editor.process.kill('SIGCONT');

  expect(codes(await checked)).toEqual(['dependency-missing']);
  expect(editor.published.map(({ version }) => version)).toEqual([1, FAULTY.length + 1]);
});

test('judges a file in the areas and under the theme that it is for', async () => {
  const admin = 'app/code/Acme/Fix/view/adminhtml/web/js/own.js';
  const inTheme = 'app/design/frontend/Acme/b/web/js/own.js';
  const root = storeWith(
    {
      ...scripts({ 'Acme_Core/js/grid': amd() }, 'adminhtml'),
      ...config('Acme_Fix', { 'Acme_Core/js/grid': { 'Acme_Fix/js/grid': true } }, {}, 'adminhtml'),
      'app/design/frontend/Acme/b/Acme_Core/web/js/absent.js': amd(),
    },
    { themes: { 'frontend/Acme/a': undefined, 'frontend/Acme/b': undefined } },
  );
  const editor = await edit(root, { options: { theme: 'Acme/a' } });
  const needsGrid = amd(['Acme_Core/js/grid']);

  expect(await editor.check(admin, needsGrid)).toEqual([]);
  expect(codes(await editor.check(admin, FAULTY))).toEqual(['dependency-missing']);
  expect(codes(await editor.check(SCRIPT, needsGrid))).toEqual(['dependency-missing']);
  const inBase = await editor.check(
    'app/code/Acme/Fix/view/base/web/js/grid.js',
    amd([], 'return function () {};'),
  );
  expect(inBase).toMatchObject([{ message: expect.stringContaining('(In adminhtml.)') }]);
  expect(await editor.check(CART_FILE, FAULTY)).toHaveLength(1);

  expect(await editor.check(inTheme, FAULTY)).toEqual([]);
  expect(codes(await editor.check(inTheme, needsGrid))).toEqual(['dependency-missing']);
  expect(codes(await editor.check(SCRIPT, FAULTY))).toEqual(['dependency-missing']);
});

test('applies the baseline and the configuration, and follows their changes', async () => {
  const root = storeWith({ [SCRIPT]: FAULTY });
  const editor = await edit(root);
  expect(codes(await editor.check(SCRIPT))).toEqual(['dependency-missing']);

  await magemix(
    'check',
    '--store',
    root,
    '--baseline',
    path.join(root, 'magemix-baseline.json'),
    '--update-baseline',
  );
  await eventually(() => editor.shown(SCRIPT)).toEqual([]);
  expect(await editor.check(SCRIPT, amd(['Acme_Core/js/absent', 'Acme_Core/js/other']))).toMatchObject([
    { message: expect.stringContaining('Acme_Core/js/other') },
  ]);

  writeFileSync(path.join(root, 'magemix.config.json'), '{ "rules": ');
  await eventually(() => codes(editor.shown(SCRIPT))).toEqual([
    expect.stringMatching(/not checked.*not valid JSON/),
  ]);
  expect(editor.messages).toEqual([expect.stringContaining('magemix.config.json cannot be used')]);
  writeFileSync(path.join(root, 'magemix.config.json'), '{ "rules": { "dependency-missing": "off" } }');
  await eventually(() => editor.shown(SCRIPT)).toEqual([]);
});

test('says why a file is not checked', async () => {
  const root = storeWith(
    { ...config('Acme_Off', { [CART]: {} }), 'packages/loose/registration.php': '<?php' },
    { modules: { Acme_Off: { enabled: false } } },
  );
  const editor = await edit(root);
  expect(codes(await editor.check('app/code/Acme/Off/view/frontend/web/a.js', FAULTY))).toEqual([
    'This file was not checked. Acme_Off is disabled.',
  ]);
  expect(codes(await editor.check('packages/loose/view/frontend/web/a.js', FAULTY))).toEqual([
    `This file was not checked. Its module or theme is not installed in ${root}.`,
  ]);
  expect(await editor.check('Gruntfile.js', FAULTY)).toEqual([]);
});
