import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import path from 'node:path';
import { expect, test } from 'vitest';
import { extractPhrases } from '../../build/shared/phrases.ts';
import { Builder } from '../../build/project/builder.ts';
import { positionAt } from '../../build/shared/diagnostic.ts';
import { makeProject, readTree, writeFiles } from '../support/project.ts';
import { CART, makeShop } from '../types/shop.ts';
import { build, config, npm, open } from './support.ts';

const WEB = 'view/frontend/web/js/';
const bundled = (settings: object = {}) => config({ entries: ['./src/main.ts'], bundle: true, ...settings });
const scriptsIn = (tree: object) =>
  Object.keys(tree).flatMap((file) => /web\/js\/(.*)\.js$/.exec(file)?.[1] ?? []);

test('a file stays apart only if it is shared, loaded later, or may be asked for by its id', async () => {
  const imports = (...names: string[]) =>
    names.map((name) => `import '${name}';`).join('') + 'window.ran = 1;';
  const { tree } = await build({
    ...bundled({
      entries: ['./src/main.ts', './src/other.ts'],
      mixins: [{ id: 'Acme_Test/js/hand', target: 'Acme_Test/js/target' }],
    }),
    'src/main.ts': `${imports('./left', './right', './shared', './other', './target', 'Acme_Test/js/named')} import('./lazy');`,
    'src/other.ts': imports('./shared'),
    'src/left.ts': imports('./diamond'),
    'src/right.ts': imports('./diamond'),
    'src/shared.ts': imports('./below-shared'),
    'src/lazy.ts': imports('./below-lazy'),
    ...Object.fromEntries(
      ['diamond', 'below-shared', 'below-lazy', 'target', 'named'].map((name) => [
        `src/${name}.ts`,
        imports(),
      ]),
    ),
  });
  expect(scriptsIn(tree)).toEqual(['lazy', 'main', 'named', 'other', 'shared', 'target']);
});

const PROGRAM = {
  ...npm('tiny', { 'index.js': 'export const one = 1;' }),
  'src/main.ts': `import $t from 'mage/translate';
    import first, { count, bump, LABEL } from './a/part';
    import * as second from './b/part';
    import { size } from './data.json';
    import text from './card.html?raw';
    import { name } from 'Lab/shop';
    const value = 'main';
    bump();
    export default async () => [value, first(), { ...second }, count, size, text, name(), $t(LABEL), await (await import('./b/util')).later(), window.order.sort()];`,
  'src/a/part.ts': `import { one } from 'tiny'; import translate from 'mage/translate'; import { value as util } from './util';
    const value = 'a'; (window.order ??= []).push(value);
    export let count = one; export const bump = () => void count++; export const LABEL = 'From a constant';
    export default () => [value, util, translate('In a part'), typeof require];`,
  'src/a/util.ts': `export const value = 'a/util';`,
  'src/b/part.ts': `import card from 'text!../card.html'; export { value as util } from './util'; export const value = card; (window.order ??= []).push('b');`,
  'src/b/util.ts': `const NEXT = './next'; export const value = 'b/util'; export const later = async () => (await import(NEXT)).default;`,
  'src/b/next.ts': `export default 'next';`,
  'src/data.json': '{ "size": 3 }',
  'src/card.html': '<p></p>',
};

test.each([false, true])(
  'a bundled program does the same, and keeps its phrases (minify: %s)',
  async (minify) => {
    const files = { 'Lab/shop': 'define({ own: "shop", name() { return this.own; } });' };
    const results = [];
    for (const bundle of [false, true]) {
      const { out, tree } = await build({ ...PROGRAM, ...bundled({ bundle, minify }) });
      const page = await open(out, { files });
      results.push(JSON.parse(JSON.stringify(await (await page.load('Acme_Test/js/main'))())));
      if (!bundle) continue;
      expect(scriptsIn(tree)).toEqual(['b/next', 'b/util', 'main', 'vendor/tiny']);
      expect([...extractPhrases(tree[`${WEB}main.js`]!)].sort()).toEqual(['From a constant', 'In a part']);
    }
    expect(results[0]).toContain('shop');
    expect(results[1]).toEqual(results[0]);
  },
);

test('the bytes of a bundle do not depend on its folder, and its map leads to each part', async () => {
  const { tree } = await build({ ...PROGRAM, ...bundled() });
  expect((await build({ ...PROGRAM, ...bundled() })).tree).toEqual(tree);
  const { line, column } = positionAt(tree[`${WEB}main.js`]!, tree[`${WEB}main.js`]!.indexOf('"In a part"'));
  const place = originalPositionFor(new TraceMap(tree[`${WEB}main.js.map`]!), { line, column: column - 1 });
  expect(place).toMatchObject({ source: 'magemix://Acme_Test/src/a/part.ts', line: 4 });
});

test('a rebuild follows a change to a part, and removes what is no longer apart', async () => {
  const dir = makeProject({
    ...config(),
    'src/main.ts': `export { default } from './part';`,
    'src/part.ts': 'export default "one";',
  });
  const builder = new Builder({ project: dir });
  await builder.build();
  writeFiles(dir, bundled());
  builder.invalidate(path.join(dir, 'requirejs-config.ts'));
  expect((await builder.build()).removed).toContain(`${WEB}part.js`);
  writeFiles(dir, { 'src/part.ts': 'export default "two";' });
  await builder.build();
  expect(readTree(dir)[`${WEB}main.js`]).toContain('"two"');
});

test('a finding in a store is placed in the part that it comes from', async () => {
  const files = (hooks: string) => ({
    ...bundled({ entries: [], mixins: [{ source: './src/main.ts' }] }),
    'src/main.ts': `import { objectMixin } from 'magemix';\nimport { after } from './hooks';\nexport default objectMixin('${CART}', { after });`,
    'src/hooks.ts': hooks,
  });
  for (const hooks of [
    `\nimport 'Shop_Core/js/gone';\nexport const after = {};`,
    `export const after = {\naddItme() {} };`,
  ]) {
    await expect(build(files(hooks), { store: makeShop() })).rejects.toMatchObject({
      problems: [{ file: expect.stringMatching(/hooks\.ts$/), line: 2 }],
    });
  }
});

test('a store tells how to keep the id of a part that a hand-written file asks for', async () => {
  const files = {
    ...bundled(),
    'src/main.ts': `import './part';`,
    'src/part.ts': 'window.ran = 1;',
    'module/view/frontend/web/js/old.js': `define(['Acme_Test/js/part'], function () {});`,
  };
  await expect(build(files, { store: makeShop() })).rejects.toThrow('List ./src/part.ts under "entries"');
});
