/** The parts of RequireJS that hold a failure. */
interface Loader {
  undef(id: string): void;
  s: {
    contexts: {
      _: {
        registry: Record<string, { error?: unknown; inited?: boolean }>;
        makeRequire(): (ids: string[], onLoad: () => void, onError: () => void) => void;
      };
    };
  };
}

/**
 * Asks once more for the scripts that did not arrive, which RequireJS never does by itself. The error of a request
 * cannot say which they are, since Magento's mixin loader does not pass errors on.
 */
export function loadFailedAgain(): void {
  const loader = (window as unknown as { requirejs: Loader }).requirejs;
  const context = loader.s.contexts._;
  const ignore = (): void => {};
  for (const [id, { error, inited }] of Object.entries(context.registry)) {
    if (!error || inited) continue;
    loader.undef(id);
    // Not the global `require`, which would wait for the mixin loader's first request.
    context.makeRequire()([id], ignore, ignore);
  }
}
