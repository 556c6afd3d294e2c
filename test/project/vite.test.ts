import path from 'node:path';
import { build as viteBuild, type InlineConfig, type Rolldown } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { magemix } from '../../build/project/vite/plugin.ts';
import { build, config, MAIN, npm, open } from '../compile/support.ts';
import { makeProject, readTree, writeFiles } from '../support/project.ts';

function vite(root: string, { plugins = [], ...rest }: InlineConfig = {}) {
  return viteBuild({
    root,
    configFile: false,
    logLevel: 'silent',
    build: { outDir: 'vite' },
    ...rest,
    plugins: [...plugins, magemix()],
  });
}

test('gives the same bytes as the command, and empties nothing', async () => {
  const { dir, tree } = await build({
    ...npm('pkg', { 'index.js': 'module.exports = 1;' }),
    'vite/keep.txt': 'mine',
    'src/data.json': '[1]',
    'src/card.html': '<p>',
    'src/late.js': 'export const late = () => import("mage/url");',
    'src/main.ts': `import { objectMixin } from 'magemix'; import pkg from 'pkg'; import data from './data.json';\r
      import raw from './card.html?raw'; import text from 'text!./card.html';
      enum Kind { A }
      export default (id: string) => [objectMixin, pkg, data, raw, text, Kind.A, import('./late'), import(id), process.env.NODE_ENV];`,
  });
  await vite(dir, { build: { outDir: 'vite', emptyOutDir: true } });
  expect(readTree(path.join(dir, 'vite'))).toEqual({ ...tree, 'keep.txt': 'mine' });
});

test('applies aliases, define and other plugins', async () => {
  const dir = makeProject({
    ...config(),
    ...npm('real', { 'index.js': 'export default "package";' }),
    'src/part.ts': 'export default "BEFORE" as string;',
    'src/main.ts': `import part from '~/part'; import made from 'virtual:made'; import pkg from 'nickname';
      export default [part, made, pkg, __VERSION__, import.meta.env.BASE_URL];`,
  });
  await vite(dir, {
    resolve: { alias: { '~': path.join(dir, 'src'), nickname: 'real' } },
    define: { __VERSION__: '"1.0"' },
    plugins: [
      {
        name: 'other',
        resolveId: (id) => (id === 'virtual:made' ? `\0${id}` : null),
        load: (id) => (id === '\0virtual:made' ? 'export default "made";' : null),
        transform: (code) => (code.includes('BEFORE') ? code.replace('BEFORE', 'after') : null),
      },
    ],
  });
  expect([...(await (await open(path.join(dir, 'vite'))).load(MAIN))]).toEqual([
    'after',
    'made',
    'package',
    '1.0',
    '/',
  ]);
});

test.each(['await 1;', 'const a = ;'])('fails with the place and the fix for %s', async (fault) => {
  const dir = makeProject({ ...config(), 'src/main.ts': `type Gone = 1;\n${fault}` });
  await expect(vite(dir)).rejects.toThrow(/main\.ts:2:[^]*> 2 \|[^]*Fix:/);
});

test('--watch rebuilds, and recovers from an error', async () => {
  const dir = makeProject({ ...config(), 'src/main.ts': 'export default "first";' });
  const watcher = (await vite(dir, { build: { watch: {} } })) as Rolldown.RolldownWatcher;
  onTestFinished(() => watcher.close());
  const events: string[] = [];
  watcher.on('event', ({ code }) => void events.push(code));
  const until = (check: () => void) => vi.waitFor(check, { timeout: 15_000 });
  const main = () => readTree(dir)['view/frontend/web/js/main.js'];

  await until(() => expect(events).toContain('END'));
  expect(main()).toContain('first');
  writeFiles(dir, { 'src/main.ts': 'await 1;' });
  await until(() => expect(events.slice(-2)).toEqual(['ERROR', 'END']));
  writeFiles(dir, { 'src/main.ts': 'export default "second";' });
  await until(() => expect(main()).toContain('second'));

  events.length = 0;
  writeFiles(dir, { 'src/main.ts': `import './later';` });
  await until(() => expect(events.slice(-2)).toEqual(['ERROR', 'END']));
  writeFiles(dir, { 'src/later.ts': '' });
  await until(() => expect(main()).toContain('later'));
});
