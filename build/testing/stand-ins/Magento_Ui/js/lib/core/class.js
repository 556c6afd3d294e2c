define(['jquery', 'mage/utils/wrapper'], function ($, wrapper) {
  'use strict';

  const merge = (...layers) => $.extend(true, {}, ...layers);

  /** Fills in the `${ $.name }` of keys and texts, where `$` is the instance. */
  function render(table, instance) {
    const fill = (text) => (text.includes('${') ? new Function('$', `return \`${text}\`;`)(instance) : text);
    for (const [key, value] of Object.entries(table)) {
      if (table === instance && instance.ignoreTmpls?.[key]) continue;
      if ($.isPlainObject(value) || Array.isArray(value)) render(value, instance);
      if (key.includes('${')) delete table[key];
      table[fill(key)] = typeof value === 'string' ? fill(value) : value;
    }
    return table;
  }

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
    defaults: { ignoreTmpls: { templates: true } },
    initialize(config) {
      return this.initConfig(config);
    },
    initConfig(config) {
      return render(Object.assign(this, merge(this.constructor.defaults, config)), this);
    },
  });
});
