import { expect, test } from 'vitest';
import { underlined } from '../../support.ts';
import { CONFIG, configOf, findingsFor, inline, SCRIPT, severitiesFor, STARTED } from '../order-support.ts';

const CODE = 'define-missing';
const PART = 'Acme_Shop/view/frontend/web/js/part.js';
const RULE = "$.validator.addMethod('even', Boolean);";
const VALIDATES = "$(node).validation('isValid');";

const written = (body: string, call = 'require') => `${call}(['jquery'], function ($) { ${body} });`;
const store = (part: string, use: string) => ({
  ...STARTED,
  [PART]: part,
  [SCRIPT]: `define(['jquery', 'Acme_Shop/js/part'], function ($, part) { return function (node) { ${use} }; });`,
});

test('underlines the require', () => {
  const files = store(written(RULE), VALIDATES);
  const [finding] = findingsFor(CODE, files);
  expect(finding).toMatchObject({ severity: 'warning', subject: ['Acme_Shop/js/part'] });
  expect(underlined(files, finding!)).toBe('require');
});

test.each([
  [written('$.fn.spin = $.noop;'), '$(node).spin();', ['warning']],
  [written("$.widget('acme.spin', {});", 'requirejs'), '$(node).spin();', ['warning']],
  [written('window.spin = $.noop;'), 'spin();', ['warning']],
  [written('return { spin() {} };'), 'part.spin();', ['error']],
  [written(RULE), `$(node).click(function () { ${VALIDATES} });`, ['info']],
  [written(RULE, 'define'), VALIDATES, []],
  [written(RULE), '', []],
  [written("$('a').hide();"), VALIDATES, []],
  [written('return {};'), '', []],
])('%s, used as in "%s"', (part, use, expected) => {
  expect(severitiesFor(CODE, store(part, use))).toEqual(expected);
});

test('a page cannot start a function that is returned to require', () => {
  expect(severitiesFor(CODE, { ...STARTED, [SCRIPT]: written('return function () {};') })).toEqual(['error']);
  expect(severitiesFor(CODE, { ...STARTED, [SCRIPT]: written("$('a').hide();") })).toEqual([]);
});

test('an inline script may be the one that runs first', () => {
  const page = inline("require(['jquery', 'Acme_Shop/js/part'], function ($) { $('a').spin(); });");
  expect(severitiesFor(CODE, { ...page, [PART]: written('$.fn.spin = $.noop;') })).toEqual(['warning']);
});

test('a shim may give the value', () => {
  const shim = { [CONFIG]: configOf({ shim: { 'Acme_Shop/js/part': { exports: 'part' } } }) };
  expect(severitiesFor(CODE, { ...store(written('return {};'), 'part.spin();'), ...shim })).toEqual([]);
});
