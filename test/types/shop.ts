import { makeTree, mixinConfig, type Tree, type TreeOptions } from '../support/store.ts';

const WEB = 'Shop_Core/view/base/web/js';

export const CART = 'Shop_Core/js/cart';

/** A store with a module of each kind. */
export function makeShop(files: Tree = {}, options?: TreeOptions): string {
  return makeTree(
    {
      'Shop_Core/view/base/requirejs-config.js': `var config = ${JSON.stringify({
        map: {
          '*': {
            'jquery-ui-modules/widget': 'Shop_Core/js/widget',
            shopCart: CART,
            mageUtils: CART,
            uiClass: 'Magento_Ui/js/lib/core/class',
          },
        },
      })};`,
      [`${WEB}/cart.js`]: `define([], function () {
        return {
          limit: 5,
          /**
           * Puts a product in the cart.
           * @param {String} sku
           * @param {Number} qty
           */
          addItem: function (sku, qty) { return [sku.trim(), qty * 2]; },
          /** @param {String} form - really a jQuery object */
          submit: function (form) { return form.find('input'); },
          /** @returns {Boolean} */
          isEmpty: function () { return this.limit === 0; }
        };
      });`,
      [`${WEB}/widget.js`]: `define(['jquery'], function ($) {
        $.Widget = function () {};
        $.Widget.prototype = { options: {}, _create: function () {}, _setOptions: function (options) {} };
      });`,
      [`${WEB}/zoom.js`]: `define(['jquery', 'jquery-ui-modules/widget'], function ($) {
        $.widget('shop.zoom', {
          options: { factor: 2, animate: false },
          _create: function () { this.lens = null; },
          zoomTo: function (x, y) {}
        });
        return $.shop.zoom;
      });`,
      [`${WEB}/fee.js`]: `define(['uiClass'], function (Class) {
        return Class.extend({ defaults: { title: 'Fee' }, getFee: function (total) {} });
      });`,
      [`${WEB}/start.js`]: 'define([], function () { return function (config, element) {}; });',
      'Magento_Ui/view/base/web/js/lib/core/class.js': `define(['underscore'], function (_) {
        function Class() {}
        Class.defaults = {};
        Class.prototype.initialize = function () { return this; };
        Class.prototype.initConfig = function () { return this; };
        Class.extend = function (members) {
          function Child() {}
          Child.prototype = _.extend(Object.create(this.prototype), _.omit(members, 'defaults'));
          Child.defaults = _.extend({}, this.defaults, members.defaults);
          Child.extend = this.extend;
          return Child;
        };
        return Class;
      });`,
      ...files,
    },
    options,
  );
}

/** A module whose mixin, `NAME/js/mixin`, gives the cart a method. */
export function cartMixin(module: string, method: string): Tree {
  return {
    [`${module}/view/frontend/requirejs-config.js`]: mixinConfig({
      [CART]: { [`${module}/js/mixin`]: true },
    }),
    [`${module}/view/frontend/web/js/mixin.js`]: `define([], function () {
      return function (cart) { cart.${method} = function () {}; return cart; };
    });`,
  };
}

/** A mixin's source. Its definition starts on line 3. */
export function mixin(helper: string, target: string, definition: string, imports = ''): string {
  return `import { ${helper} } from 'magemix';${imports}\nexport default ${helper}('${target}',\n${definition});\n`;
}
