import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { openChecker } from '../../build/check/api.ts';
import { checkStore } from '../../build/check/index.ts';
import { customFilesOf } from '../../build/store/across/graph/index.ts';
import { openStore } from '../../build/store/index.ts';
import { makeTree, pathInStore } from '../support/store.ts';
import { amd, CART, config, LIB_WEB, mixin, MIXIN, scripts, SOUND } from './support.ts';

const MIXIN_FILE = 'app/code/Acme/Fix/view/base/web/js/mixin.js';
const CONFIG_FILE = 'app/code/Acme/Fix/view/frontend/requirejs-config.js';
const codes = (checker: ReturnType<typeof openChecker>) => checker.check().map(({ code }) => code);

test('unsaved text counts until it is taken off, and the disk is left alone', () => {
  const root = makeTree(SOUND);
  const checker = openChecker(root);
  expect(checker.check()).toEqual([]);
  checker.setText(MIXIN_FILE, mixin(['Acme_Core/js/gone']));
  expect(checker.check()).toMatchObject([
    { code: 'dependency-missing', file: MIXIN_FILE, line: 1, column: 10, endColumn: 27 },
  ]);
  expect(readFileSync(path.join(root, MIXIN_FILE), 'utf8')).toBe(mixin());
  checker.setText(path.join(root, MIXIN_FILE), undefined);
  expect(checker.check()).toEqual([]);
});

test('a file that exists only as unsaved text is found', () => {
  const checker = openChecker(makeTree({ ...SOUND, [MIXIN_FILE]: mixin(['Acme_Core/js/new/part']) }));
  expect(codes(checker)).toEqual(['dependency-missing']);
  checker.setText('app/code/Acme/Core/view/frontend/web/js/new/part.js', amd());
  expect(codes(checker)).toEqual([]);
});

test('an edit to the configuration counts, and the modules keep the order of config.php', () => {
  const off = config('Acme_Off', { [CART]: { [MIXIN]: false } });
  const modules = { Acme_Off: {}, Acme_Fix: {}, Acme_Core: {} };
  const checker = openChecker(makeTree({ ...SOUND, ...off }, { modules }));
  expect(codes(checker)).toEqual(['disable-too-early']);
  checker.setText(CONFIG_FILE, `// Edited.\n${SOUND['Acme_Fix/view/frontend/requirejs-config.js']}`);
  expect(codes(checker)).toEqual(['disable-too-early']);
  checker.setText(CONFIG_FILE, 'var config = {');
  expect(codes(checker)).toContain('config-invalid');
});

test('reload reads the disk again, and keeps unsaved text', () => {
  const root = makeTree(SOUND);
  const checker = openChecker(root);
  checker.setText(MIXIN_FILE, mixin(['Acme_Core/js/part']));
  expect(codes(checker)).toEqual(['dependency-missing']);
  writeFileSync(path.join(root, 'app/code/Acme/Core/view/base/web/js/part.js'), amd());
  rmSync(path.join(root, MIXIN_FILE));
  checker.reload();
  expect(codes(checker)).toEqual([]);
});

test('text past the size limit is reported, and so is its end', () => {
  const checker = openChecker(makeTree(SOUND));
  checker.check();
  checker.setText(MIXIN_FILE, ' '.repeat(6_000_000));
  expect(JSON.stringify(checker.check())).toContain('over the limit of 5 MB');
  checker.setText(MIXIN_FILE, mixin());
  expect(checker.check()).toEqual([]);
});

test('a caller cannot change a later result', () => {
  const checker = openChecker(makeTree({ ...SOUND, [MIXIN_FILE]: mixin(['Acme_Core/js/gone']) }));
  const [finding] = checker.check();
  finding!.subject.push('changed');
  finding!.pages.push('changed');
  expect(JSON.stringify(checker.check())).not.toContain('changed');
});

test('a call that cannot be used is refused with its cause', () => {
  const root = makeTree(SOUND);
  expect(() => openChecker(path.join(root, 'gone'))).toThrow('There is no folder');
  expect(() => openChecker(root, { area: 'admin' as never })).toThrow('There is no area "admin"');
  expect(() => openChecker(root, { theme: 'Acme/gone' })).toThrow('There is no frontend theme "Acme/gone"');
  expect(() => openChecker(root).setText(MIXIN_FILE, 1 as never)).toThrow('must be a string');
});

const script = (id: string) => Object.keys(scripts({ [id]: '' }))[0]!;
const layout = (body: string) => `<page><body>${body}</body></page>`;
const wrap = (name: string) =>
  amd(
    [],
    `return function (t) { var o = t.${name}; t.${name} = function () { return o.call(this); }; return t; };`,
  );

/** Each file with texts whose faults show in other files. */
const VERSIONS: [file: string, texts: string[]][] = [
  [
    script(CART),
    [
      amd([], 'return { add: function () {} };'),
      amd(['Acme_Core/js/part'], 'return arguments[0];'),
      'define(',
      '',
    ],
  ],
  [
    script('Acme_Core/js/part'),
    [
      amd([], 'return { drop: function () {} };'),
      amd([CART]),
      amd(['Acme_Core/js/gone']),
      'window.shared = 1;',
    ],
  ],
  [
    script(MIXIN),
    [wrap('add'), wrap('drop'), amd([], 'return function (t) {};'), mixin(['Acme_Core/js/part'])],
  ],
  [
    script('Acme_Fix/js/later'),
    [wrap('add'), amd([], 'return function (t) { t.add = function () { shared(); }; return t; };')],
  ],
  [
    script('Acme_Fix/js/page'),
    [amd([CART], 'shared.run();'), `// magemix-ignore name-undeclared: set later\nshared.run();`, amd()],
  ],
  [
    'Acme_Fix/view/frontend/templates/a.phtml',
    [
      '<script>require(["Acme_Fix/js/page"]);</script>',
      `<script>var shared = {}; require(["${CART}"], function (cart) { cart.add(); });</script>`,
      `<div data-mage-init='{"Acme_Fix/js/gone": {}}'></div>`,
      '',
    ],
  ],
  [
    'Acme_Fix/view/frontend/layout/default.xml',
    [layout('<block name="a" template="Acme_Fix::a.phtml"/>'), layout(''), '<page>'],
  ],
];

test('after any edits, the findings are those of a fresh check', async () => {
  const files = Object.fromEntries(VERSIONS.map(([file, [first]]) => [file, first!]));
  const root = makeTree({
    ...LIB_WEB,
    ...files,
    ...config('Acme_Fix', { [CART]: { [MIXIN]: true, 'Acme_Fix/js/later': true } }),
  });
  const checker = openChecker(root);
  const seen = new Set<string>();
  for (const [which, version] of await fc.sample(
    fc.noBias(fc.tuple(fc.nat(VERSIONS.length - 1), fc.nat(11))),
    { seed: 1, numRuns: 80 },
  )) {
    const [name, texts] = VERSIONS[which]!;
    const [file, text] = [path.join(root, pathInStore(name)), texts[version % texts.length]!];
    checker.setText(file, text);
    const findings = checker.check();
    writeFileSync(file, text);
    expect(findings).toEqual(checkStore(openStore(root).view()));
    for (const { code } of findings) seen.add(code);
  }
  expect(seen.size).toBeGreaterThan(6);
});

test.skipIf(!process.env.MAGENTO_ROOT)(
  'so they are on a real tree (skipped without MAGENTO_ROOT)',
  async () => {
    const store = openStore(process.env.MAGENTO_ROOT!);
    const view = store.view();
    const { code, markup } = customFilesOf(view);
    const mixed = [...view.targets].flatMap(([target, mixins]) => [target, ...mixins.map(({ id }) => id)]);
    const files = [...code, ...markup, ...mixed.flatMap((id) => view.resolve(id).file ?? [])];
    const [checker, fresh] = [openChecker(store.root), openChecker(store.root)];
    const before = checker.check();
    for (const [which, from] of await fc.sample(
      fc.noBias(fc.tuple(fc.nat(files.length - 1), fc.nat(files.length - 1))),
      { seed: 1, numRuns: 20 },
    )) {
      for (const each of [checker, fresh]) each.setText(files[which]!, store.read(files[from]!));
      checker.check();
    }
    expect(checker.check()).not.toEqual(before);
    expect(checker.check()).toEqual(fresh.check());
  },
  120_000,
);
