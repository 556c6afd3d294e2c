// Applies mixins to the dependencies of `define` and of the global `require`, but not of a local one.
(function () {
  const context = require.s.contexts._;

  function mixinsOf(id) {
    const path = require.toUrl(id).slice(context.config.baseUrl.length);
    const states = context.config.config.mixins?.[path] ?? {};
    return Object.keys(states).filter((mixin) => states[mixin] !== false);
  }

  // A relative id is only resolved on its way into a plugin, so all of them go through it.
  function route(id) {
    return !id.includes('!') && (id.startsWith('.') || mixinsOf(id).length) ? `mixins!${id}` : id;
  }

  define('mixins', {
    load(id, localRequire, done) {
      localRequire([id, ...mixinsOf(id)], (target, ...mixins) => {
        done(mixins.reduce((value, mixin) => mixin(value), target));
      });
    },
  });

  require(['mixins'], () => {
    const plainRequire = context.require;
    context.require = Object.assign(
      (ids, ...callbacks) => plainRequire(Array.isArray(ids) ? ids.map(route) : route(ids), ...callbacks),
      plainRequire,
    );
    context.defQueue.shift = function () {
      const [definition] = this.splice(0, 1);
      definition[1] &&= definition[1].map(route);
      return definition;
    };
  });
})();
