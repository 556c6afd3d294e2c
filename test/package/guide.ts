import { readFileSync } from 'node:fs';
import path from 'node:path';
import { FRAME, inContent, jsLayout, pageXml } from '../support/layouts.ts';
import { makeTree } from '../support/store.ts';

const MINICART = {
  component: 'Magento_Checkout/js/view/minicart',
  config: { template: 'Magento_Checkout/minicart/content' },
  children: { extra_info: { component: 'uiComponent', config: { displayArea: 'extraInfo' } } },
};

const quote = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/**
 * A page of the manual as one shell script. An `sh` block is run. A block of code is saved under the name in its
 * first line. Each line of a `text` block must be in what the commands above it printed.
 */
export function scriptOf(page: string): string {
  const text = readFileSync(path.join(import.meta.dirname, '../../docs', page), 'utf8');
  const steps = [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(([, language, body = '']) => {
    const file = /^(?:\/\/|<!--) (\S+)(?: -->)?\n/.exec(body)?.[1];
    if (language === 'sh') return `{\n${body}} >"$printed"`;
    if (file) return `mkdir -p ${quote(path.dirname(file))}\nprintf %s ${quote(body)} >${quote(file)}`;
    if (language !== 'text') throw new Error(`${page} has a block that cannot be followed:\n${body}`);
    const lines = body.trimEnd().split('\n');
    return lines.map((line) => `grep -F -- ${quote(line)} "$printed"`).join('\n');
  });
  return ['set -ex', 'printed="$PWD/printed.txt"', `trap 'cat "$printed" >&2' ERR`, ...steps].join('\n');
}

/** A store with what the guides use. Its `bin/magento setup:upgrade` switches on the modules in `app/code`. */
export function makeGuideStore(): string {
  return makeTree({
    'Magento_Catalog/view/frontend/requirejs-config.js': `var config = {
      map: { '*': { catalogAddToCart: 'Magento_Catalog/js/catalog-add-to-cart' } } };`,
    'Magento_Catalog/view/frontend/web/js/catalog-add-to-cart.js': `
      define(['jquery', 'jquery-ui-modules/widget'], function ($) {
        return $.widget('mage.catalogAddToCart', {
          _create() {
            this.element.on('submit', (event) => {
              event.preventDefault();
              this.submitForm(this.element);
            });
          },
          submitForm(form) { $.post(form.attr('action'), form.serialize()); },
        });
      });`,
    'Magento_Ui/view/base/web/js/modal/alert.js': 'define(function () { return function (settings) {}; });',
    ...FRAME,
    'Magento_Checkout/view/frontend/layout/default.xml': pageXml(
      inContent(`<block name="minicart">${jsLayout({ minicart_content: MINICART })}</block>`),
    ),
    'Magento_Checkout/view/frontend/requirejs-config.js': `var config = {
      map: { '*': { dropdownDialog: 'Magento_Checkout/js/dialog' } } };`,
    'Magento_Checkout/view/frontend/web/js/dialog.js': 'define(function () { return function () {}; });',
    'Magento_Checkout/view/frontend/web/js/view/minicart.js': `define(['uiComponent'], function (Component) {
      return Component.extend({ getCartParam() {} });
    });`,
    'Magento_Checkout/view/frontend/web/template/minicart/content.html': `
      <!-- ko foreach: getRegion('extraInfo') --><!-- ko template: getTemplate() --><!-- /ko --><!-- /ko -->`,
    'bin/magento': `#!/usr/bin/env bash
      set -e
      [ "$1" = setup:upgrade ]
      modules=$(cd app/code && for each in */*; do echo "'\${each/\\//_}' => 1,"; done)
      echo "<?php return ['modules' => [$modules]];" >app/etc/config.php`,
  });
}
