import type { Rule } from '../../../../build/check/rule.ts';
import { reportsIn, TARGET, viewWith } from '../../../store/mixins/support.ts';
import type { Tree } from '../../../support/store.ts';

const HEIR = 'Acme_Heir/js/heir';

/** A component that starts as Magento's do, by a chain of calls. */
export const FIELD = `define(['uiComponent'], function (Component) {
  return Component.extend({
    initialize: function () {
      this._super().initObservable().initLinks();
      return this;
    },
    initObservable: function () {
      return this.observe('value');
    },
    observe: function () {
      return this;
    },
    initLinks: function () {
      return this;
    },
    validate: function () {
      return this.value() !== '';
    },
    describe: function () {
      return 'field';
    },
    save: function () {
      if (this.validate()) this.describe();
    }
  });
});`;

/** A subclass of the target in another module, which every page loads. */
export function heir(members: string): Tree {
  return {
    'Acme_Heir/view/base/web/js/heir.js': `define(['${TARGET}'], function (Base) {\nreturn Base.extend({ ${members} });\n});`,
    'Acme_Heir/view/base/requirejs-config.js': `var config = { deps: ['${HEIR}'] };`,
  };
}

/** A layout file that starts a component, with more items inside it. */
export function layout(id: string, items = ''): Tree {
  return {
    'Acme_Core/view/frontend/layout/default.xml': `<page><item name="a"><item name="component">${id}</item>${items}</item></page>`,
  };
}

export function reportsOf(rule: Rule, target: string, mixins: string[], files: Tree = {}) {
  return reportsIn(viewWith(target, mixins, { files }), rule);
}
