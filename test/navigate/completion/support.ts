import path from 'node:path';
import { completionsAt } from '../../../build/navigate/completion/index.ts';
import { config, mixin, scripts } from '../../check/support.ts';
import { makeStore, pathInStore, type Tree } from '../../support/store.ts';

export const CURSOR = '‸';
export const OWN = 'Acme_Fix/view/base/web/js/own.js';
export const CART = 'Acme_Core/js/cart';

export const SHOP: Tree = {
  ...scripts({
    [CART]: 'define([], function () { return { count: 0, add: function (sku, ...rest) {}, clear() {} }; });',
    'Acme_Core/js/menu': `define(['jquery'], function ($) {
      $.widget('acme.menu', { options: {}, open: function (event) {}, close: function () {} });
      return $.acme.menu;
    });`,
    'Acme_Core/js/panel': `define(['uiComponent'], function (Component) {
      return Component.extend({ defaults: { title: '' }, show: function () {}, hide: function () {} });
    });`,
    'Acme_Core/js/cart-mixin': mixin(),
    'Acme_Core/js/menu-mixin': mixin(),
    'Acme_Fix/js/helper': 'define({});',
  }),
  ...config(
    'Acme_Core',
    {
      [CART]: { 'Acme_Core/js/cart-mixin': true },
      'Acme_Core/js/menu': { 'Acme_Core/js/menu-mixin': false },
    },
    {
      map: { '*': { cart: CART, gone: 'Acme_Core/js/gone' } },
      paths: { 'core/template': 'Acme_Core/parts' },
    },
  ),
  'Acme_Core/view/base/web/template/row.html': '<p></p>',
  'Acme_Core/view/base/web/parts/cell.html': '<p></p>',
  'Acme_Core/view/frontend/templates/list.phtml': '',
  'lib/web/mage/url.js': 'define({});',
};

/** Asks at the cursor, which one of `files` has. They are laid over `SHOP`. */
export function complete(files: Tree) {
  const [name, marked] = Object.entries(files).find(([, each]) => each.includes(CURSOR))!;
  const text = String(marked).replace(CURSOR, '');
  const store = makeStore({ ...SHOP, ...files, [name]: text });
  const found = completionsAt(store.view(), path.join(store.root, pathInStore(name)), marked.indexOf(CURSOR));
  return {
    items: found?.items ?? [],
    labels: found?.items.map(({ label }) => label) ?? [],
    replaced: found && text.slice(found.start, found.end),
  };
}
