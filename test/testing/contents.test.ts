import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { optionsIn } from '../../build/testing/vitest/working-folder.ts';
import { makeProject } from '../support/project.ts';
import { makeTree, mixinConfig } from '../support/store.ts';
import { open } from './support.ts';

const TARGET = 'Acme_Core/js/list';
const CORE = { 'Acme_Core/view/base/web/js/list.js': 'define(() => []);' };

const below = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const adding = (word: string) => `define(() => (list) => [...list, '${word}']);`;

const handModule = (name: string) => ({
  'etc/module.xml': `<config><module name="${name}"/></config>`,
  'view/frontend/requirejs-config.js': mixinConfig({ [TARGET]: { [`${name}/js/mixin`]: true } }),
  'view/frontend/web/js/mixin.js': adding(name),
});
const handTheme = (name: string) => ({
  'registration.php': `<?php use Magento\\Framework\\Component\\ComponentRegistrar;
    ComponentRegistrar::register(ComponentRegistrar::THEME, 'frontend/${name}', __DIR__);`,
  'theme.xml': '<theme/>',
  'requirejs-config.js': mixinConfig({ [TARGET]: { 'js/mixin': true } }),
  'web/js/mixin.js': adding(name),
  'Acme_Core/web/js/list.js': "define(() => ['themed']);",
});
const project = (naming: object, source: string) => ({
  'requirejs-config.ts': `export default ${JSON.stringify({ ...naming, mixins: [{ source: './src/mixin.ts', target: TARGET }] })};`,
  'src/mixin.ts': source,
});
const typed = (word: string) => `export default (list: string[]): string[] => [...list, '${word}'];`;

/** As the `storefront` fixture opens it. */
async function loadIn(folder: string, testFile = 'test/a.test.ts', given = {}): Promise<unknown> {
  vi.stubEnv('MAGENTO_ROOT', '');
  onTestFinished(() => void vi.unstubAllEnvs());
  const storefront = await open({ ...optionsIn(folder, path.join(folder, testFile), given), ...given });
  if (!storefront.view.findFile(`${TARGET}.js`)) storefront.define(TARGET, () => []);
  return storefront.load(TARGET);
}

test('the working folder may be a hand-written module or theme, or hold several', async () => {
  expect(await loadIn(makeProject(handModule('Acme_Hand')))).toEqual(['Acme_Hand']);
  expect(await loadIn(makeProject(handTheme('Acme/hand')))).toEqual(['themed', 'Acme/hand']);
  const several = makeProject({
    ...below('one/src', handModule('Acme_One')),
    ...below('two', project({ module: 'Acme_Two' }, typed('two'))),
  });
  expect(await loadIn(several)).toEqual(['Acme_One', 'two']);
  expect(await loadIn(makeProject({}))).toEqual([]);
});

test('a test that names its modules gets no others from the working folder', async () => {
  const modules = { Acme_Named: makeProject(handModule('Acme_Named')) };
  expect(await loadIn(makeProject(handModule('Acme_Hand')), undefined, { modules })).toEqual(['Acme_Named']);
});

test("at a store's root, each test has the store and all of its projects, under its own theme", async () => {
  const store = makeTree({
    ...CORE,
    'bin/magento': '',
    ...below(
      'app/code/Acme/One',
      project(
        { module: 'Acme_One' },
        `import word from 'Acme_Two/js/word';
      export default (list: string[]): string[] => [...list, word];`,
      ),
    ),
    'app/code/Acme/Two/requirejs-config.ts':
      "export default { module: 'Acme_Two', entries: ['./src/word.ts'] };",
    'app/code/Acme/Two/src/word.ts': "export default 'sibling';",
    ...below('app/design/frontend/Acme/day', project({ theme: 'frontend/Acme/day' }, typed('day'))),
    ...below('app/design/frontend/Acme/night', project({ theme: 'frontend/Acme/night' }, typed('night'))),
  });
  for (const name of ['day', 'night'])
    expect(await loadIn(store, `app/design/frontend/Acme/${name}/test/a.test.ts`)).toEqual(['sibling', name]);
  expect(await loadIn(store, undefined, { theme: 'Acme/day' })).toEqual(['sibling', 'day']);
});

test("a theme project's overrides and deps work, with a store and without", async () => {
  const theme = makeProject({
    'requirejs-config.ts': `export default ${JSON.stringify({
      theme: 'frontend/Acme/shop',
      mixins: [{ source: './src/mixin.ts', target: TARGET }],
      entries: ['./src/Acme_Core/js/list.ts', './src/start.ts'],
      deps: ['js/start'],
    })};`,
    'src/mixin.ts': typed('shop'),
    'src/start.ts': "document.title = 'started';\nexport {};",
    'src/Acme_Core/js/list.ts': "export default ['typed'];",
  });
  for (const store of [makeTree(CORE), false as const]) {
    const storefront = await open({ store, project: theme, theme: 'Acme/shop' });
    expect([await storefront.load(TARGET), storefront.document.title]).toEqual([
      ['typed', 'shop'],
      'started',
    ]);
  }
});

test('`without` leaves out the mixins of a module', async () => {
  const options = {
    store: makeTree(CORE),
    project: ['Acme_A', 'Acme_B'].map((name) => makeProject(handModule(name))),
  };
  expect(await (await open({ ...options, without: ['Acme_A'] })).load(TARGET)).toEqual(['Acme_B']);
  await expect(open({ without: 'Acme_A' as never })).rejects.toThrow('takes a list');
});

test('a folder that holds nothing, or a theme without a name, is refused', async () => {
  await expect(open({ project: makeProject({}) })).rejects.toThrow('requirejs-config.ts');
  const nameless = makeProject({ 'theme.xml': '<theme/>', 'registration.php': '<?php' });
  await expect(open({ project: nameless })).rejects.toThrow('must register the theme');
});
