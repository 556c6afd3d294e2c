import { describe, test } from 'vitest';
import { amd, CART, config, MIXIN, mixin, scripts } from '../support.ts';
import { CONFIG, expectFixed, expectOffered, fixerOf, PHTML, SCRIPT } from './support.ts';

const OWN = 'Acme_Shop/js/mixin';
const BASE = {
  ...scripts({ [OWN]: mixin(), [`${OWN}2`]: mixin(), 'Acme_Core/js/list': amd() }),
  ...config('Acme_Core', {}, { map: { '*': { cart: CART } } }),
};
const fixer = (code: string) => fixerOf(code, CONFIG, BASE);
const mixins = (body: string) => `var config = { config: { mixins: {\n${body}\n} } };`;

describe("a mixin's keys", () => {
  test.each([
    ['target-suffix', `"${CART}«.js»": { "${OWN}": true, "${OWN}2": true }`],
    ['target-alias', `«cart»‹'${CART}'›: { '${OWN}': true } // Cart`],
    [
      'target-alias',
      `«cart: { '${OWN}': true },\n»'${CART}': {\r\n\t'${OWN}2': true‹,\r\n\t'${OWN}': true›,\r\n}`,
    ],
    ['target-missing', `'Acme_Core/js/«C»‹c›art': { '${OWN}': true }`],
    ['mixin-missing', `'${CART}': { '${OWN}«.js»': true }`],
    ['mixin-missing', `'${CART}': { 'Acme_Shop/js/«M»‹m›ixin': true }`],
    ['disable-not-false', `'${CART}': { '${MIXIN}': «'false'»‹false›, '${OWN}': «0»‹false› }`],
  ])('mends %s in %s', (code, body) => expectFixed(fixer(code), mixins(body)));

  test.each([
    ['target-suffix', `'${CART}«.js»': { '${OWN}': true, '${MIXIN}': false }`],
    ['target-missing', `'Acme_Core/js/«crat»‹cart›': { '${OWN}': true }`],
    ['mixin-missing', `'${CART}': { 'Acme_Shop/js/«mixn»‹mixin›': true }`],
    ['disable-unmatched', `'${CART}': { 'Acme_Fix/js/«mixn»‹mixin›': false }`],
    ['disable-not-false', `'${CART}': { '${MIXIN}': window.isOn }`],
    ['target-alias', `cart: { '${OWN}': true }, // Cart\n'${CART}': { '${OWN}2': true }`],
    ['target-suffix', `['${CART}' + '.js']: { '${OWN}': true }`],
  ])('has no sure repair for %s in %s', (code, body) => expectOffered(fixer(code), mixins(body)));
});

describe('a shim', () => {
  const PLUGINS = {
    [SCRIPT]: amd(),
    ...scripts({ 'Acme_Shop/js/slide': '(function ($) { $.fn.slide = function () {}; })(jQuery);' }),
    [PHTML]: `<script>require(['jquery', 'slide']);</script>`,
  };
  const shim = fixerOf('shim-missing', CONFIG, PLUGINS);
  const PATHS = `paths: { slide: 'Acme_Shop/js/slide' }`;

  test.each([
    `var config = {\r\n\t${PATHS}‹,\r\n\tshim: {\r\n\t\t'slide': { deps: ['jquery'] }\r\n\t}›\r\n};`,
    `var config = { "map": { "*": { "slide": "Acme_Shop/js/slide" } }‹, "shim": { "Acme_Shop/js/slide": { "deps": ["jquery"] } }› };`,
    `var config = { ${PATHS}, shim: {\n  other: []‹,\n  'slide': { deps: ['jquery'] }›,\n} };`,
    `var config = { ${PATHS}, shim: {‹ 'slide': { deps: ['jquery'] } ›} };`,
    `var config = { ${PATHS}, shim: { slide: ['ko'‹, 'jquery'›] } };`,
    `var config = { ${PATHS}, shim: { slide: { deps: [‹'jquery'›] } } };`,
    `var config = { ${PATHS}, shim: { slide: { exports: 'Slide'‹, deps: ['jquery']› } } };`,
  ])('is added in %s', (marked) => expectFixed(shim, marked));

  test("does not take the place of Magento's own", () =>
    expectOffered(shim, `var config = { ${PATHS} };`, {
      'lib/web/requirejs-config.js': `var config = { shim: { slide: { exports: 'Slide' } } };`,
    }));
});

test.each([`'Acme_Core/js/list«.js»'`, `'Acme_Core/js/«L»‹l›ist'`])('mends the destination %s', (id) =>
  expectFixed(fixer('destination-missing'), `var config = { map: { '*': { list: ${id} } } };`),
);
