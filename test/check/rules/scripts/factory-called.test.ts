import { expect, test } from 'vitest';
import { underlined } from '../../support.ts';
import { CONFIG, configOf, findingsFor, inline, SCRIPT, severitiesFor, STARTED } from '../order-support.ts';

const CODE = 'factory-called';
const ASKED = inline("require(['Acme_Shop/js/main']);");
const CALLED = "define(['jquery'], (function ($) { $.fn.spin = $.noop; })(window.jQuery));";

test('underlines the arguments of the call', () => {
  const files = { ...ASKED, [SCRIPT]: CALLED };
  const [finding] = findingsFor(CODE, files);
  expect(finding).toMatchObject({ severity: 'warning', subject: ['jquery'] });
  expect(underlined(files, finding!)).toBe('(window.jQuery)');
});

test.each([
  ["define(['jquery'], function ($) { return { box: $('a') }; }(jQuery));", ['warning']],
  ["function start() { jQuery('a').hide(); } require(['jquery'], start());", ['warning']],
  ["define(['jquery'], function ($) { $.fn.spin = $.noop; });", []],
  ["define(['jquery'], (function () { return function ($) {}; })());", []],
  ["define(['jquery'], window.makeFactory());", []],
  ['define([], (function () { return {}; })());', []],
])('%s', (code, expected) => {
  expect(severitiesFor(CODE, { ...ASKED, [SCRIPT]: code })).toEqual(expected);
});

test('is info where the dependency is sure to be there', () => {
  const shim = { [CONFIG]: configOf({ shim: { 'Acme_Shop/js/main': ['jquery'] } }) };
  expect(severitiesFor(CODE, { ...ASKED, ...shim, [SCRIPT]: CALLED })).toEqual(['info']);
  expect(severitiesFor(CODE, { ...STARTED, [SCRIPT]: CALLED })).toEqual(['info']);
});

test('is the only finding for an inline script', () => {
  const page = inline("require(['jquery'], function ($) { $('a').hide(); }(jQuery));");
  expect(severitiesFor(CODE, page)).toEqual(['warning']);
  expect(severitiesFor('dependency-undeclared', page)).toEqual([]);
});
