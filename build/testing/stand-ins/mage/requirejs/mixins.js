// Applies mixins to the dependencies of `define` and of the global `require`, but not of a local one.
// It has the races of Magento 2.4.6's loader: it starts in a timer, and reads `map` and `paths` only then.
(function () {
  const context = require.s.contexts._;
  const aliases = require.s.newContext('aliases');
  const pathOf = (id) => aliases.require.toUrl(id).replace(context.config.baseUrl, '');

  const plugin = {
    getMixins(path) {
      const states = context.config.config.mixins?.[path] ?? {};
      return Object.keys(states).filter((mixin) => states[mixin] !== false);
    },
    load(id, localRequire, done) {
      localRequire([id, ...this.getMixins(pathOf(id))], (target, ...mixins) => {
        done(mixins.reduce((value, mixin) => mixin(value), target));
      });
    },
  };

  // A relative id is only resolved on its way into a plugin, so all of them go through it.
  function route(id) {
    const isRouted = !id.includes('!') && (id.startsWith('.') || plugin.getMixins(pathOf(id)).length);
    return isRouted ? `mixins!${id}` : id;
  }

  define('mixins', plugin);

  require(['mixins'], () => {
    const { baseUrl, map, paths } = context.config;
    aliases.configure({ baseUrl, map, paths });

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
