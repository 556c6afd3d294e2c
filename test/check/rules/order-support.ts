import type { Finding } from '../../../build/check/index.ts';
import type { Tree } from '../../support/store.ts';
import { amd, findingsOf, type Case } from '../support.ts';

export const SCRIPT = 'Acme_Shop/view/frontend/web/js/main.js';
export const TEMPLATE = 'Acme_Shop/view/frontend/templates/page.phtml';
export const LAYOUT = 'Acme_Shop/view/frontend/layout/cms_index_index.xml';
export const CONFIG = 'Acme_Shop/view/frontend/requirejs-config.js';

const plugin = (body: string, ...others: string[]): string =>
  `define(${JSON.stringify(['jquery', ...others])}, function ($) { ${body} });`;

export const configOf = (value: object): string => `var config = ${JSON.stringify(value, null, 2)};`;
export const inline = (code: string): Tree => ({ [TEMPLATE]: `<script>\n${code}\n</script>` });
export const head = (tags: string): Tree => ({ [LAYOUT]: `<page><head>\n${tags}\n</head></page>` });
export const STARTED: Tree = { [TEMPLATE]: `<div data-mage-init='{"Acme_Shop/js/main": {}}'></div>` };

/** A storefront whose bootstrap loads jQuery and `$.mage.__`, and has a page with `TEMPLATE`. */
const STOREFRONT: Tree = {
  'lib/web/jquery.js': `window.jQuery = window.$ = function () {}; define('jquery', [], function () {});`,
  'lib/web/mage/apply/main.js': amd(),
  'lib/web/mage/bootstrap.js': amd(['mage/apply/main', 'mage/translate']),
  'lib/web/mage/translate.js': plugin('$.mage = {}; $.mage.__ = String;'),
  'lib/web/mage/widget.js': plugin('$.widget = function () {};'),
  'lib/web/mage/modal.js': plugin(`$.widget('mage.modal', {});`, 'mage/widget'),
  'lib/web/mage/dialog.js': amd(['mage/modal']),
  'lib/web/mage/cookies.js': plugin('$.extend(true, $, { mage: { cookies: {} } });'),
  'Magento_Theme/view/frontend/requirejs-config.js': configOf({
    deps: ['mage/bootstrap'],
    map: { '*': { modal: 'mage/modal' } },
  }),
  [LAYOUT]: '<page><body><block template="Acme_Shop::page.phtml"/></body></page>',
};

export function findingsFor(code: string, files: Tree, options?: Case): Finding[] {
  return findingsOf({ ...STOREFRONT, ...files }, options).filter((finding) => finding.code === code);
}

export function severitiesFor(code: string, files: Tree, options?: Case): string[] {
  return findingsFor(code, files, options).map(({ severity }) => severity);
}
