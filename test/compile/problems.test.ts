import { expect, test } from 'vitest';
import type { Diagnostic } from '../../build/shared/diagnostic.ts';
import { formatDiagnostic } from '../../build/shared/format-diagnostic.ts';
import { build, config, errorsOf, npm, type Files } from './support.ts';

const MIXIN = config({ mixins: [{ source: './src/main.ts', target: 'Magento_Ui/js/lib/core/collection' }] });
const HELPED = config({ mixins: [{ source: './src/main.ts' }] });
const PLAIN = 'export default (target: unknown) => target;';
const OTHER = { 'src/other.ts': 'export const value = 1;' };
const helper = (rest: string) =>
  `import { objectMixin } from 'magemix'; export default objectMixin(${rest});`;

/** The fault is on line 2 of `src/main.ts`. */
type Case = [message: string, source: string, files?: Files];

function printed(problems: Diagnostic[]): string {
  return problems.map((each) => formatDiagnostic(each, 'error', false)).join('\n');
}

/** Exactly one problem, with its place, frame and fix. */
function report(message: string, file = 'main.ts', line = 2): RegExp {
  const place = `^error .*\\b${file}:${line}\\b`;
  const rest = '(?:(?!\nerror )[^])*';
  return new RegExp(`${place}.*${message}${rest}\n> ${line} \\|${rest}\n  Fix: .+$`);
}

test.each<Case>([
  ['Top-level await', 'await fetch("a");'],
  ['Top-level await', 'for await (const a of []) a;'],
  ['import.meta', 'export default import.meta.url;'],
  ['decorators', 'export class A { @window.a b() {} }'],
  ['Unexpected token', 'const a = ;'],
  ['already been declared', 'let a; let a;'],
  ['missing', 'export { missing };'],
  ['default', 'export default 1; export default 2;'],
  ['runs text as code', 'window.eval("1");'],
  ['runs text as code', 'new Function("1");'],
  ['runs text as code', 'setTimeout("go()");'],
  ['AMD module already', 'define([], () => 1);'],
  ['no "module"', 'module.exports = 1;'],
  ['process.env', 'export default process.env.KEY;'],
  ['cannot tell which files', 'import(`./${window.name}.ts`);'],
  ['primitive', 'export default 1; export const a = 1;'],
  ['would overwrite', 'export default { a: 1 }; export const a = 2;'],
  [
    'would overwrite',
    `import C from 'uiComponent'; export const defaults = {}; export default C.extend({ defaults });`,
  ],
  ['no file', `import './none';`],
  ['ends in ".js"', `import 'mage/url.js';`],
  ['part of Node', `import 'node:fs';`],
  ['not installed', `import 'left-pad';`, { 'package.json': '{ "dependencies": { "left-pad": "1" } }' }],
  ['stylesheet', `import './a.css';`, { 'src/a.css': '' }],
  ['not a script', `import './a.html';`, { 'src/a.html': '' }],
  ['no export "valeu"', `import { valeu } from './other'; valeu();`, OTHER],
  ['no default export', `import other from './other'; other();`, OTHER],
  ['import each other', `import './main';`],
  ['its own target', `import 'Magento_Ui/js/lib/core/collection'; ${PLAIN}`, MIXIN],
  ['its own target', `import 'uiComponent'; ${PLAIN}`, MIXIN],
  [
    'its own target',
    `import 'shop/cart'; ${helper(`'A_B/js/cart', {}`)}`,
    config({ mixins: [{ source: './src/main.ts' }], paths: { shop: 'A_B/js' } }),
  ],
  ['must be a function', 'export default {};', MIXIN],
  ['has no target', PLAIN, HELPED],
  ['an alias', helper(`'uiComponent', {}`), HELPED],
  ['the key "arround"', helper(`'A_B/js/c', { arround: {} }`), HELPED],
  ['not a constant', helper('window.name, {}'), HELPED],
])('error: %s, for %s', async (message, source, files) => {
  expect(printed(await errorsOf({ 'src/main.ts': `type Gone = 1;\n${source}`, ...files }))).toMatch(
    report(message),
  );
});

test.each<Case>([
  ['async callback', `require(['a'], async () => {});`],
  ['async callback', `async function go() {} window.requirejs(['a'], go);`],
  ['async callback', `import load from 'require'; load(['a'], async function () {});`],
  ['throws unless', `export default require('jquery');`],
  ['native class', `import C from 'uiComponent'; export default class extends C {}`],
  ['left to RequireJS', `import 'unheard-of';`],
  ['put together at run time', `import t from 'mage/translate'; t('Hello ' + window.name);`],
  ['returns nothing', 'export default (target: any) => { target.a = 1; };', MIXIN],
  ['a promise', 'export default async (target: any) => target;', MIXIN],
])('warning: %s, for %s', async (message, source, files) => {
  expect(printed((await build({ 'src/main.ts': `type Gone = 1;\n${source}`, ...files })).warnings)).toMatch(
    report(message),
  );
});

test.each<[source: string, files?: Files]>([
  ['export default async () => { await 1; for await (const a of []) a; };'],
  [
    'const define = (a: unknown) => a, module = { exports: 1 }; define(module.exports); window.a.eval("1"); setTimeout(() => 1);',
  ],
  [`require(['a'], () => void (async () => {})(), async () => {}); export default () => require('jquery');`],
  [`export default typeof process === 'object' && process.env.KEY;`],
  ['const a = 1; export default { a }; export { a };'],
  [`import type C from 'uiComponent'; export default (target: C) => (import('uiComponent'), target);`, MIXIN],
  [`import './other';`, { 'src/other.ts': `export default () => import('./main');` }],
  [`import './vendor/own';`, { 'src/vendor/own.ts': '' }],
  [`export default "${'(+'.repeat(2000)}";`],
  [
    `import 'A_B/js/c';`,
    config({
      map: { '*': { 'A_B/js/c': 'Acme_Test/js/main' }, 'Acme_Test/js/main': { 'A_B/js/c': 'A_B/js/c' } },
    }),
  ],
])('no alarm for near miss %#', async (source, files) => {
  expect((await build({ 'src/main.ts': source, ...files })).warnings).toEqual([]);
});

test.each<[message: string, file: string, line: number, files: Files]>([
  ['import each other', 'b.ts', 2, { 'src/main.ts': `import './b';`, 'src/b.ts': `\nimport './main';` }],
  [
    'its own target',
    'b.ts',
    2,
    { ...MIXIN, 'src/main.ts': `import './b'; ${PLAIN}`, 'src/b.ts': `\nimport 'uiCollection';` },
  ],
  ['no default export', 'main.ts', 1, { ...MIXIN, 'src/main.ts': 'export const a = 1;' }],
  ['not valid JSON', 'a.json', 3, { 'src/main.ts': `import './a.json';`, 'src/a.json': '[\n1,\n]\n' }],
  [
    'both become',
    'a.js',
    1,
    { 'src/main.ts': `import './a.mts'; import './a.js';`, 'src/a.mts': '', 'src/a.js': '' },
  ],
  [
    'a bundled package',
    'pkg.ts',
    1,
    {
      ...npm('pkg', { 'index.js': 'window.a = 1;' }),
      'src/main.ts': `import 'pkg'; import './vendor/pkg';`,
      'src/vendor/pkg.ts': '',
    },
  ],
  [
    'a magemix helper',
    'Index.ts',
    1,
    { 'src/main.ts': `import './magemix/Index'; import('magemix');`, 'src/magemix/Index.ts': '' },
  ],
  [
    'ignores case',
    'A.js',
    1,
    { 'src/main.ts': `import './a.mts'; import './A.js';`, 'src/a.mts': '', 'src/A.js': '' },
  ],
])('error: %s, in %s', async (message, file, line, files) => {
  expect(printed(await errorsOf(files))).toMatch(report(message, file, line));
});

test.each(
  [
    ['main.ts', `export default ${'['.repeat(50_000)}${']'.repeat(50_000)};`],
    ['main.ts', `export default ${'window.a + '.repeat(100_000)}1;`],
    ['main.ts', `export default window${'.a()'.repeat(100_000)};`],
    ['a.json', '['.repeat(50_000) + ']'.repeat(50_000)],
  ].map(([name, text]) => ({ name, text })),
)('endless nesting in $name is an error, not a crash', async ({ name, text }) => {
  const errors = await errorsOf({ 'src/main.ts': `import './a.json';`, [`src/${name}`]: text! });
  expect(errors).toMatchObject([
    { file: expect.stringContaining(name!), message: 'This is nested too deeply to compile.' },
  ]);
});

test('a long chain of calls compiles', async () => {
  expect(await errorsOf({ 'src/main.ts': `export default window${'.a()'.repeat(4000)};` })).toEqual([]);
});

test('a broken tsconfig.json is named', async () => {
  const errors = await errorsOf({ 'src/main.ts': '', 'tsconfig.json': '{\n"compilerOptions": oops }' });
  expect(errors).toMatchObject([
    { file: expect.stringMatching(/tsconfig\.json$/), line: 2, fix: expect.any(String) },
  ]);
});

test('a tsconfig.json in UTF-16 is refused, not ignored', async () => {
  const files = { 'src/main.ts': '', 'tsconfig.json': Buffer.from('\ufeff{}', 'utf16le') };
  expect(printed(await errorsOf(files))).toMatch(report('not UTF-8', 'tsconfig.json', 1));
});
