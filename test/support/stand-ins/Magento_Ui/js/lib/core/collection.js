define(['ko', 'uiClass'], function (ko, Class) {
  'use strict';

  return Class.extend({
    initialize() {
      this._super();
      return this.initObservable();
    },
    initObservable() {
      return this.observe({ elems: [] });
    },
    observe(names) {
      const list = typeof names === 'string' ? names.split(' ') : names;
      const values = Array.isArray(list) ? list.map((name) => [name, this[name]]) : Object.entries(list);
      for (const [name, value] of values) {
        this[name] = Array.isArray(value) ? ko.observableArray(value) : ko.observable(value);
      }
      return this;
    },
  });
});
