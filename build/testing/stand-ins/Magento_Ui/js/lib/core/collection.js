define(['ko', 'uiElement'], function (ko, Element) {
  'use strict';

  return Element.extend({
    defaults: { template: 'ui/collection', regions: {}, ignoreTmpls: { childDefaults: true } },

    initObservable() {
      return this._super().observe({ elems: [] });
    },

    initElement(child) {
      child.initContainer(this);
      return this;
    },

    insertChild(children) {
      for (const child of [children].flat()) {
        this.elems.push(child);
        if (child.displayArea) this.getRegion(child.displayArea).push(child);
        this.initElement(child);
      }
      return this;
    },

    removeChild(child) {
      for (const list of [this.elems, ...Object.values(this.regions)]) list.remove(child);
      return this;
    },

    getChild(index) {
      return this.elems().find((child) => child.index === index);
    },

    getRegion(name) {
      return (this.regions[name] ??= ko.observableArray());
    },
  });
});
