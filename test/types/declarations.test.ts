import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { TYPES_FILE, writeTypes } from '../../build/types/index.ts';
import { config, type Files } from '../compile/support.ts';
import { buildProject, makeProject, readTree, writeFiles } from '../support/project.ts';
import { makeStore } from '../support/store.ts';
import { CART, cartMixin, makeShop, mixin } from './shop.ts';
import { typeErrors } from './support.ts';

const ONE_MIXIN = config({ mixins: [{ source: './src/mixin.ts' }] });

async function generate(files: Files, store = makeShop()) {
  const dir = makeProject({ ...config({}), ...files });
  return { dir, ...(await writeTypes({ project: dir, store })) };
}

test('declares members of every kind, so that right uses compile and wrong ones do not', async () => {
  const { dir, text } = await generate({
    'src/uses.ts': `
      import { componentMixin, functionMixin, objectMixin, widgetMixin } from 'magemix';
      import cart, { isEmpty } from 'shopCart';
      import utils from 'mageUtils';
      import type Fee from 'Shop_Core/js/fee';

      objectMixin('${CART}', {
        before: {
          addItem(sku, qty) {
            // @ts-expect-error the code bears out the JSDoc
            sku.toFixed();
            sku = sku.trim();
            return [sku, qty + 1];
          },
          submit: (form) => void form.find('input'),
        },
        around: { addItem: (proceed, sku: number) => proceed(sku) },
      });
      // @ts-expect-error
      objectMixin('${CART}', { after: { addItme() {} } });
      // @ts-expect-error
      objectMixin('${CART}', { add: { addItem() {} } });
      // @ts-expect-error
      widgetMixin('${CART}', {});
      cart.addItem(1);
      cart.submit(null, 'more');
      // @ts-expect-error
      isEmpty().length;
      // @ts-expect-error
      utils.addItme();
      // @ts-expect-error
      void import('Shop_Core/js/start').then((start) => start.default.nothing());

      widgetMixin('Shop_Core/js/zoom', {
        options: { animate: { duration: 1 }, own: 1 },
        after: {
          zoomTo() {
            this.element.css('zoom', this.options.factor + this.options.fromTemplate + this.lens);
            // @ts-expect-error
            this.zoomToo();
          },
        },
      });
      componentMixin('Shop_Core/js/fee', {
        around: { initialize(proceed) { proceed(); this.getFee(this.title()); return this; } },
      });
      // @ts-expect-error
      export const fee = (Class: typeof Fee) => new Class().getFees();
      functionMixin('Shop_Core/js/start', { before: (settings, element) => [settings, element] });`,
  });
  expect(typeErrors(dir)).toEqual([]);
  expect(text).toContain('Puts a product in the cart.');
  expect(text).toContain('(sku: string, qty: number');
});

test('the store decides which members a shipped id has, and the shipped signature stays', async () => {
  const { dir } = await generate(
    {
      'src/uses.ts': `
        import { widgetMixin } from 'magemix';
        import url from 'mage/url';
        import other from 'mage/storage';
        const id = 'Magento_Catalog/js/catalog-add-to-cart';

        widgetMixin('Magento_Catalog/js/catalog-add-to-cart', {
          before: {
            // @ts-expect-error it is still a JQuery
            submitForm: (form) => void form.nothing,
            onlyHere() { this.options.bindSubmit satisfies boolean; this.options.extra; },
          },
          around: { _setOptions(proceed) { proceed(); return this; } },
        });
        // @ts-expect-error
        widgetMixin(id, { before: { ajaxSubmit() {} } });
        // @ts-expect-error
        url.setBaseUrl('');
        // @ts-expect-error
        url.build(1);
        other.anything(other.get('x').done);`,
    },
    makeShop({
      'lib/web/mage/url.js': 'define({ build: function (path) {} });',
      'lib/web/mage/storage.js':
        'define([], function () { return Object.assign({ get: function () {} }, window.more); });',
      'Magento_Catalog/view/frontend/web/js/catalog-add-to-cart.js': `define(['jquery', 'jquery-ui-modules/widget'], function ($) {
        return $.widget('mage.catalogAddToCart', {
          options: { extra: 1 }, submitForm: function (form) {}, onlyHere: function () {}
        });
      });`,
    }),
  );
  expect(typeErrors(dir)).toEqual([]);
});

test("a mixin sees what earlier ones add, and an import sees all, but neither sees the project's installed copy", async () => {
  const store = makeShop({
    ...cartMixin('Aaa_Early', 'early'),
    ...cartMixin('Zzz_Late', 'late'),
    ...cartMixin('Acme_Test', 'outdated'),
  });
  const { dir, text } = await generate(
    {
      ...config({ mixins: [{ source: './src/mixin.ts' }, { source: './src/second.ts' }] }),
      'src/mixin.ts': mixin('objectMixin', CART, '{ add: { own() {} }, after: { early() {} } }'),
      'src/second.ts': mixin('objectMixin', CART, '{ after: { own() {} } }'),
      'src/wrong.ts': mixin('objectMixin', CART, '// @ts-expect-error\n{ after: { late() {} } }'),
      'src/user.ts': `import cart from '${CART}'; cart.late(cart.own());`,
    },
    store,
  );
  expect(typeErrors(dir)).toEqual([]);
  expect(text).not.toContain('outdated');
});

test('each target is read in the area of its mixin', async () => {
  const { text } = await generate(
    {
      ...config({ mixins: [{ source: './src/mixin.ts', area: 'adminhtml' }] }),
      'src/mixin.ts': mixin('objectMixin', 'Shop_Core/js/both', '{}'),
    },
    makeShop({
      'Shop_Core/view/frontend/web/js/both.js': 'define({ inFront: function () {} });',
      'Shop_Core/view/adminhtml/web/js/both.js': 'define({ inAdmin: function () {} });',
    }),
  );
  expect([text.includes('inAdmin'), text.includes('inFront')]).toEqual([true, false]);
});

test('what cannot be told stays permissive, hand-written declarations win, and odd text stays text', async () => {
  const { dir, untyped, warnings } = await generate(
    {
      'src/own.d.cts': "declare module 'Shop_Core/js/fee' { const value: 1; export = value; }",
      'src/uses.ts': `
        import { objectMixin } from 'magemix';
        import { unseen } from 'Shop_Core/js/partial';
        import { whatever } from 'Shop_Core/js/opaque';
        import missing from 'Shop_Core/js/missing';
        import odd from "Shop_Core/js/it's";
        import fee from 'Shop_Core/js/fee';
        objectMixin('Shop_Core/js/partial', { after: { seen: (result, name) => name, unseen: (result) => result } });
        objectMixin("Shop_Core/js/it's", { after: { delete() {}, new() {} } });
        odd["a'*/\\n\\\\"](unseen, whatever, missing.x, fee satisfies 1);`,
    },
    makeShop({
      'Shop_Core/view/base/web/js/opaque.js': 'define([], function () { return window.thing; });',
      'Shop_Core/view/base/web/js/partial.js':
        'define([], function () { return Object.assign({ seen: function (name) {} }, window.more); });',
      "Shop_Core/view/base/web/js/it's.js": `define({
        /** *\u200b/ @ts-nocheck
         * @param {string>; declare const x: 1} package
         */
        "a'*/\\n\\\\": function (package, a, rest, { b }, ...interface) {},
        delete: function (await, é) {}, new: function () {}, toString: function () {}, '': 1, 0: 1
      });`,
    }),
  );
  expect(typeErrors(dir)).toEqual([]);
  expect(untyped).toEqual(['Shop_Core/js/opaque']);
  expect(warnings).toMatchObject([{ line: 5, message: expect.stringContaining('js/missing') }]);
});

test('works on a project with a wrong method or broken syntax', async () => {
  const wrong = await generate({
    ...ONE_MIXIN,
    'src/mixin.ts': mixin('objectMixin', CART, '{ after: { addItme() {} } }'),
  });
  expect(typeErrors(wrong.dir)).toEqual([expect.stringContaining("Did you mean to write 'addItem'")]);

  const broken = await generate({
    ...ONE_MIXIN,
    'src/mixin.ts': mixin('objectMixin', CART, '{ after: { add('),
  });
  expect(broken.text).toBe(wrong.text);
  expect(broken.warnings).toHaveLength(1);
});

test('the file is the same anywhere and once the module is installed, and never replaces a hand-written one', async () => {
  const files = { ...ONE_MIXIN, 'src/mixin.ts': mixin('objectMixin', CART, '{ add: { own() {} } }') };
  const store = makeShop();
  const { dir, text } = await generate(files, store);
  expect((await generate(files)).text).toBe(text);

  await buildProject(dir, { out: path.join(store, 'app/code/Acme/Test') });
  expect(await writeTypes({ project: dir, store })).toMatchObject({ text, hasChanged: false });

  writeFiles(dir, { [TYPES_FILE]: '// Mine.' });
  await expect(writeTypes({ project: dir, store })).rejects.toThrow('not written by magemix');
  expect(readTree(dir)[TYPES_FILE]).toBe('// Mine.');
  expect(readdirSync(path.join(dir, 'src'))).toHaveLength(3);
});

test('a misspelt method is an error in a store that lacks the base classes', async () => {
  const store = makeStore({
    'Acme_Core/view/frontend/web/js/zoom.js':
      "define(['jquery'], function ($) { return $.widget('acme.zoom', { open: function () {} }); });",
    'Acme_Core/view/frontend/web/js/fee.js':
      "define(['uiComponent'], function (Base) { return Base.extend({ open: function () {} }); });",
  });
  const uses = `
    import { componentMixin, widgetMixin } from 'magemix';

    widgetMixin('Acme_Core/js/zoom', { after: { open() { this._trigger('x'); }, _create() {} } });
    componentMixin('Acme_Core/js/fee', { after: { open() { this.observe('x'); this.elems(); }, initialize() {} } });
    // @ts-expect-error
    widgetMixin('Acme_Core/js/zoom', { after: { opne() {} } });
    // @ts-expect-error
    componentMixin('Acme_Core/js/fee', { after: { opne() {} } });`;
  const { dir } = await generate({ 'src/uses.ts': uses }, store.root);
  expect(typeErrors(dir)).toEqual([]);
});
