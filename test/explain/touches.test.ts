import { expect, test } from 'vitest';
import { explain } from '../../build/explain/index.ts';
import { renderTerminal } from '../../build/explain/terminal.ts';
import { built, plain, TARGET, TARGETS, viewWith } from '../store/mixins/support.ts';
import { mixinConfig } from '../support/store.ts';

const files = {
  'Acme_M1/view/base/web/js/patch.js':
    'define(() => function (source) { source.open = function () {}; return source; });',
};

test.each([
  ['object', "define(['./patch'], (patch) => (target) => patch(target));", 'define', 'replaces open'],
  [
    'object',
    plain("target.addRule('even', () => true); return target;"),
    'rule',
    'adds the validation rule even',
  ],
  ['none', plain("$.validator.addMethod('odd', () => true);"), 'rule', 'adds the validation rule odd'],
  [
    'widget',
    plain("return $.widget('acme.panel', target, { options: { wide: true } });"),
    'option',
    'sets the option wide',
  ],
  ['widget', built('widget', '{ options: { wide: true } }'), 'option', 'sets the option wide'],
  [
    'component',
    plain("return target.extend({ defaults: { template: 'a' } });"),
    'default',
    'sets the default template',
  ],
  ['object', plain('target.limit = 3; return target;'), 'set', 'sets limit'],
  ['object', plain('$.fn.shine = function () { window.a = 1; }; return target;'), 'set', 'sets $.fn.shine'],
  [
    'widget',
    plain("$.widget('acme.other', $.acme.other, { go() {} }); return target;"),
    'set',
    'sets $.acme.other.go',
  ],
  ['object', plain('window.list.push($.trim("a")); return target;'), 'call', 'calls window.list.push'],
  ['object', plain('return target;'), 'none', 'changes nothing'],
  ['object', 'define(() => window.made);', 'unknown', 'does what its source does not tell'],
] as const)('on %s, %s', (kind, mixin, how, line) => {
  const explanation = explain(viewWith(TARGETS[kind], [mixin], { files }));
  expect(explanation.targets[TARGET]!.mixins[0]!.touches).toMatchObject([{ how }]);
  expect(renderTerminal(explanation, false)).toContain(`      ${line}\n`);
});

test('only methods are shared between vendors', () => {
  const mixin = plain('return target.extend({ defaults: { size: 1 }, open() {} });');
  const other = {
    'Other_Fix/view/base/web/mixin.js': mixin,
    'Other_Fix/view/base/requirejs-config.js': mixinConfig({ [TARGET]: { 'Other_Fix/mixin': true } }),
  };
  const { shared } = explain(viewWith(TARGETS.component, [mixin], { files: other })).targets[TARGET]!;
  expect(shared.map(({ method }) => method)).toEqual(['open']);
});
