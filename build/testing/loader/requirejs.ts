/** The parts of RequireJS's insides that the storefront uses. Magento's own loader depends on the same. */
export interface Context {
  config: { paths: Record<string, string | string[]> };
  /** The modules that are on their way. */
  registry: Record<string, Pending>;
  defined: Record<string, any>;
  require: { (ids: string[]): void; toUrl(id: string): string };
  nextTick(task: () => void): void;
  makeModuleMap(id: string, parent: null, isNormalised: boolean, applyMap: boolean): ModuleMap;
  execCb(id: string, factory: Factory, modules: unknown[], exports: unknown): unknown;
  completeLoad(id: string): void;
  onScriptError(event: { currentTarget: Element }): void;
}

export type Factory = (...modules: any[]) => unknown;

export interface ModuleMap {
  id: string;
  /** Without the plugin. */
  name: string;
  prefix: string | null | undefined;
  url?: string;
  /** False for a call to `require`. */
  isDefine: boolean;
}

export interface Pending {
  map: ModuleMap;
  /** Strings until the module has been asked for. */
  depMaps: (ModuleMap | string)[];
  depMatched: boolean[];
  shim?: { deps?: string[] };
  fetched?: boolean;
  inited?: boolean;
}

/** The id that RequireJS files a module under, when a page asks for it by this name. */
export function normalise(context: Context, id: string): string {
  return context.makeModuleMap(id, null, false, true).id;
}
