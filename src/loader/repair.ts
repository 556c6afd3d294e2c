import type { Context, MixinPlugin, Module, RequireJs } from './internals.ts';
import { takeOver, type Route } from './take-over.ts';

/**
 * Magento's loader decides whether an id gets its mixins when the id is asked for, and at that moment the loader may
 * not have started, or may lack the configuration. This decides again when RequireJS acts on the request, a tick
 * later, when all of `requirejs-config.js` has run.
 */
export function repairLoader(requirejs: RequireJs): void {
  let isOff = false;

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
    if (!requirejs.version.startsWith('2.') || !enable) throw new Error("Its RequireJS is not Magento's.");

    let route: Route | undefined;
    // With integrity hashes, the checkout has the mixin loader's script after the configuration. Requests wait for it.
    const waiting: Module[] = [];
    let mayYetCome = document.readyState !== 'complete';

    function start(): void {
      attempt(() => {
        const unstarted = context.registry.mixins;
        if (unstarted) enable.call(unstarted);
        const plugin = context.defined.mixins;
        if (plugin?.load && plugin.getMixins) route ??= takeOver(requirejs, plugin as MixinPlugin);
        else if (plugin || unstarted || !mayYetCome) throw new Error("It lacks Magento's mixin plugin.");
      });
      if (route || isOff) release();
    }

    /** In order, and even if a callback throws. */
    function release(): void {
      const next = waiting.shift();
      try {
        next?.enable();
      } finally {
        if (next) release();
      }
    }

    document.addEventListener('readystatechange', () => {
      mayYetCome = false;
      start();
    });
    prototype.enable = function (this: Module): void {
      if (!route && !isOff) {
        waiting.push(this);
        return start();
      }
      attempt(() => {
        if (this.depMaps && getsMixins(this, context)) {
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
