import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scripts } from '../support.ts';
import { expectFixed, expectOffered, fixerOf, PHTML, SCRIPT } from './support.ts';

const PRINT = `echo $renderer->renderTag('script', [], $code, false);`;
const names = fixerOf('name-undeclared', SCRIPT);
const plugins = fixerOf('dependency-undeclared', SCRIPT);

describe('a name that can mean only one module', () => {
  test.each([
    `define(['jquery'‹, 'mage/translate'›], function ($‹, $t›) { $t('a'); });`,
    `define(["jquery","ko"‹,"underscore"›],function($,ko‹,_›){ _.each(); });`,
    `define([\r\n\t'jquery'‹,\r\n\t'ko'›,\r\n\t'mage/modal',\r\n], function (\r\n\t$‹,\r\n\tko›,\r\n) { ko.a(); });`,
    `define([\n  'jquery'‹,› // DOM‹\n  'ko'›\n], function ($‹, ko›) { ko.a(); });`,
    `define([\n  'jquery', // DOM‹\n  'ko',›\n  'mage/modal'\n], function ($‹, ko›) { ko.a(); });`,
    `define([‹'ko', ›'mage/modal'], function (‹ko›) { ko.a(); });`,
    `define([‹'ko'›], (‹ko›) => ko.a());`,
    `define(‹['ko'], ›function (‹ko›) { return ko.a(); });`,
    `define(['ko'], function (‹ko›) { ko.a(); });`,
    `define(['jquery'‹, 'ko'›, 'mage/modal'«, 'ko'»], function ($‹, ko›) { ko.a(); });`,
    `define(['jquery'‹, 'ko'›], function ($‹, ko›, undefined) { require([], function () { ko.a(); }); });`,
    `define(['jquery'‹, 'mage/translate', 'ko'›], function ($‹, $t, ko›) {\n$t('a');\nko.a(); });`,
  ])('becomes a dependency in %s', (marked) => expectFixed(names, marked));

  test.each([
    `define(['jquery'‹, 'underscore'›], function ($‹, _›) { _('Hello'); });`,
    `define(['jquery'‹, 'ko'›], function ($‹, ko›) { function a(ko) {} ko.a(); });`,
    `define(['jquery'], function ($) { ko.a(arguments[1]); });`,
    `define(['jquery'], $ => ko.a());`,
    `define(['jquery', window.other], function ($) { ko.a(); });`,
    `define(function (require) { ko.a(); });`,
    `(function (make) { define(['jquery'], make); })(function ($) { ko.a(); });`,
    `define(['jquery'], function ($) {}); ko.a();`,
  ])('has no sure repair in %s', (marked) => expectOffered(names, marked));

  test.each([
    `<script>require(['jquery'‹, 'mage/translate'›], function ($‹, $t›) { $t('<?= $a ?>'); });</script>`,
    `<?php $code = <<<JS\nrequire(['jquery'‹, 'mage/translate'›], function ($‹, \\$t›) { \\$t('{$a}'); });\nJS;\n${PRINT}`,
    `<?php $code = <<<'JS'\nrequire(['jquery'‹, 'mage/translate'›], function ($‹, $t›) { $t('a'); });\nJS;\n${PRINT}`,
    `<?= $r->renderTag('script', [], 'require(["jquery"‹, "ko"›], function ($‹, ko›) { ko.a(); });') ?>`,
  ])('is written for PHP in %s', (marked) => expectFixed(fixerOf('name-undeclared', PHTML), marked));

  test('is left where PHP may leave a dependency out', () =>
    expectOffered(
      fixerOf('name-undeclared', PHTML),
      `<script>require(['jquery'<?php if ($a): ?>, 'mage/modal'<?php endif ?>], function ($, modal) { ko.a(); });</script>`,
    ));
});

test('only offers the module that other scripts take under a name', () => {
  const taker = `define(['Acme_Core/js/cart'], function (cart) {});`;
  expectOffered(
    names,
    `define(['ko'‹, 'Acme_Core/js/cart'›], function (ko‹, cart›) { cart.add(); });`,
    scripts({ 'Acme_Core/js/one': taker, 'Acme_Core/js/two': taker }),
  );
});

describe("a plugin's file", () => {
  test.each([
    `define(['jquery', 'ko'‹, 'mage/modal', 'mage/loader'›], function ($) {\n$('a').modal();\n$('a').loader(); });`,
    `define([], function () { require(['jquery'‹, 'mage/modal'›], function ($) { $('a').modal(); }); });`,
  ])('goes last in %s', (marked) => expectFixed(plugins, marked));

  const USE = `define(['jquery'‹, 'Acme_Core/js/slide'›], function ($) { $('a').slide(); });`;
  const maker = (ids: string) => `define([${ids}], function ($) { $.fn.slide = function () {}; });`;

  test('is only offered if another module has it', () =>
    expectOffered(plugins, USE, scripts({ 'Acme_Core/js/slide': maker(`'jquery'`) })));

  test('is added to code that works only if its pages load the file anyway', () => {
    const late = `define(['jquery'‹, 'mage/modal'›], function ($) { if (a) if (b) $('a').modal(); });`;
    expectFixed(plugins, late, { [PHTML]: `<script>require(['mage/modal']);</script>` });
    expectOffered(plugins, late, scripts({ 'Acme_Core/js/box': `define(['mage/modal'], function () {});` }));
  });

  test('is not added if it waits for the script', () =>
    expectOffered(
      plugins,
      USE.replace(/‹.*›/, ''),
      scripts({ 'Acme_Shop/js/slide': maker(`'jquery', 'Acme_Shop/js/main'`) }),
    ));

  test('is not given to a spare parameter', () =>
    expectOffered(plugins, `define(['jquery'], function ($, undefined) { $('a').modal(); });`));
});

test('findings of both kinds keep the two lists in step, in any order', async () => {
  const { fixed } = fixerOf(['name-undeclared', 'dependency-undeclared'], SCRIPT);
  const uses = [`$t('a');`, 'ko.a();', '_.a();', `$('a').modal();`, `$('a').loader();`];
  const lists = fc.subarray([`'Acme_Core/js/cart'`, `'ko'`]).map((rest) => [`'jquery'`, ...rest]);
  const orders = fc.shuffledSubarray(uses, { minLength: uses.length });
  const property = fc.property(lists, orders, fc.constantFrom(', ', ',\n\t'), (ids, order, comma) => {
    const text = fixed(`define([${ids.join(comma)}], function ($) {\n${order.join('\n')}\n});`);
    new Function('define', text)((all: string[], factory: Function) => {
      const parameters = /\((.*?)\)/s.exec(String(factory))![1]!.split(/,\s*/);
      expect(Object.fromEntries(parameters.map((name, index) => [name, all[index]]))).toEqual({
        $: 'jquery',
        $t: 'mage/translate',
        ko: 'ko',
        _: 'underscore',
      });
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 8 });
});

describe('parameters that are out of step', () => {
  const parameters = fixerOf('params-misaligned', SCRIPT);

  test.each([
    `define([\n\t'jquery',\n\t«'mage/modal',\n\t"mage/loader",\n\t'Acme_Core/js/cart'»‹'Acme_Core/js/cart',\n\t'mage/modal',\n\t"mage/loader"›,\n], function ($, cart) { cart.add(); });`,
    `define(['jquery'‹, 'ko'›], function ($, ko) { ko.a(); });`,
  ])('are mended in %s', (marked) => expectFixed(parameters, marked));

  test.each([
    `define([«'mage/modal', 'Acme_Core/js/cart'»‹'Acme_Core/js/cart', 'mage/modal'›], function (cart, box) { cart.add(box); });`,
    `define(['mage/modal', /* Cart */ 'Acme_Core/js/cart'], function (cart) { cart.add(); });`,
  ])('have no sure repair in %s', (marked) => expectOffered(parameters, marked));
});

describe('a dependency without a file', () => {
  const missing = fixerOf('dependency-missing', SCRIPT);

  test.each(['Acme_Core/js/cart«.js»', 'Acme_Core/js/«C»‹c›art'])('is mended in %s', (id) =>
    expectFixed(missing, `define(['${id}'], function (cart) {});`),
  );

  test.each([
    `define(['Acme_Core/js/«crat»‹cart›'], function (cart) {});`,
    `define(['jquery'«, 'mage/ie-class-fixer'»], function ($) {});`,
    `define(['jquery', 'mage/ie-class-fixer'], function ($, fixer) {});`,
  ])('has no sure repair in %s', (marked) => expectOffered(missing, marked));
});

describe('require in the place of define', () => {
  const fixer = fixerOf('define-missing', SCRIPT, {
    [PHTML]: `<script>require(['Acme_Shop/js/main'], function (main) { main.run(); });</script>`,
  });

  test('is mended', () => expectFixed(fixer, `«require»‹define›(['ko'], function () { return {}; });`));

  test('is only offered with a callback for errors', () =>
    expectOffered(fixer, `«require»‹define›(['ko'], function () { return {}; }, function () {});`));
});
