define(function () {
  'use strict';

  const forwarding =
    (original, self, given) =>
    (...others) =>
      original.apply(self, others.length ? others : given);

  return {
    wrap(original, outer) {
      if (typeof original !== 'function') return outer;
      return function (...given) {
        return outer.call(this, forwarding(original, this, given), ...given);
      };
    },

    hasSuper: (method) => typeof method === 'function' && /\b_super\b/.test(String(method)),

    wrapSuper(original, outer) {
      if (typeof original !== 'function' || !this.hasSuper(outer)) return outer;
      return function (...given) {
        const previous = this._super;
        this._super = forwarding(original, this, given);
        const result = outer.apply(this, given);
        this._super = previous;
        return result;
      };
    },

    extend(target, ...layers) {
      for (const [name, member] of layers.flatMap((layer) => Object.entries(layer))) {
        target[name] = typeof member === 'function' ? this.wrap(target[name], member) : member;
      }
      return target;
    },
  };
});
