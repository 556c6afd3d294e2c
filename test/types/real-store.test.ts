import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { PAGE_AREAS } from '../../build/shared/areas.ts';
import { scriptsOf } from '../../build/store/configuration/fallback/served.ts';
import { openStore } from '../../build/store/index.ts';
import { writeTypes } from '../../build/types/index.ts';
import { config } from '../compile/support.ts';
import { buildProject, makeProject } from '../support/project.ts';
import { definitionsAt } from './language-server.ts';
import { copyExample, typeErrors } from './support.ts';

const store = process.env['MAGENTO_ROOT'] ?? '';
if (!store) console.warn('Skipping the types of a real store, as MAGENTO_ROOT is not set.');

describe.skipIf(!store)('on a real store (needs MAGENTO_ROOT)', { timeout: 600_000 }, () => {
  test.each(['cart-override', 'storefront-tweaks'])('%s builds and type-checks', async (name) => {
    const project = copyExample(name);
    expect((await buildProject(project, { store })).warnings).toEqual([]);
    expect((await writeTypes({ project, store })).warnings).toEqual([]);
    expect(typeErrors(project)).toEqual([]);
  });

  test("go to definition lands in Magento's own files", async () => {
    const project = makeProject({
      ...config({}),
      'src/uses.ts': `import { widgetMixin } from 'magemix';
        import quote from 'Magento_Checkout/js/model/quote';
        widgetMixin('Magento_Catalog/js/catalog-add-to-cart', { before: { submitForm() {} } });`,
    });
    await writeTypes({ project, store });
    expect(typeErrors(project)).toEqual([]);
    expect(
      await definitionsAt(path.join(project, 'src/uses.ts'), ['Magento_Checkout', 'submitForm']),
    ).toEqual([
      [[expect.stringMatching(/model.quote\.js$/), 'define([']],
      [[expect.stringMatching(/catalog-add-to-cart\.js$/), 'submitForm: function (form) {']],
    ]);
  });

  test('the declarations of every stock module compile', async () => {
    const opened = openStore(store);
    const all = PAGE_AREAS.flatMap((area) => [...scriptsOf(opened.view({ area })).keys()]);
    const ids = [...new Set(all)].filter((id) => /^(Magento_\w+|mage)\//.test(id));
    const imports = ids.map(
      (id, index) => `export type Module${index} = typeof import(${JSON.stringify(id)});`,
    );
    const project = makeProject({ ...config({}), 'src/all.ts': `import 'magemix';\n${imports.join('\n')}` });

    const { declared } = await writeTypes({ project, store });
    expect(declared.length).toBeGreaterThan(ids.length / 2);
    expect(typeErrors(project)).toEqual([]);
  });
});
