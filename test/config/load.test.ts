import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { loadProject } from '../../build/config/load.ts';
import { UsageError } from '../../build/shared/errors.ts';
import { folder, problemsOf } from './projects.ts';

const FILE = 'requirejs-config.ts';
const PLAIN = `import { defineConfig, type UserConfig } from 'magemix/config';
const config: UserConfig = { module: 'Acme_Fix', config: { a: 'café' } };
export default defineConfig(config);
`;

const load = (files: Record<string, string | Buffer>) => loadProject(folder(files));

test('fills in defaults and sorts options into areas', async () => {
  const root = folder({
    'src/a.ts': '',
    [FILE]: `export default {
      module: 'Acme_Fix',
      mixins: [{ source: '.\\\\src\\\\a.ts' }, { id: 'Acme_Fix/js/b', target: 't', area: 'base' }],
      disable: [{ target: 't', mixin: 'Other_A/js/m' }],
      widgets: { badge: './src/a.ts' },
      entries: [{ source: 'src/a.ts', area: 'adminhtml' }],
      map: { '*': { a: 'b' } },
      deps: ['domReady!', 'https://cdn.test/a.js'],
      external: ['lib/'],
      areas: { frontend: { map: { '*': { c: 'd' } }, deps: ['e'] }, base: { paths: { f: ['//cdn.test/f', 'g'] } } },
    };`,
  });
  const source = path.join(root, 'src/a.ts');
  const lists = { optional: false, replaces: [], appliedAfter: [], appliedBefore: [] };
  expect(await loadProject(path.relative('.', root))).toEqual({
    root,
    configFile: path.join(root, FILE),
    configInputs: [path.join(root, FILE)],
    module: 'Acme_Fix',
    mixins: [
      { source, targets: [], area: 'frontend', ...lists },
      { id: 'Acme_Fix/js/b', targets: ['t'], area: 'base', ...lists },
    ],
    disable: [{ target: 't', mixin: 'Other_A/js/m', area: 'frontend' }],
    widgets: [{ name: 'badge', source, area: 'frontend' }],
    entries: [{ source, area: 'adminhtml' }],
    loader: {
      base: { paths: { f: ['//cdn.test/f', 'g'] } },
      frontend: { map: { '*': { a: 'b', c: 'd' } }, deps: ['domReady!', 'https://cdn.test/a.js', 'e'] },
      adminhtml: {},
    },
    ids: {},
    sequence: [],
    external: ['lib/'],
    bundle: false,
    minify: false,
    sourcemap: true,
  });
});

test.each(['.', 'absent'])('points to init when %s has no configuration', async (name) => {
  const error = await loadProject(path.join(folder({}), name)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toContain('magemix init');
});

test.each([
  ['a BOM and CRLF', Buffer.from(`\ufeff${PLAIN.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['Latin-1', Buffer.from(PLAIN, 'latin1')],
])('reads %s, also in an imported file', async (_, bytes) => {
  const imported = { [FILE]: `export { default } from './real.ts';`, 'real.ts': bytes };
  for (const files of [{ [FILE]: bytes }, imported]) {
    expect((await load(files)).loader.frontend.config).toEqual({ a: 'café' });
  }
});

test('imports local files, packages and Node modules, each with its own import.meta', async () => {
  const root = folder({
    [FILE]: `import { defineConfig } from 'magemix/config';
      import { basename } from 'node:path';
      import cjs from 'cjs';
      import { esm } from 'esm';
      import data from './data.json' with { type: 'json' };
      import old from './old.cjs';
      import { here } from './lib/here';
      const { late } = await import('./late.js');
      export default defineConfig({
        module: data.name,
        config: { a: [cjs, esm, old, basename(here), late, import.meta.url] },
      });`,
    'data.json': '\ufeff{ "name": "Acme_Json" }',
    'old.cjs': `module.exports = require('path').posix.sep + require('cjs');`,
    'late.ts': 'export const late: number = 1;',
    'lib/here.ts': 'export const here: string = import.meta.dirname;',
    'node_modules/cjs/index.js': `module.exports = require('path').basename(__dirname);`,
    'node_modules/esm/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
    'node_modules/esm/main.js': `export const esm = 'esm';`,
  });
  const project = await loadProject(root);
  expect(project.module).toBe('Acme_Json');
  expect(project.loader.frontend.config).toEqual({
    a: ['cjs', 'esm', '/cjs', 'lib', 1, pathToFileURL(project.configFile).href],
  });
  expect(project.configInputs.map((file) => path.basename(file)).sort()).toEqual([
    'data.json',
    'here.ts',
    'late.ts',
    'old.cjs',
    FILE,
  ]);
});

test.each([
  ['imports', `import name from './name.json';`],
  [
    'reads',
    `import fs from 'fs'; const name = JSON.parse(fs.readFileSync(import.meta.dirname + '/name.json', 'utf8'));`,
  ],
])('sees a change in a file that it %s', async (_, head) => {
  const root = folder({ [FILE]: `${head} export default { module: name };`, 'name.json': '"Acme_One"' });
  expect((await loadProject(root)).module).toBe('Acme_One');
  writeFileSync(path.join(root, 'name.json'), '"Acme_Two"');
  expect((await loadProject(root)).module).toBe('Acme_Two');
});

test('ignores a broken tsconfig.json', async () => {
  const files = { 'tsconfig.json': '{ "extends": "absent/tsconfig.json" }', 'real.ts': PLAIN };
  expect((await load({ ...files, [FILE]: PLAIN })).module).toBe('Acme_Fix');
  expect((await load({ ...files, [FILE]: `export { default } from './real.ts';` })).module).toBe('Acme_Fix');
});

describe('gives the file and line of', () => {
  const types = '// é😀\ninterface A {\n  a: 1;\n}\n';
  const importer = `import a from './a.ts';\nexport default a;`;
  test.each<[string, Record<string, string>, string, number | undefined, RegExp]>([
    ['a syntax error', { [FILE]: `${types}export default { a b };` }, FILE, 5, /Expected/],
    ['an imported syntax error', { [FILE]: importer, 'a.ts': `${types}let = = 1;` }, 'a.ts', 5, /Unexpected/],
    ['a throw', { [FILE]: `${types}throw new Error('no key');` }, FILE, 5, /threw Error: no key/],
    [
      'an imported throw',
      { [FILE]: importer, 'a.ts': `${types}export default absent();` },
      'a.ts',
      5,
      /absent is not/,
    ],
    ['a thrown string', { [FILE]: `throw 'up';` }, FILE, undefined, /threw 'up'/],
    ['a missing import', { [FILE]: types + importer }, FILE, 5, /Cannot find '.\/a.ts'/],
    [
      'a missing export',
      { [FILE]: types + importer, 'a.ts': 'export {};' },
      FILE,
      5,
      /"default" is not exported/,
    ],
    [
      'a wrong name',
      { [FILE]: `${types}import { a } from 'magemix/config';\na();` },
      FILE,
      5,
      /'magemix\/config' does not/,
    ],
    [
      'broken JSON',
      { [FILE]: `export { default } from './a.json';`, 'a.json': '{\n"a" 1}' },
      'a.json',
      2,
      /expected/i,
    ],
    ['an empty file', { [FILE]: '' }, FILE, undefined, /no default export/],
    ['a pasted requirejs-config.js', { [FILE]: 'var config = {};' }, FILE, undefined, /no default export/],
    ['CommonJS', { [FILE]: `${types}module.exports = {};` }, FILE, 5, /module is not defined/],
  ])('%s', async (_, files, file, line, message) => {
    const problems = await problemsOf(() => load(files));
    expect(problems.map((each) => [path.basename(each.file!), each.line])).toEqual([[file, line]]);
    expect(problems[0]!.message).toMatch(message);
  });
});
