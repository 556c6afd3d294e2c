import { expect, test } from 'vitest';
import rule from '../../build/check/rules/mixins/method-missing.ts';
import { built, plain, TARGETS } from '../store/mixins/support.ts';
import { underlined } from './support.ts';
import { findingsFor, inline, SCRIPT, STARTED } from './rules/order-support.ts';
import { reportsOf } from './rules/mixins/classes.ts';

const MEMBERS = `url: '/a', draw: function () { this.paint(); }, paint: function () { return this.busy; }, still: function () {}`;

/** An object of methods that a page loads, with this code in one of them. */
function object(body: string, more = '') {
  const head = "define(['jquery', 'underscore', 'ko'], function ($, _, ko) { 'use strict';";
  return {
    ...STARTED,
    [SCRIPT]: `${head} return { initialize: function () { ${body} }, ${MEMBERS}, ${more} }; });`,
  };
}

function found(files: Record<string, any>) {
  return findingsFor('method-missing', files).map((each) => `${each.severity} ${underlined(files, each)}`);
}

const TAKERS = [
  '$.ajax({ success: F });',
  'var settings = { error: F }; $.ajax(settings);',
  "$.get('/a', F);",
  "$.ajax({ url: '/a' }).done(F);",
  "fetch('/a').then($.noop, F);",
  "fetch('/a').catch(F);",
  'new Promise(F);',
  'setTimeout(F, 1);',
  'window.requestAnimationFrame(F);',
  '[1].forEach(F);',
  '_.each([1], F);',
  '_.defer(F);',
  'ko.computed(F);',
  'window.total.subscribe(F);',
  "window.total.subscribe(F, null, 'beforeChange');",
  "$('a').on('click', F);",
  "$('a').on({ click: F });",
  "$('a').each(F);",
  "$(window).on('resize', _.debounce(F, 9));",
  '$(F);',
  "document.addEventListener('click', F, true);",
  'new Image().onload = F;',
  'new MutationObserver(F);',
  "require(['jquery'], F);",
  "new Ajax.Request('/a', { onSuccess: F });",
];

test.each(TAKERS)('this is lost in %s', (use) => {
  expect(found(object(use.replace(/\bF\b/, 'function () { this.paint(); }')))).toEqual(['error paint']);
  expect(found(object(use.replace(/\bF\b/, 'this.draw')))).toEqual(['error this.draw']);
});

test.each(TAKERS)('this is kept, or not needed, in %s', (use) => {
  const kept = [
    '() => this.paint()',
    'function () { this.paint(); }.bind(this)',
    '$.proxy(this.draw, this)',
    'this.still',
  ];
  expect(
    found(object(kept.map((each) => `{ ${use.replace(/\bF\b/, each).replace('var ', 'let ')} }`).join(''))),
  ).toEqual([]);
});

test.each([
  ['function step() { this.paint(); } step();', 'error paint'],
  ['var step = function () { return this.anything; }; step();', 'error anything'],
  ['function step() { this.paint(); } step(); step.call(this);', 'warning paint'],
  [
    "function step() { window.removeEventListener('a', step); this.paint(); } addEventListener('a', step);",
    'error paint',
  ],
  ['setTimeout(function () { var self = this; self.paint(); });', 'error paint'],
  ['setTimeout(function () { [1].forEach(() => this.paint()); });', 'error paint'],
  ['var self = this; setTimeout(function () { setTimeout(self.draw); });', 'error self.draw'],
  ["this.options = {}; $('a').click(function () { alert(this.options.url); });", 'error options'],
  ['setTimeout(function () { this.busy = false; });', 'warning busy'],
  ['setTimeout(function () { alert(this.url); });', 'warning url'],
  ['setTimeout(function () { if (this.paint) this.paint(); });', 'warning paint'],
  ["window.uploader.on('done', this.draw);", 'warning this.draw'],
])('%s gives %s', (body, expected) => {
  expect(found(object(body))).toEqual([expected]);
});

test.each([
  '$.ajax({ context: this, success: this.draw }).done(function () { this.paint(); });',
  '$.ajax({ ...window.settings, success: this.draw });',
  'var settings = { success: this.draw }; settings.context = this; $.ajax(settings);',
  '$.ajax({ paint: $.noop, success: function () { this.paint(); } });',
  '$.ajax({ success: function () { alert(this.url); } });',
  'window.load(this).done(this.draw);',
  '$.Deferred().resolveWith(this).done(this.draw);',
  '_.each([1], this.draw, this); window.total.subscribe(this.draw, this); ko.computed(this.draw, this);',
  "_.bindAll(this, 'draw'); setTimeout(this.draw);",
  '_.bindAll(this, ...window.names); setTimeout(this.draw);',
  'this.draw = this.draw.bind(this); setTimeout(this.draw);',
  'for (const key in this) this[key] = this[key].bind(this); setTimeout(this.draw);',
  'this._on({ click: this.draw }); this._delay(this.draw);',
  "$(this).on('a', this.draw); this.addEventListener('a', this.draw);",
  "window.removeEventListener('a', this.draw);",
  "$(this).off('a').on('a', this.draw);",
  '_.reduce([1], this.draw, 0, this); ko.computed(this.draw, null, { owner: this });',
  'this.value = 1; window.fields.filter(function (index) { return this.value.trim(); });',
  'window.mover.submit(1, this.draw);',
  '$.each(window.boxes, function () { this.paint(); });',
  'function step() { this.paint(); } step.call(this);',
  'function step() { this.paint(); }',
  'function Box() { if (!(this instanceof Box)) return new Box(); this.paint(); } Box();',
  "this.value = 1; $('a').change(function () { alert(this.value + this.closest('b').id); });",
  "this.options = {}; $('a').change(function () { alert(this.options[this.selectedIndex].text); });",
  "$('a').click(function () { if (!this.busy) this.busy = true; });",
  'window.link.url = 1; window.link.onclick = function () { alert(this.url); };',
  'window.total.subscribe(function () { this.dispose(); }); this.dispose();',
])('nothing is lost in %s', (body) => {
  expect(found(object(body))).toEqual([]);
});

test('is a warning in a method that nothing calls', () => {
  expect(found(object('', 'unused() { setTimeout(this.draw); }'))).toEqual(['warning this.draw']);
});

test('_.bindAll excuses only the methods that it names', () => {
  expect(found(object("_.bindAll(this, 'still'); setTimeout(this.draw);"))).toEqual(['error this.draw']);
});

test.each([
  'class Box { start() { setTimeout(this.draw); } draw() { this.paint(); } paint() {} } new Box();',
  'function Box() { setTimeout(this.draw); } Box.prototype.draw = function () { this.paint(); }; Box.prototype.paint = function () {};',
])('finds it in the inline script %s', (code) => {
  expect(found(inline(code))).toEqual(['error this.draw']);
});

test("finds a dependency's method that is handed on", () => {
  const files = (name: string) => ({
    ...STARTED,
    'Acme_Shop/view/frontend/web/js/model.js': `define(function () { return { ${MEMBERS} }; });`,
    [SCRIPT]: `define(['./model'], function (model) { setTimeout(model.${name}); });`,
  });
  expect(found(files('draw'))).toEqual(['error model.draw']);
  expect(found(files('still'))).toEqual([]);
});

const BASE = `define(['uiComponent'], function (Base) {
  return Base.extend({ open() { this.close(); }, close() { SET_UP } }); });`;

test.each([
  [
    '',
    [{ severity: 'error', underlined: 'this.open', subject: ['open', 'close'], mixin: 'Acme_M1/js/mixin' }],
  ],
  ["_.bindAll(this, 'open');", []],
])('a mixin hands on a method of a base that has "%s"', (setUp, expected) => {
  const mixin = plain('return target.extend({ close() { this._super(); setTimeout(this.open); } });');
  expect(reportsOf(rule, BASE.replace('SET_UP', setUp), [mixin])).toMatchObject(expected);
});

test("a base's request may have the object as its context", () => {
  const mixin = plain(
    'return target.extend({ open() { this.close().done(function () { this.open(); }); } });',
  );
  expect(reportsOf(rule, BASE.replace('SET_UP', 'return $.ajax({});'), [mixin])).toHaveLength(1);
  expect(reportsOf(rule, BASE.replace('SET_UP', 'return $.ajax({ context: this });'), [mixin])).toEqual([]);
});

test('finds it in a built hook, and leaves _super to another rule', () => {
  const hook = built('component', '{ after: { close() { setTimeout(function () { this.open(); }); } } }');
  expect(reportsOf(rule, TARGETS.component, [hook])).toMatchObject([{ underlined: 'open' }]);
  const late = plain(
    'return target.extend({ open() { this._super(); setTimeout(function () { this._super(); }); } });',
  );
  expect(reportsOf(rule, TARGETS.component, [late])).toEqual([]);
});
