import { expect, test } from 'vitest';
import rule from '../../../../build/check/rules/mixins/widget-name.ts';
import { checker, plain, TARGET } from '../../../store/mixins/support.ts';

const check = checker(rule);

test.each([
  ["return $.widget('acme.other', target, {});", 'warning', 'Calls of .panel()'],
  ["$.widget('acme.Panel', target, {}); return target;", 'warning', 'does not return that'],
  ["return $.widget('mine.panel', target, {});", 'info', 'another data key'],
  ["$.widget('acme.panel', target, {}); return $.acme.pannel;", 'warning', 'returns $.acme.pannel'],
  ["$.widget('acme.panel', target, {}); return target;", 'info', 'old constructor'],
])('reports %s', (body, severity, words) => {
  expect(check('widget', plain(body))).toMatchObject([
    { severity, line: 2, message: expect.stringContaining(words) },
  ]);
});

test('the old constructor is a fault once a template starts it', () => {
  const files = {
    'Acme_Core/view/frontend/templates/a.phtml': `<div data-mage-init='{"${TARGET}": {}}'></div>`,
  };
  const code = plain("$.widget('acme.panel', target, {}); return target;");
  expect(check('widget', code, { files })).toMatchObject([{ severity: 'warning' }]);
});

test.each([
  "$.widget('acme.panel', target, {}); return $.acme.panel;",
  "target = $.widget('acme.panel', target, {}); return target;",
  "if (!window.on) return target; return $.widget('acme.panel', target, {});",
  "$.widget('acme.child', target, {}); return $.widget('acme.panel', target, {});",
  "$.widget('acme.other', $.acme.other, {}); return target;",
  "return $.widget(target.prototype.namespace + '.' + target.prototype.widgetName, target, {});",
])('accepts %s', (body) => {
  expect(check('widget', plain(body))).toEqual([]);
});

test('says nothing of a target that is not known to be a widget', () => {
  expect(check('unknown', plain("return $.widget('acme.other', target, {});"))).toEqual([]);
});

test('another widget is an error once something takes the value', () => {
  const wrong = plain("$.widget('acme.panel', target, {}); return $.acme.pannel;");
  expect(
    check('widget', [wrong, plain("$.widget('acme.panel', target, {}); return target.x;")]),
  ).toMatchObject([{ severity: 'error', underlined: 'return $.acme.pannel', subject: [TARGET] }]);
  expect(check('widget', [wrong, plain('return $.acme.panel;')])).toEqual([]);
});

test('underlines the new name', () => {
  expect(check('widget', plain("return $.widget('acme.other', target, {});"))).toMatchObject([
    { underlined: "'acme.other'" },
  ]);
});
