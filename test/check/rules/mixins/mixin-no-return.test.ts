import { expect, test } from 'vitest';
import rule from '../../../../build/check/rules/mixins/mixin-no-return.ts';
import { checker, plain, TARGET } from '../../../store/mixins/support.ts';
import { layout } from './classes.ts';

const check = checker(rule);

const FORGETFUL = plain("$.widget('acme.panel', target, {});");
const script = (body: string) => ({
  files: { 'Acme_Core/view/base/web/js/user.js': `define(['./target'], function (it) { ${body} });` },
});
const template = (id: string) => ({
  files: { 'Acme_Core/view/frontend/templates/a.phtml': `<div data-mage-init='{"${id}": {}}'></div>` },
  config: { map: { '*': { panel: TARGET } } },
});

test.each([
  ['target.extend({});', 'error', 'function (target)'],
  ['require([], function () { return target; });', 'error', 'function (target)'],
  ['if (window.on) { return target.extend({}); }', 'warning', 'function (target)'],
  ['if (!window.on) {\nreturn; } return target;', 'warning', 'return'],
  ['return window.on ? target : undefined;', 'warning', 'return window.on ? target : undefined'],
  ['try { return target.extend({}); } catch (error) {}', 'warning', 'function (target)'],
  ['switch (mode) { case 1: return target; }', 'warning', 'function (target)'],
])('reports %s', (body, severity, underlined) => {
  expect(check('component', plain(body))).toMatchObject([{ severity, underlined, subject: [TARGET] }]);
});

test('an object that only deps loads has no user, until a layout starts it', () => {
  const config = { deps: [TARGET] };
  expect(check('object', plain(''), { config })).toMatchObject([{ severity: 'info' }]);
  expect(check('object', plain(''), { config, files: layout(TARGET) })).toMatchObject([
    { severity: 'error' },
  ]);
});

test.each([
  'if (window.on) { return target.extend({}); } else { return target; }',
  "if (window.on) return target; throw new Error('Off');",
  'switch (mode) { case 1: case 2: return target; default: return target.extend({}); }',
  'try { return target.extend({}); } finally { done(); }',
  'if (!target) return; return target.extend({});',
  'return target; function unused() { return; }',
])('accepts %s', (body) => {
  expect(check('component', plain(body))).toEqual([]);
});

test('an async mixin returns a promise', () => {
  const [report] = check('object', 'define(() => async (target) => target);');
  expect(report!.message).toContain('becomes a promise');
});

test('blames the culprit, and names the later mixin that fails', () => {
  const reports = check('widget', [FORGETFUL, plain("return $.widget('acme.panel', target, {});")]);
  expect(reports).toMatchObject([
    { severity: 'error', mixin: 'Acme_M1/js/mixin', message: expect.stringContaining('Acme_M2/js/mixin') },
  ]);
});

test('names the scripts and templates that need the value', () => {
  expect(check('widget', FORGETFUL, script('it();'))).toMatchObject([
    { severity: 'error', message: expect.stringContaining('Acme_Core/js/user') },
  ]);
  expect(check('widget', FORGETFUL, template(TARGET))).toMatchObject([
    { severity: 'error', message: expect.stringContaining('Acme_Core::a.phtml') },
  ]);
});

test('a widget that is only used as a jQuery plugin still works', () => {
  expect(check('widget', FORGETFUL, script(''))).toMatchObject([{ severity: 'info' }]);
  expect(check('widget', FORGETFUL, template('panel'))).toMatchObject([{ severity: 'info' }]);
});

test('is silent where nothing can suffer', () => {
  expect(check('none', plain(''))).toEqual([]);
  expect(check('unknown', plain(''))).toEqual([]);
  expect(check('widget', [FORGETFUL, plain('return $.acme.panel;')], script('it();'))).toEqual([]);
});
