import type { MixinPlugin, RequireJs } from './internals.ts';

/** Puts `mixins!` before an id that needs it. */
export type Route = (id: string) => string;

/** Makes Magento's plugin look aliases up in the configuration as it is now, not as it was when the plugin started. */
export function takeOver({ s: { contexts, newContext } }: RequireJs, plugin: MixinPlugin): Route {
  const { _: context, $: second } = contexts;
  const { require: globalRequire, makeRequire } = context;
  const { load } = plugin;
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
