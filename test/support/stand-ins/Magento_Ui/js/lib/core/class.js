define(['jquery', 'mage/utils/wrapper'], function ($, wrapper) {
  'use strict';

  const merge = (...layers) => $.extend(true, {}, ...layers);

  function extend({ defaults, ...members } = {}) {
    function Child(...args) {
      const instance = Object.create(Child.prototype);
      instance.initialize(...args);
      return instance;
    }
    Child.prototype = Object.create(this.prototype);
    Child.prototype.constructor = Child;
    for (const [name, member] of Object.entries(members)) {
      Child.prototype[name] = wrapper.wrapSuper(this.prototype[name], member);
    }
    return Object.assign(Child, { extend, defaults: merge(this.defaults, defaults) });
  }

  return extend.call(Object, {
    initialize(config) {
      return this.initConfig(config);
    },
    initConfig(config) {
      return Object.assign(this, merge(this.constructor.defaults, config));
    },
  });
});
