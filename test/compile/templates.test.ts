import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Builder } from '../../build/project/builder.ts';
import { createStorefront } from '../../build/testing/index.ts';
import { makeProject } from '../support/project.ts';
import { makeShop } from '../types/shop.ts';
import { build, config, errorsOf } from './support.ts';

const component = (id: string, settings: object = {}) => ({
  ...config({ entries: ['./src/view/note.ts'], ...settings }),
  'src/view/note.ts': `import Component from 'uiComponent';\nexport default Component.extend({ defaults: { template: '${id}', text: 'Hi' } });`,
});
const templatesIn = (tree: object) => Object.keys(tree).filter((file) => file.endsWith('.html'));

test('a template beside its component renders, with the one that it names', async () => {
  const { dir, tree, warnings } = await build({
    ...component('Acme_Test/view/note'),
    'src/view/note.html': Buffer.from(
      `\ufeff<p>é\r\n<!-- ko template: 'Acme_Test/row' --><!-- /ko --></p>`,
      'utf16le',
    ),
    'src/template/row.html': '<b data-bind="text: text"></b>',
    'src/view/draft.html': '',
  });
  expect([templatesIn(tree), warnings]).toEqual([
    ['view/frontend/web/template/row.html', 'view/frontend/web/template/view/note.html'],
    [],
  ]);

  const page = await createStorefront({ project: dir });
  onTestFinished(() => page.close());
  const init = {
    '*': { 'Magento_Ui/js/core/app': { components: { note: { component: 'Acme_Test/js/view/note' } } } },
  };
  await page.mount(`<div data-bind="scope: 'note'"><!-- ko template: getTemplate() --><!-- /ko --></div>
    <script type="text/x-magento-init">${JSON.stringify(init)}</script>`);
  await expect.poll(() => page.window.document.querySelector('p')?.textContent).toBe('é\nHi');
});

test("one with a source's name goes to that source's area, unless it is imported", async () => {
  const { tree } = await build({
    ...config({ entries: [{ source: './src/a.ts', area: 'adminhtml' }, './src/b.ts'], bundle: true }),
    'src/a.ts': `import './part';`,
    'src/part.ts': 'export default 1;',
    'src/part.html': '',
    'src/b.ts': `export { default } from './b.html?raw';`,
    'src/b.html': '',
  });
  expect(templatesIn(tree)).toEqual(['view/adminhtml/web/template/part.html']);
});

test.each([
  'Acme_Test/view/ntoe',
  'Acme_Test/js/view/note',
  'Acme_Test/template/view/note',
  'Acme_Test/other',
])('the id %s is an error beside an unused template', async (id) => {
  expect(await errorsOf({ ...component(id), 'src/view/note.html': '' })).toMatchObject([
    { line: 2, fix: 'Did you mean "Acme_Test/view/note"?' },
  ]);
});

test.each([
  ['Acme_Test/gone', {}, ['Add src/gone.html, or correct the id.']],
  ['Acme_Test/old', { 'module/view/base/web/template/old.html': '' }, []],
  ['Acme_Test/old.html', { 'view/frontend/web/template/old.html': '' }, []],
  ['Other_Shop/note', { 'src/view/note.html': '' }, []],
])('the id %s builds, with a warning only if it is ours and has no file', async (id, files, fixes) => {
  expect((await build({ ...component(id), ...files })).warnings.map(({ fix }) => fix)).toEqual(fixes);
});

test("a theme replaces a module's template, and has its own", async () => {
  const { tree, warnings } = await build({
    'requirejs-config.ts': `export default { theme: 'frontend/Acme/shop', entries: ['./src/a.ts'] };`,
    'src/a.ts': `export default { template: 'js/a', rowTmpl: 'Shop_Core/row', otherTmpl: 'Shop_Core/stock' };`,
    'src/a.html': '',
    'src/Shop_Core/template/row.html': '',
  });
  expect([templatesIn(tree), warnings]).toEqual([
    ['Shop_Core/web/template/row.html', 'web/js/template/a.html'],
    [],
  ]);
});

test('a fault that a store finds in a template is placed in its source', async () => {
  const files = {
    ...component('Acme_Test/view/note'),
    'src/view/note.html': '<p></p>\n<!-- ko if: text -->',
  };
  await expect(build(files, { store: makeShop() })).rejects.toMatchObject({
    problems: [{ file: expect.stringMatching(/src.view.note\.html$/), line: 2 }],
  });
});

test('a build waits for a template that is named but not there yet', async () => {
  const builder = new Builder({ project: makeProject(component('Acme_Test/later')) });
  await builder.draft();
  expect(builder.inputs).toContain(path.join(builder.root, 'src/later.html'));
});
