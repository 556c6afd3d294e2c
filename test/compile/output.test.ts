import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { positionAt } from '../../build/shared/diagnostic.ts';
import { buildProject, makeProject, readTree } from '../support/project.ts';
import { build, config, npm } from './support.ts';

test.each([false, true])('source maps lead to the TypeScript line (minify: %s)', async (minify) => {
  const lines = [
    `import $t from 'mage/translate';`,
    'interface Gone {',
    '  a: string;',
    '}',
    'export function first(a: Gone) {',
    '  window.markFive($t(`Hi`), `a${`b${a}`}`);',
    '}',
    'export default () => {',
    '  window.markEight(/[/]/);',
    '};',
  ];
  const { tree } = await build({ 'src/main.ts': lines.join('\r\n') }, { minify });
  const code = tree['view/frontend/web/js/main.js']!;
  const map = new TraceMap(tree['view/frontend/web/js/main.js.map']!);
  for (const mark of ['markFive', 'markEight']) {
    const { line, column } = positionAt(code, code.indexOf(mark));
    expect(originalPositionFor(map, { line, column: column - 1 })).toMatchObject({
      source: 'magemix://Acme_Test/src/main.ts',
      line: lines.findIndex((each) => each.includes(mark)) + 1,
    });
  }
});

test('the bytes do not depend on the folder, a link to it, where packages are hoisted, or line endings', async () => {
  const sources = {
    ...config(),
    'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./src/*'] } } }),
    'src/card.html': '<p>\n</p>\n',
    'src/part.ts': '/**\n * Kept.\n */\nexport default `a\nb`;\n',
    'src/main.ts': `import part from '@/part';\nimport a from 'a';\nimport b from 'b';\nimport card from 'text!./card.html';
      import { objectMixin } from 'magemix';\nexport default () => { using c = a; return [part, b, card, objectMixin]; };\n`,
  };
  const packages = {
    ...npm('a', { 'index.js': `module.exports = [require('common'), require('jquery')];` }),
    ...npm('b', { 'index.js': `module.exports = require('common');` }),
    ...npm('common', { 'index.js': 'module.exports = {};' }),
  };
  const { tree, dir } = await build({ ...sources, ...packages });
  const moved = Object.entries(sources).map(([name, text]) => [
    `deep/er/${name}`,
    String(text).replaceAll('\n', '\r\n'),
  ]);
  const other = makeProject({ ...Object.fromEntries(moved), ...packages });
  symlinkSync(path.join(other, 'deep/er'), path.join(other, 'link'), 'junction');
  await buildProject(path.join(other, 'link'), { out: path.join(other, 'out') });

  expect(readTree(path.join(other, 'out'))).toEqual(tree);
  expect(JSON.stringify(tree)).not.toContain(path.basename(dir));
});
