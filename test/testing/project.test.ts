import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { compileProject } from '../../build/testing/site/project.ts';
import { buildProject, makeProject, writeFiles } from '../support/project.ts';
import { makeTree, mixinConfig } from '../support/store.ts';
import { open } from './support.ts';

const TARGET = 'Acme_Core/js/list';
const OWN = 'Acme_Mine/js/mixin';

const adding = (word: string) => `export default (list: string[]): string[] => [...list, '${word}'];`;
const configWith = (entry: object = {}, others: object = {}) =>
  `export default ${JSON.stringify({ module: 'Acme_Mine', mixins: [{ source: './src/mixin.ts', target: TARGET, ...entry }], ...others })};`;

async function loadIn(project: string): Promise<unknown> {
  const storefront = await open({ store: false, project });
  storefront.define(TARGET, () => []);
  return storefront.load(TARGET);
}

test('is compiled in memory, once, and again after a change', async () => {
  const project = makeProject({ 'requirejs-config.ts': configWith(), 'src/mixin.ts': adding('one') });
  expect(await loadIn(project)).toEqual(['one']);
  expect(await compileProject(project)).toBe(await compileProject(project));
  expect(readdirSync(project)).toEqual(['requirejs-config.ts', 'src']);

  writeFiles(project, { 'src/mixin.ts': 'export default (' });
  await expect(loadIn(project)).rejects.toThrow('mixin.ts:1');
  writeFiles(project, { 'src/mixin.ts': adding('two') });
  expect(await loadIn(project)).toEqual(['two']);
  writeFiles(project, { 'requirejs-config.ts': configWith({ area: 'adminhtml' }) });
  expect(await loadIn(project)).toEqual([]);
});

test('outranks an earlier build of it', async () => {
  const project = makeProject({ 'requirejs-config.ts': configWith(), 'src/mixin.ts': adding('old') });
  await buildProject(project);
  writeFiles(project, { 'src/mixin.ts': adding('new') });
  expect(await loadIn(project)).toEqual(['new']);
});

test("is merged in module order, and before the store's themes", async () => {
  const theirs = (module: string, name = module, folder = `${module}/view/frontend`) => ({
    [`${folder}/requirejs-config.js`]: mixinConfig({ [TARGET]: { [`${module}/js/${name}`]: true } }),
    [`${module}/view/base/web/js/${name}.js`]: 'define(() => (list) => list);',
  });
  const store = makeTree(
    {
      'Acme_Core/view/base/web/js/list.js': 'define(() => []);',
      ...theirs('Acme_Early'),
      ...theirs('Zed_Late'),
      ...theirs('Acme_Core', 'theme', 'app/design/frontend/Acme/shop'),
    },
    { themes: { 'frontend/Acme/shop': undefined } },
  );
  async function orderWith(entry: object): Promise<string[]> {
    const project = makeProject({ 'requirejs-config.ts': configWith(entry), 'src/mixin.ts': adding('') });
    const storefront = await open({ store, project });
    await storefront.load(TARGET);
    return storefront.appliedMixins(TARGET).map((id) => path.basename(id));
  }
  expect(await orderWith({})).toEqual(['Acme_Early', 'mixin', 'Zed_Late', 'theme']);
  const after = await orderWith({ appliedAfter: ['Zed_Late/js/Zed_Late'] });
  expect(after).toEqual(['Acme_Early', 'Zed_Late', 'mixin', 'theme']);
});

test('has stack traces that name the TypeScript, even when it is built minified', async () => {
  const project = makeProject({
    'requirejs-config.ts': configWith({}, { minify: true }),
    'src/mixin.ts': "type Unused = 1;\n\nexport default (): never => {\n  throw new Error('no');\n};",
  });
  const error = (await loadIn(project).catch((thrown) => thrown)) as Error;
  expect(error.message).toBe(`The mixin ${OWN} on ${TARGET} threw: Error: no`);
  expect(error.stack!.split('\n')[1]).toContain(`${path.join(project, 'src/mixin.ts')}:4:9`);
});

test("has the test's own line in a stack trace, whether the test calls the page or waits for it", async () => {
  const project = makeProject({
    'requirejs-config.ts': configWith(),
    'src/mixin.ts': "export default () => (): never => {\n  throw new Error('no');\n};",
  });
  const storefront = await open({ store: false, project });
  storefront.define(TARGET, () => []);
  const run = await storefront.load(TARGET);
  const lineOf = ({ stack }: Error) => Number(/project\.test\.ts:(\d+)/.exec(stack!)?.[1]);

  const here = lineOf(new Error());
  const called = await Promise.resolve(0)
    .then(() => run())
    .catch(lineOf);
  const awaited = await storefront.load('absent').then(Number, lineOf);
  expect([called, awaited]).toEqual([here + 2, here + 4]);
});
