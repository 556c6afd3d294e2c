import { expect, test } from 'vitest';
import { build, errorsOf, MAIN, npm, open, run } from './support.ts';

const UMD = `(function (root, factory) {
  if (typeof define === 'function' && define.amd) define(['jquery'], factory);
  else if (typeof module === 'object') module.exports = factory(require('jquery'));
})(this, function ($) { $.fn.fromUmd = 'umd'; return $; });`;

test('ESM, CommonJS, UMD, global and side-effect packages run, on the jQuery of the page', async () => {
  const { value, tree, warnings, page } = await run({
    ...npm('esm', {
      'index.js': `export const used = 'esm'; export const unused = 'SHAKEN'; export default 1;`,
    }),
    ...npm('@scope/cjs', {
      'index.js': `exports.env = [process.env.NODE_ENV, process.env.DEBUG ?? 'unset', global === window];`,
    }),
    ...npm('babel', {
      'index.js': `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 'babel';`,
    }),
    ...npm('umd', { 'index.js': UMD }, { dependencies: { jquery: '*' } }),
    ...npm('jquery', { 'index.js': 'throw new Error("a second jQuery");' }),
    ...npm('effect', {
      'index.js': `import './look.css'; window.effect = 'effect';`,
      'look.css': 'a { color: red }',
    }),
    ...npm('whole', { 'index.js': 'export const a = 1, b = 2;' }),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { paths: { other: ['./node_modules/whole/index.js'] } },
    }),
    'src/main.ts': `import $ from 'jquery'; import one, { used } from 'esm'; import { env } from '@scope/cjs';
      import babel from 'babel'; import umd from 'umd'; import 'effect'; import * as whole from 'whole'; import { b } from 'other';
      export default [one, used, env, babel, umd === $, $.fn.fromUmd, window.effect, { ...whole }, b];`,
  });
  expect(value).toEqual([
    1,
    'esm',
    ['production', 'unset', true],
    'babel',
    true,
    'umd',
    'effect',
    { a: 1, b: 2 },
    2,
  ]);
  expect(
    Object.entries(tree).filter(([name, text]) => name.endsWith('.js') && text.includes('SHAKEN')),
  ).toEqual([]);
  expect(warnings).toMatchObject([{ file: expect.stringContaining('look.css') }]);
  expect(page.logs).toEqual([]);
});

test('a plugin that takes jQuery from window waits for it', async () => {
  const { value } = await run({
    ...npm('old', { 'index.js': '(function ($) { $.fn.old = 1; })(jQuery);' }),
    'src/main.ts': `import 'old'; export default window.jQuery.fn.old;`,
  });
  expect(value).toBe(1);
});

test('two packages share one copy of their common code, also when one is loaded late', async () => {
  const { out } = await build({
    ...npm('state', { 'index.js': 'export let n = 0; export const next = () => ++n;' }),
    ...npm('first', { 'index.js': `export { next, n } from 'state';` }),
    ...npm('second', {
      'index.js': `import { next } from 'state'; export default () => next(); export const more = () => import('./more.js');`,
      'more.js': 'export const deep = 9;',
    }),
    'src/main.ts': `import { next, n } from 'first';
      export default async () => { const late = await import('second'); return [next(), late.default(), n, (await late.more()).deep]; };`,
  });
  expect([...(await (await (await open(out)).load(MAIN))())]).toEqual([1, 2, 2, 9]);
});

test('"using" works with nothing installed', async () => {
  const { value } = await run({
    'src/main.ts': `const log: string[] = [];
      { using a = { [Symbol.dispose ?? Symbol.for('Symbol.dispose')]: () => log.push('end') }; log.push('body'); }
      export default log;`,
  });
  expect(value).toEqual(['body', 'end']);
});

test('a name that a package lacks is reported at the import', async () => {
  const errors = await errorsOf({
    ...npm('esm', { 'index.js': 'export const a = 1;' }),
    'src/main.ts': `\nimport { a, b } from 'esm';\nexport default [a, b];`,
  });
  expect(errors).toMatchObject([
    { file: expect.stringMatching(/main\.ts$/), line: 2, message: '"esm" has no export "b".' },
  ]);
});

test('a package that needs Node is reported in its own file', async () => {
  const errors = await errorsOf({
    ...npm('server', { 'index.js': `module.exports = require('fs');` }),
    'src/main.ts': `import 'server';`,
  });
  expect(errors).toMatchObject([
    { file: expect.stringMatching(/server.index\.js$/), line: 1, fix: expect.any(String) },
  ]);
});
