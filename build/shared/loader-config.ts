export interface LoaderConfig {
  map?: Record<string, Record<string, string>> | undefined;
  paths?: Record<string, string | string[]> | undefined;
  shim?: Record<string, string[] | Shim> | undefined;
  deps?: string[] | undefined;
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
