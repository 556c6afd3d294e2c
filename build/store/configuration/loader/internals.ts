/**
 * Gives `require` the rest of RequireJS's members, for the config files that read or wrap them. None of them loads
 * anything. Its source is run inside the sandbox, so it can use nothing from outside itself.
 *
 * @param settings Gives the configuration that has been merged so far.
 */
export function addInternals(
  window: Record<string, any>,
  require: (config?: unknown) => unknown,
  settings: () => object,
): void {
  const baseUrl = `${window['BASE_URL']}static/`;
  const inert = (names: string): object =>
    Object.fromEntries(names.split(' ').map((name) => [name, () => {}]));
  const lookups = {
    isBrowser: true,
    toUrl: (id: string) => baseUrl + id,
    defined: () => false,
    specified: () => false,
    undef: () => {},
  };
  const makeRequire = (): object => Object.assign(() => {}, lookups);

  function newContext(contextName: string): object {
    function Module(): void {}
    Object.assign(Module.prototype, inert('init defineDep fetch load check callPlugin enable on emit'));
    return {
      ...inert(
        'nextTick onError configure makeShimExports enable completeLoad load execCb onScriptLoad onScriptError',
      ),
      contextName,
      config: { baseUrl, waitSeconds: 7, paths: {}, bundles: {}, pkgs: {}, shim: {}, config: {} },
      registry: {},
      defined: {},
      urlFetched: {},
      defQueue: [],
      defQueueMap: {},
      Module,
      require: makeRequire(),
      makeRequire,
      makeModuleMap: (id: string) => ({ id, name: id }),
      nameToUrl: (id: string) => `${baseUrl}${id}.js`,
    };
  }

  // They are not enumerable, as they are no part of what the files configure.
  Object.defineProperties(settings(), {
    baseUrl: { value: baseUrl, writable: true },
    waitSeconds: { value: 7, writable: true },
  });
  const context = Object.assign(newContext('_'), { configure: (config: unknown) => void require(config) });
  Object.defineProperty(context, 'config', { get: settings });

  Object.assign(require, lookups, inert('nextTick onError load exec'), {
    version: '2.3.7',
    jsExtRegExp: /^\/|:|\?|\.js$/,
    createNode: () => window['document'].createElement('script'),
    s: { contexts: { _: context }, newContext, head: window['document'].head },
  });
}
