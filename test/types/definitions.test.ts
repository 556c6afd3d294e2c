import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { TYPES_FILE, writeTypes } from '../../build/types/index.ts';
import { config } from '../compile/support.ts';
import { makeProject, readTree, writeFiles } from '../support/project.ts';
import { mixinConfig } from '../support/store.ts';
import { definitionsAt } from './language-server.ts';
import { CART, makeShop, mixin } from './shop.ts';
import { typeErrors } from './support.ts';

test("the language server goes from hooks and imports to the store's own files", async () => {
  const store = makeShop({
    'lib/web/mage/url.js': '\uFEFF// A licence\r\ndefine({\r\n  /* é */ build: function (path) {}\r\n});',
    'Shop_Core/view/base/web/js/no shape.js': 'define([], function () { return window.thing; });',
    'Magento_Catalog/view/frontend/web/js/catalog-add-to-cart.js': `define(['jquery', 'jquery-ui-modules/widget'], function ($) {
      return $.widget('mage.catalogAddToCart', {
        submitForm: function (form) {}
      });
    });`,
    'Aaa_Early/view/frontend/requirejs-config.js': mixinConfig({ [CART]: { 'Aaa_Early/js/mixin': true } }),
    'Aaa_Early/view/frontend/web/js/mixin.js': `define([], function () {
      return function (cart) {
        cart.addItem = function () {};
        cart.early = function () {};
        return cart;
      };
    });`,
  });
  const project = makeProject({
    ...config({}),
    'src/uses.ts': `
      import { objectMixin, widgetMixin } from 'magemix';
      import links from 'mage/url';
      import basket from 'shopCart';
      import 'Shop_Core/js/no shape';
      import Fee from 'Shop_Core/js/fee';
      widgetMixin('Magento_Catalog/js/catalog-add-to-cart', { before: { submitForm() {} } });
      objectMixin('${CART}', { after: { addItem() {}, early() {} } });
      Fee.extend({ getFee: (total) => total });
      export default [links.build, basket];`,
  });
  await writeTypes({ project, store });
  expect(typeErrors(project)).toEqual([]);

  const expected = {
    'mage/url': ['url.js', 'define({'],
    links: ['url.js', 'define({'],
    build: ['url.js', 'build: function (path) {}'],
    shopCart: ['cart.js', 'define([], function () {'],
    'Shop_Core/js/no': ['no shape.js', 'define([], function () { return window.thing; });'],
    submitForm: ['catalog-add-to-cart.js', 'submitForm: function (form) {}'],
    addItem: ['cart.js', 'addItem: function (sku, qty) { return [sku.trim(), qty * 2]; },'],
    early: ['mixin.js', 'early = function () {};'],
    getFee: ['fee.js', 'getFee: function (total) {} });'],
  };
  const found = await definitionsAt(path.join(project, 'src/uses.ts'), Object.keys(expected));
  expect(found.map((places) => places.map(([file, text]) => [path.basename(file), text]))).toEqual(
    Object.values(expected).map((place) => [place]),
  );
});

test('a map that magemix did not write is kept, and so are the declarations', async () => {
  const project = makeProject({ ...config({}), 'src/mixin.ts': mixin('objectMixin', CART, '{}') });
  const store = makeShop();
  const { text } = await writeTypes({ project, store });
  writeFiles(project, { [`${TYPES_FILE}.map`]: '{}', 'src/mixin.ts': '' });

  await expect(writeTypes({ project, store })).rejects.toThrow('not written by magemix');
  expect(readTree(project)[`${TYPES_FILE}.map`]).toBe('{}');
  expect(readFileSync(path.join(project, TYPES_FILE), 'utf8')).toBe(text);
});
