import path from 'node:path';
import type { Location } from '../../build/navigate/model.ts';
import { Files, textOf } from '../../build/store/files/index.ts';
import { openStore } from '../../build/store/index.ts';
import { makeTree, pathInStore, type Tree } from '../support/store.ts';

export const THEME = 'app/design/frontend/Acme/shop';
export const CART = 'Acme_Core/view/frontend/web/js/cart.js';
export const BOX = 'Acme_Core/view/frontend/web/js/box.js';
export const QUOTE = 'Acme_Core/view/frontend/web/js/quote.js';
export const MINI = 'Acme_Core/view/frontend/web/js/mini.js';
export const OLD = 'Acme_Core/view/frontend/web/js/old.js';
export const KNOCKOUT = 'Acme_Core/view/frontend/web/template/cart.html';
export const PHTML = 'Acme_Core/view/frontend/templates/cart.phtml';
export const LAYOUT = 'Acme_Core/view/frontend/layout/default.xml';
export const CONFIG = 'Acme_Fix/view/frontend/requirejs-config.js';
export const FIRST = 'Acme_Fix/view/frontend/web/js/first.js';
export const SECOND = 'Acme_Fix/view/frontend/web/js/second.js';
export const BOX_MIXIN = 'Acme_Fix/view/frontend/web/js/box-mixin.js';
export const NEW = 'Acme_Fix/view/frontend/web/js/new.js';
export const THEME_QUOTE = `${THEME}/Acme_Core/web/js/quote.js`;
export const PROJECT = 'project/requirejs-config.ts';
export const SOURCE = 'project/src/cart.ts';

export const SHOP: Record<string, string> = {
  [CART]: `define(['uiComponent', './quote', 'text!Acme_Core/template/cart.html'], function (Component, quote) {
    return Component.extend({
        defaults: { template: 'Acme_Core/cart', title: 'Panier 🛒' },
        total: function () { return quote.sum() + this.tax(); },
        tax: function () { return 0; }
    });
});`,
  [MINI]: `define(['Acme_Core/js/cart', 'uiRegistry', 'Acme_Core/js/old'], function (Cart, registry) {
    return Cart.extend({
        total: function () { registry.get('cart'); return this.observe('a')._super(); }
    });
});`,
  [BOX]: `define(['jquery'], function ($) {
    $.widget('acme.box', { open: function () {} });
    return $.acme.box;
});`,
  [QUOTE]: 'define([], function () { return { sum: function () {} }; });',
  [THEME_QUOTE]: `define([], function () {
    return { sum: function () { return this.zero(); }, zero: function () {} };
});`,
  [OLD]: 'define({});',
  [KNOCKOUT]: '<b data-bind="text: total(), attr: { id: absent }"></b><i text="title"></i>',
  [PHTML]: `<div data-bind="scope: 'cart'" data-mage-init='{"box": {}}'><?= $block->getText() ?>
<b data-bind="text: tax()"></b></div>
<script>require(['Acme_Core/js/quote'], function (quote) { quote.sum(); });</script>`,
  [LAYOUT]: `<page><head><script src="Acme_Core::js/box.js"/></head><body><referenceContainer name="root">
<block name="cart" template="Acme_Core::cart.phtml"><arguments><argument name="jsLayout">
<item name="components"><item name="cart"><item name="component">Acme_Core/js/cart</item></item></item>
</argument></arguments></block></referenceContainer></body></page>`,
  [CONFIG]: `var config = {
    map: { '*': { box: 'Acme_Core/js/box', 'Acme_Core/js/old': 'Acme_Fix/js/new' },
        'Acme_Fix/js/new': { 'Acme_Core/js/old': 'Acme_Core/js/old' } },
    paths: { basket: 'Acme_Core/js/cart' },
    shim: { 'Acme_Core/js/mini': { deps: ['box'] } },
    config: { mixins: {
        'Acme_Core/js/cart': { 'Acme_Fix/js/first': true, 'Acme_Fix/js/off': false, 'Acme_Fix/js/second': true },
        'Acme_Core/js/box': { 'Acme_Fix/js/box-mixin': true }
    } }
};`,
  [FIRST]: `define([], function () {
    return (Cart) => Cart.extend({ total: function () { return this._super(); }, extra() {} });
});`,
  [SECOND]: `define([], function () {
    return (Cart) => Cart.extend({ total: function () { return 1; } });
});`,
  [BOX_MIXIN]: `define(['jquery'], function ($) {
    return (box) => $.widget('acme.box', box, { open: function () { this._super(); } });
});`,
  [NEW]: "define(['Acme_Core/js/old'], function (old) { return old; });",
  [PROJECT]: `export default defineConfig({
  module: 'Acme_Mine',
  mixins: [{ source: './src/cart.ts', replaces: ['Acme_Fix/js/first'] }],
  disable: [{ target: 'Acme_Core/js/box', mixin: 'Acme_Fix/js/box-mixin' }],
});`,
  [SOURCE]: `import quote from 'Acme_Core/js/quote';
import { componentMixin as mixin } from 'magemix';
import { own } from './own.ts';
export default mixin('Acme_Core/js/cart', { defaults: { template: 'Acme_Core/cart' as string } });`,
};

/** `SHOP` with these files laid over it. */
export function openShop(changes: Tree = {}) {
  const tree = { ...SHOP, ...changes };
  const root = makeTree(tree, { themes: { 'frontend/Acme/shop': undefined } });
  const files = new Files([], new Map());
  const view = openStore(root, { files }).view();
  const pathOf = (name: string) => path.join(root, pathInStore(name));

  return {
    view,
    files,
    pathOf,
    /** Asks at the `|` of a text that the file has. */
    ask<Answer>(
      question: (given: typeof view, file: string, offset: number) => Answer,
      name: string,
      marked: string,
    ) {
      const start = textOf(view, pathOf(name)).indexOf(marked.replace('|', ''));
      if (start < 0) throw new Error(`${name} does not have ${marked}`);
      return question(view, pathOf(name), start + marked.indexOf('|'));
    },
    /** Each file's name in the tree, and the text there. */
    shown: (locations: Location[]) =>
      locations.map(({ file, start, end }) => {
        const name = Object.keys(tree).find((each) => pathOf(each) === file);
        return `${name} ${textOf(view, file).slice(start, end)}`.trim();
      }),
  };
}
