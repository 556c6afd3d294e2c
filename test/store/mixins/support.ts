import { runRule } from '../../../build/check/run-rule.ts';
import type { Report, Rule } from '../../../build/check/rule.ts';
import { positionAt } from '../../../build/shared/diagnostic.ts';
import type { View } from '../../../build/store/model.ts';
import { readMixin } from '../../../build/store/across/mixins/read.ts';
import { makeStore, mixinConfig, type Tree } from '../../support/store.ts';
import { BASES } from '../shapes/support.ts';

export const TARGET = 'Acme_Core/js/target';

const LIBRARIES: Tree = {
  ...BASES,
  ...Object.fromEntries(
    ['widget', 'component', 'object', 'function'].map((kind) => [
      `Acme_Core/view/base/web/js/magemix/${kind}-mixin.js`,
      'define(function () { return function () { return function (target) { return target; }; }; });',
    ]),
  ),
};

/** Each kind of target. Those with methods have `open` and `close`. */
export const TARGETS = {
  widget: `define(['jquery'], function ($) {
    $.widget('acme.panel', { open: function () {}, close: function () {} });
    return $.acme.panel;
  });`,
  widgets: `define(['jquery'], function ($) {
    $.widget('acme.panel', { open: function () {}, close: function () {} });
    return { panel: $.acme.panel };
  });`,
  component: `define(['uiComponent'], function (Class) {
    return Class.extend({ open: function () {}, close: function () {} });
  });`,
  object: 'define(function () { return { open: function () {}, close: function () {} }; });',
  function: 'define(function () { return function (config) { return config; }; });',
  none: 'define(function () { window.ready = true; });',
  unknown: 'define(function () { return window.madeElsewhere; });',
};

/** A mixin whose function has this body, from line 2. */
export function plain(body: string, before = ''): string {
  return `define(['jquery', 'underscore', 'mage/utils/wrapper'], function ($, _, wrapper) { ${before} return function (target) {\n${body}\n}; });`;
}

/** A mixin as magemix builds it. */
export function built(kind: string, definition: string, before = ''): string {
  return `define(['Acme_Core/js/magemix/${kind}-mixin'], function (helper) { ${before} return helper('${TARGET}', ${definition}); });`;
}

export interface Setup {
  files?: Tree;
  /** The key that the mixins are declared under. */
  key?: string;
  enabled?: boolean;
  config?: object;
}

/** A store in which mixin number N, from 1, is `Acme_MN/js/mixin`. */
export function viewWith(
  target: string,
  mixins: string[],
  { files, key = TARGET, enabled = true, config }: Setup = {},
) {
  const tree: Tree = { ...LIBRARIES, 'Acme_Core/view/base/web/js/target.js': target };
  for (const [index, code] of mixins.entries()) {
    const module = `Acme_M${index + 1}`;
    tree[`${module}/view/base/web/js/mixin.js`] = code;
    tree[`${module}/view/base/requirejs-config.js`] = mixinConfig(
      { [key]: { [`${module}/js/mixin`]: enabled } },
      config,
    );
  }
  return makeStore({ ...tree, ...files }).view();
}

export function factsOf(code: string) {
  const view = viewWith(TARGETS.unknown, [code]);
  return readMixin(view, view.resolve('Acme_M1/js/mixin').file!);
}

export function checker(rule: Rule) {
  return (kind: keyof typeof TARGETS, mixins: string | string[], setup?: Setup) =>
    reportsIn(viewWith(TARGETS[kind], [mixins].flat(), setup), rule);
}

/** A rule's reports, each with the line and the text of its span. */
export function reportsIn(view: View, rule: Rule): (Report & { underlined?: string })[] {
  return [...runRule(view, rule)].map((report) => {
    if (!report.span) return report;
    const [text, { start, end }] = [view.store.read(report.file), report.span];
    return { ...report, line: positionAt(text, start).line, underlined: text.slice(start, end) };
  });
}
