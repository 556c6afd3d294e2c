import path from 'node:path';
import { build as viteBuild } from 'vite';
import { expect, test } from 'vitest';
import { magemix } from '../../build/project/vite/plugin.ts';
import { buildProject, input, makeProject, readTree } from '../support/project.ts';
import { build, config, errorsOf, run } from './support.ts';

const TEXT = 'It’s 50 € – today';
const legacy = (before: string, after: string) =>
  Buffer.from(`${before}It\x92s 50 \x80 \x96 today${after}`, 'latin1');

test('Windows-1252 keeps its characters in every kind of file, and each file gets a warning', async () => {
  const { dir, value, warnings, tree } = await run({
    'requirejs-config.ts': legacy(
      "export default { module: 'Acme_Test', entries: ['./src/main.ts'], config: { a: { text: '",
      "' } } };",
    ),
    'src/card.html': input('windows-1252.html'),
    'src/raw.txt': legacy('', ''),
    'src/data.json': legacy('"', '"'),
    'src/main.ts': legacy(
      "import card from 'text!./card.html'; import raw from './raw.txt?raw'; import data from './data.json';\nexport default [card, raw, data, '",
      "'];",
    ),
  });
  expect(value).toEqual([expect.stringContaining(TEXT), TEXT, TEXT, TEXT]);
  const merged = new Function(`${tree['view/frontend/requirejs-config.js']}; return config;`)();
  expect(merged.config.a.text).toBe(TEXT);
  expect(warnings.map(({ file }) => path.basename(file)).sort()).toEqual([
    'card.html',
    'data.json',
    'main.ts',
    'raw.txt',
    'requirejs-config.ts',
  ]);

  await viteBuild({
    root: dir,
    configFile: false,
    logLevel: 'silent',
    plugins: [magemix({ out: 'vite', store: false })],
  });
  expect(readTree(path.join(dir, 'vite'))).toEqual(tree);
});

test('another code page gets a warning that names the file', async () => {
  const { dir, warnings } = await build({
    'src/card.html': input('windows-1251.html'),
    'src/main.ts': "export { default } from 'text!./card.html';",
  });
  expect(warnings).toMatchObject([
    { file: path.join(dir, 'src/card.html'), line: 1, fix: 'Save it as UTF-8.' },
  ]);
});

test('import = require is an AMD dependency', async () => {
  const { value, tree } = await run({
    'src/url.ts': input('import-equals.ts'),
    'src/part.ts': "export import again=require(\n'./url'\n)\nimport type Unused = require('nowhere');",
    'src/main.ts': `import { again } from './part'; // import no = require('comment');
      export default [again(), "import no = require('text')"];`,
  });
  expect(tree['view/frontend/web/js/url.js']).toContain('define(["mage/url"]');
  expect(value).toEqual([expect.stringMatching(/checkout$/), "import no = require('text')"]);
  expect(
    await errorsOf({ 'src/main.ts': "\nimport a = require('./gone');\nexport default a;" }),
  ).toMatchObject([{ line: 2, column: 20 }]);
});

test.each(['C# work', 'what?'])('tsconfig paths work below a folder named %s', async (folder) => {
  const files = {
    ...config(),
    'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./src/*'] } } }),
    'src/part.ts': 'export default 1;',
    'src/main.ts': "export { default } from '@/part';",
  };
  const dir = makeProject(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/a/${name}`, text])),
  );
  const { out } = await buildProject(path.join(dir, folder, 'a'));
  expect(readTree(out)['view/frontend/web/js/main.js']).toContain('"Acme_Test/js/part"');
});
