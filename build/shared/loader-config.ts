/** The keys of a `requirejs-config.js`, with the meaning that RequireJS gives them. */
export interface LoaderConfig {
  map?: Record<string, Record<string, string>> | undefined;
  paths?: Record<string, string | string[]> | undefined;
  /** An `init` function is copied as text, so it can use only its arguments and the browser's globals. */
  shim?: Record<string, string[] | Shim> | undefined;
  deps?: string[] | undefined;
  /** What `module.config()` returns, by module id. Values must be JSON. */
  config?: Record<string, unknown> | undefined;
}

export interface Shim {
  deps?: string[] | undefined;
  exports?: string | undefined;
  init?: ((...dependencies: any[]) => unknown) | undefined;
}

export function isTable(value: unknown): value is Record<string, any> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
