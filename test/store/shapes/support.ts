import { shapesOf } from '../../../build/store/across/shapes/shapes.ts';
import type { Shape, Shapes } from '../../../build/store/across/shapes/model.ts';
import { makeStore, mixinConfig, type Tree } from '../../support/store.ts';

/** Base classes of our own, with other members than Magento's, so that no test can pass from memory. */
export const BASES: Tree = {
  'lib/web/jquery-ui-modules/widget.js': `define(['jquery'], function ($) {
    $.widget = function () { throw new Error('modelled'); };
    $.Widget = function () {};
    $.Widget.prototype = { options: { disabled: false }, _base: $.noop, _start: function () { this.element = 1; } };
  });`,
  'lib/web/uiComponent.js': `define(['jquery', 'underscore', 'mage/utils/wrapper'], function ($, _, wrapper) {
    function Root() {}
    Root.prototype.initialize = function () { return this; };
    Root.extend = function ({ defaults, ...members }) {
      var parent = this;
      function Child() { this.initialize(); }
      Child.prototype = Object.create(parent.prototype);
      _.each(members, function (member, name) {
        Child.prototype[name] = wrapper.wrapSuper(parent.prototype[name], member);
      });
      return _.extend(Child, { extend: parent.extend, defaults: $.extend(true, {}, parent.defaults, defaults) });
    };
    return Root.extend({ defaults: { template: '' } });
  });`,
};

const NAMED = {
  $: 'jquery',
  _: 'underscore',
  ko: 'ko',
  Component: 'uiComponent',
  wrapper: 'mage/utils/wrapper',
  missing: 'not/there',
};

/** A module with this body. It can use the usual libraries, `missing`, and the `others` by name. */
export function amd(body: string, others: Record<string, string> = {}): string {
  const all = { ...NAMED, ...others };
  return `define(${JSON.stringify(Object.values(all))}, function (${Object.keys(all).join(', ')}) {\n${body}\n});`;
}

/** The shapes of a store with these scripts, by id, and with these mixins on the id `subject`. */
export function shapesIn(
  scripts: Record<string, string>,
  mixins: string[] = [],
  others: Tree = BASES,
): Shapes {
  const files = { ...scripts, ...Object.fromEntries(mixins.map((code, index) => [`mixin${index}`, code])) };
  return shapesOf(
    makeStore({
      'Acme_Core/view/base/requirejs-config.js': mixinConfig({
        subject: Object.fromEntries(mixins.map((_, index) => [`mixin${index}`, true])),
      }),
      ...others,
      ...Object.fromEntries(Object.entries(files).map(([id, code]) => [`lib/web/${id}.js`, code])),
    }).view(),
  );
}

export function shapeOf(body: string): Shape {
  return shapesIn({ subject: amd(body) }).of('subject', 0);
}

/** Such as `widget acme.cart: add remove`, with `…` at the end if it is incomplete. */
export function summary({ kind, widget, methods, isComplete }: Shape): string {
  const own = methods?.filter((name) => !['_base', '_start', 'initialize'].includes(name)) ?? [];
  const head = [kind, widget].filter(Boolean).join(' ') + (own.length ? ':' : '');
  return [head, ...own, ...(isComplete || kind === 'unknown' ? [] : ['…'])].join(' ');
}
