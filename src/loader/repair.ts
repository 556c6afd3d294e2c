import type { Context, MixinPlugin, Module, RequireJs } from './internals.ts';

/**
 * Magento's loader decides whether an id gets its mixins when the id is asked for, and at that moment the loader may
 * not have started, or may lack the configuration. This decides again when RequireJS acts on the request, a tick
 * later. By then the loader has started and all of `requirejs-config.js` has run, whichever came first.
 */
export function repairLoader(requirejs: RequireJs): void {
  let isOff = false;
  let route: ((id: string) => string) | undefined;

  /** An error here would stop the rest of the configuration, or a module. So the repair stops instead. */
  function attempt(step: () => void): void {
    try {
      if (!isOff) step();
    } catch (error) {
      isOff = true;
      console.warn('Magemix_Loader does not recognise this loader, and leaves it as it is.', error);
    }
  }

  attempt(() => {
    const context = requirejs.s.contexts._;
    const { prototype } = context.Module;
    const { enable } = prototype;
    if (!requirejs.version.startsWith('2.') || !enable || !context.require.specified('mixins')) {
      throw new Error("Its RequireJS is not Magento's.");
    }

    prototype.enable = function (this: Module): void {
      attempt(() => {
        const plugin = context.defined.mixins;
        route ??= plugin && takeOver(requirejs, plugin);
        if (route && this.depMaps && getsMixins(this, context)) {
          this.depMaps = this.depMaps.map((id) => (typeof id === 'string' ? route!(id) : id));
        }
      });
      enable.call(this);
    };
  });
}

/** Magento gives mixins to `define` and to the global `require`, but not to a shim or a local `require`. */
function getsMixins({ map, factory }: Module, { config }: Context): boolean {
  if (!map.isDefine) return map.parentMap === undefined && !factory?.__requireJsBuild;
  const shim = config.shim[map.id];
  return !shim || shim.exportsFn !== factory;
}

/** Gives the function that puts `mixins!` before an id that needs it. */
function takeOver({ s: { contexts, newContext } }: RequireJs, plugin: MixinPlugin): (id: string) => string {
  const { _: context, $: second } = contexts;
  const { require: globalRequire, makeRequire } = context;
  const { load, getMixins } = plugin;
  if (!load || !getMixins) throw new Error("Its mixin plugin is not Magento's.");
  // It is never configured, so it knows no bundles, whose paths would hide their modules' own.
  const aliases = newContext('magemix');

  function mixinsOf(id: string): string[] {
    const { config } = context;
    // Before 2.4.7, Magento never looks in `packages`.
    Object.assign(aliases.config, config, !second && { pkgs: {} });
    return plugin.getMixins(aliases.require.toUrl(id).replace(config.baseUrl, ''));
  }

  // A relative id is only resolved on its way into a plugin, so all of them go through it.
  const route = (id: string): string =>
    !id.includes('!') && (id.includes('./') || mixinsOf(id).length) ? `mixins!${id}` : id;

  plugin.load = (id, ...rest) => {
    load.call(Object.assign({}, plugin, { getMixins: () => mixinsOf(id) }), id, ...rest);
  };
  // `require('id')` loads nothing, so `enable` never sees it.
  context.require = Object.assign(
    (ids: string | string[], ...callbacks: unknown[]) =>
      globalRequire(
        typeof ids === 'string' && globalRequire.defined(route(ids)) ? route(ids) : ids,
        ...callbacks,
      ),
    globalRequire,
  );
  // This leaves the global `require` as the only one whose parent is undefined.
  context.makeRequire = (parent, options) => makeRequire(parent ?? null, options);

  if (second) {
    // It is given a late configuration whole, so it would load `deps` again and take the page's definitions.
    second.Module.prototype.init = () => {};
    second.defQueue.push = (definition) => context.defQueue.push(definition);
  }
  return route;
}
