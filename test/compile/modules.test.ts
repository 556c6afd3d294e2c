import { expect, test } from 'vitest';
import { build, config, MAIN, open, run } from './support.ts';

const LIB = `export let count = 0; export function bump() { count++; }
  const odd = 'odd'; export { odd as 'a-b' }; export const { x, y: [z] } = { x: 1, y: [2] };`;
const BOTH = `export default function main() { return 'main'; } export const extra = 'extra';`;

test('every form of import and export', async () => {
  const { value } = await run(
    {
      'src/lib.ts': LIB,
      'src/both.ts': BOTH,
      'src/empty.ts': 'export {};',
      'src/barrel.ts': `export * from './lib.js'; export * as inner from './both'; export const x = 'own';
      export { default as renamed } from './both'; export * from 'Other_Lib/js/data';`,
      'src/folder/index.ts': 'export default class { static id = 7; }',
      'src/main.ts': `import { count, bump, 'a-b' as dashed, z } from './lib';
      import * as barrel from './barrel'; import main, { extra } from './both'; import Folder from './folder';
      import * as both from './both'; import * as empty from './empty';
      bump();
      const shadow = (count: number, lib = 1) => count + lib + z;
      export default { count, dashed, shadow: shadow(10), main: main(), extra, id: Folder.id, self: this,
        barrel: [barrel.count, barrel.x, barrel.renamed(), barrel.inner.default(), barrel.inner.extra, barrel.far],
        keys: [Object.keys(both), Object.keys(empty)] };`,
    },
    { files: { 'Other_Lib/js/data': 'define({ far: "far" });' } },
  );
  expect(value).toEqual({
    count: 1,
    dashed: 'odd',
    shadow: 13,
    main: 'main',
    extra: 'extra',
    id: 7,
    barrel: [1, 'own', 'main', 'main', 'extra', 'far'],
    keys: [['default', 'extra'], []],
  });
});

test('a default export can be passed on together with its named ones', async () => {
  const { value } = await run({
    'src/both.ts': BOTH,
    'src/a.ts': `export { default, extra } from './both';`,
    'src/b.ts': `export { default } from './a'; export * from './both';`,
    'src/c.ts': `import main, { extra } from './b'; const Object = 1; export default main; export { extra, Object };`,
    'src/main.ts': `import main, { extra } from './c'; export default [main(), extra];`,
  });
  expect(value).toEqual(['main', 'extra']);
});

test.each([false, true])('multi-line text keeps its value (minify: %s)', async (minify) => {
  const source = 'export default [`a\n  b\n${1}\n`, String.raw`\n\\n\n`, "c\\\n d", `\n${`\n`}`];';
  const page = await open((await build({ 'src/main.ts': source }, { minify })).out);
  expect([...(await page.load(MAIN))]).toEqual(['a\n  b\n1\n', '\n\\n\n', 'c d', '\n\n']);
});

const SHOP = {
  files: {
    'Other_Shop/js/cart': 'define([], function () { return { n: 1, total() { return this.n; } }; });',
    'Other_Shop/js/mixin':
      'define([], function () { return function (cart) { return Object.assign({}, cart, { n: 5 }); }; });',
  },
  config: [`var config = { config: { mixins: { 'Other_Shop/js/cart': { 'Other_Shop/js/mixin': true } } } };`],
};

test('a named import keeps its this, and sees later changes', async () => {
  const { value } = await run(
    {
      'src/main.ts': `import cart, { total } from 'Other_Shop/js/cart';
      const first = total(); cart.total = () => 9; export default [first, total()];`,
    },
    SHOP,
  );
  expect(value).toEqual([5, 9]);
});

test('import() applies mixins, loads local and computed ids on demand, and rejects', async () => {
  const { out } = await build({
    'src/late.ts': BOTH,
    'src/lib.ts': LIB,
    'src/main.ts': `import require from 'require';
      export default async (name: string) => {
        const { default: late, extra } = await import('./late');
        const lib = await import('./lib');
        return [(await import('Other_Shop/js/cart')).total(), (await import('Other_Shop/js/' + name)).default.n,
          late(), extra, { ...lib }.x, 'bump' in lib, await import('Other_Shop/js/none').catch(() => 'rejected'), typeof require];
      };`,
  });
  const page = await open(out, SHOP);
  const main = await page.load(MAIN);
  expect(page.loadedFiles).not.toContain('Acme_Test/js/late.js');
  expect([...(await main('cart'))]).toEqual([5, 5, 'main', 'extra', 1, true, 'rejected', 'function']);
  await expect(page.idle()).rejects.toThrow('Other_Shop/js/none cannot load');
});

test('loader plugins, ?raw, JSON and tsconfig paths', async () => {
  const paths = { '@/*': ['./src/*'], 'lib/*': ['./src/*'], 'Utils/*': ['./src/*'], Typed: ['./typed.d.ts'] };
  const { value } = await run(
    {
      'tsconfig.json': JSON.stringify({ compilerOptions: { paths } }),
      'typed.d.ts': 'export default 0;',
      'src/card.html': '\ufeff<b>é</b>\r\n',
      'src/data.json': '{ "a": [1], "__proto__": 2 }',
      'src/one.ts': 'export default 1;',
      'src/main.ts': `import 'domReady!'; import text from 'text!./card.html'; import same from 'text!@/card.html';
      import raw from './card.html?raw'; import data, { a } from './data.json' with { type: 'json' };
      import b from '@/one'; import c from 'lib/one'; import d from 'Utils/one'; import typed from 'Typed';
      export default [text, same, raw, Object.keys(data), a, b + c + d, typed, process.env.NODE_ENV];`,
    },
    { files: { Typed: 'define([], function () { return "amd"; });' } },
  );
  expect(value).toEqual([...Array(3).fill('<b>é</b>\n'), ['a', '__proto__'], [1], 3, 'amd', 'production']);
});

test('each area gets what it needs, base alone if that needs it', async () => {
  const { tree, out } = await build({
    ...config({
      sourcemap: false,
      mixins: [{ source: './src/front.ts' }],
      entries: [
        { source: './src/admin.ts', area: 'adminhtml' },
        { source: './src/base.ts', area: 'base' },
      ],
    }),
    'src/tools.ts': `export * from 'magemix';`,
    'src/front.ts': `import { objectMixin } from 'magemix'; import two from './two'; import all from './all';
      export default objectMixin('Other_Shop/js/cart', { after: { total: (n: number) => n + two + all } });`,
    'src/admin.ts': `import two from './two'; import all from './all'; export default two + all;`,
    'src/base.ts': `import './all';`,
    'src/two.ts': 'export default 20;',
    'src/all.ts': 'export default 300;',
  });
  const areasOf = (name: string) =>
    Object.keys(tree)
      .filter((file) => file.endsWith(`/${name}.js`))
      .map((file) => file.split('/')[1]);
  expect(['two', 'all', 'tools'].map(areasOf)).toEqual([['adminhtml', 'frontend'], ['base'], []]);
  expect((await (await open(out, SHOP)).load('Other_Shop/js/cart')).total()).toBe(325);
  expect(await (await open(out, { area: 'adminhtml' })).load('Acme_Test/js/admin')).toBe(320);
});

test('a helper and its target are found through re-exports', async () => {
  const { tree } = await build({
    ...config({ mixins: [{ source: './src/main.ts' }] }),
    'src/ids.ts': `export const CART = 'Other_Shop/js/cart';`,
    'src/tools.ts': `export * from 'magemix'; export * from './ids';`,
    'src/main.ts': `import { objectMixin, CART } from './tools'; export default objectMixin(CART, {});`,
  });
  expect(tree['view/frontend/requirejs-config.js']).toContain('Other_Shop/js/cart');
});

test('import() of a file with only named exports gives its value as it is', async () => {
  const { out } = await build({
    'src/lib.ts': LIB,
    'src/main.ts': `export default async () => [await import('./lib'), (await import('./lib')).x];`,
  });
  const page = await open(out, SHOP);
  const [lib, x] = await (await page.load(MAIN))();
  expect(lib).toBe(await page.load('Acme_Test/js/lib'));
  expect(x).toBe(1);
});
