import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { TYPES_FILE, writeTypes } from '../../build/types/index.ts';
import { config, type Files } from '../compile/support.ts';
import { magemix } from '../support/cli.ts';
import { makeProject, writeFiles } from '../support/project.ts';
import { definitionsAt } from './language-server.ts';
import { CART, makeShop, mixin } from './shop.ts';
import { typeErrors } from './support.ts';

const RATES = {
  ...config({
    module: 'Acme_Tax',
    entries: ['./src/rates.ts', { source: './src/old.ts', id: 'Acme_Tax/js/legacy' }],
  }),
  'src/globals.d.ts': 'declare const TAX_REGION: string;',
  'src/old.ts': 'export default { version: 1 };',
  'src/empty.ts': `import cart from '${CART}'; export const isEmpty = () => cart.isEmpty();`,
  'src/rates.ts': `
    export { isEmpty } from './empty.ts';
    export interface Rate<Code extends string> { code: Code }
    export const rateFor = (country: string) => (country === TAX_REGION ? 0.2 : 0);`,
};

function shopWith(projects: Record<string, Files>): string {
  const store = makeShop({ 'bin/magento': '' });
  for (const [folder, files] of Object.entries(projects)) writeFiles(path.join(store, folder), files);
  return store;
}

test("one run covers a store's projects, and a sibling's id keeps the types of its source", async () => {
  const store = shopWith({
    'app/code/Acme/Tax': RATES,
    'app/code/Acme/Test': {
      ...config({ entries: ['./src/main.ts'] }),
      'src/own.ts': 'export const own = 1;',
      'src/mixin.ts': mixin('objectMixin', 'Acme_Tax/js/legacy', '{ add: { more() {} } }'),
      'src/main.ts': `
        import { isEmpty, rateFor, type Rate } from 'Acme_Tax/js/rates';
        import legacy from 'Acme_Tax/js/legacy';
        import { own } from 'Acme_Test/js/own';
        // @ts-expect-error
        rateFor(1);
        // @ts-expect-error
        isEmpty().length;
        // @ts-expect-error
        legacy.version.length;
        // @ts-expect-error
        own.length;
        // @ts-expect-error
        export const rate: Rate<'GB'> = { code: 'FR' };`,
    },
  });
  const project = path.join(store, 'app/code/Acme/Test');
  expect(await magemix('types', '--project', store, '--store', store)).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(readFileSync(path.join(store, 'app/code/Acme/Tax', TYPES_FILE), 'utf8')).toContain('addItem');
  expect(typeErrors(project)).toEqual([]);
  expect(await writeTypes({ project, store })).toMatchObject({ hasChanged: false });
  expect(await definitionsAt(path.join(project, 'src/main.ts'), ['rateFor'])).toEqual([
    [[expect.stringMatching(/Tax.src.rates\.ts$/), expect.stringMatching(/^rateFor =/)]],
  ]);
});

test('a project that cannot be read fails the run, but not its siblings', async () => {
  const store = shopWith({
    'app/code/Acme/Bad': { 'requirejs-config.ts': 'export default {' },
    'app/code/Acme/Tax': RATES,
  });
  const { status, stdout, stderr } = await magemix('types', '--project', store, '--store', store);
  expect([status, stdout, stderr]).toEqual([
    1,
    expect.stringMatching(/^Wrote .*Tax/),
    expect.stringContaining('Bad'),
  ]);
});

test('a sibling with looser settings is declared from its output, so that its source is not checked', async () => {
  const store = shopWith({
    'app/code/Acme/Old': {
      ...config({ module: 'Acme_Old', entries: ['./src/fee.ts'] }),
      'tsconfig.json': '{ "compilerOptions": { "noImplicitAny": false } }',
      'src/fee.ts': 'export default { isFree(total) { return total > 50; } };',
    },
    'app/code/Acme/Test': {
      ...config({}),
      'src/main.ts': `import 'magemix';\nimport fee from 'Acme_Old/js/fee';\n// @ts-expect-error\nfee.isFree(1).length;`,
    },
  });
  const project = path.join(store, 'app/code/Acme/Test');
  await writeTypes({ project, store });
  expect(typeErrors(project)).toEqual([]);
});

test('each target in a list is declared', async () => {
  const project = makeProject({
    ...config({}),
    'src/mixin.ts': `
      import { objectMixin } from 'magemix';
      objectMixin(['${CART}', 'Shop_Core/js/list'], { after: { isEmpty: (empty) => !empty, addItem: (result, sku) => result } });
      // @ts-expect-error
      objectMixin(['${CART}', 'Shop_Core/js/list'], { after: { submit() {} } });`,
  });
  const store = makeShop({
    'Shop_Core/view/base/web/js/list.js':
      'define({ isEmpty: function () { return true; }, addItem: function (item) { return [item]; } });',
  });
  expect((await writeTypes({ project, store })).declared).toEqual([CART, 'Shop_Core/js/list']);
  expect(typeErrors(project)).toEqual([]);
});

test.each([
  ['compiles', '', []],
  ['does not compile', "import './absent.ts';", [expect.stringContaining('absent.ts')]],
])('a theme that %s sees the store through its parent', async (_, line, errors) => {
  const store = shopWith({
    'app/design/frontend/Acme/base': {
      'requirejs-config.ts': "export default { theme: 'frontend/Acme/base', entries: ['./src/format.ts'] };",
      'src/format.ts': 'export const format = (price: number) => `${price}`;',
      'Shop_Core/web/js/cart.js': 'define({ fromParent: function () {} });',
    },
    'app/design/frontend/Acme/shop': {
      'requirejs-config.ts':
        "export default { theme: 'frontend/Acme/shop', parent: 'Acme/base', mixins: [{ source: './src/mixin.ts' }] };",
      'src/mixin.ts': mixin('objectMixin', CART, '{ after: { fromParent() {} } }', line),
      'src/uses.ts': `import { format } from 'js/format';\n// @ts-expect-error\nformat('1');`,
    },
  });
  const project = path.join(store, 'app/design/frontend/Acme/shop');
  const result = await writeTypes({ project, store });
  expect([result.store.themes, result.text.includes('addItem')]).toEqual([['Acme/shop'], false]);
  expect(typeErrors(project)).toEqual(errors);
});
