/** The parts of RequireJS that the repair uses. They are the same from 2.1.11 to 2.3.7. */
export interface RequireJs {
  version: string;
  s: {
    /** `$` is where Magento's mixin loader looks up aliases, since 2.4.7. */
    contexts: { _: Context; $?: Context };
    newContext(name: string): Context;
  };
}

export interface Context {
  config: {
    baseUrl: string;
    pkgs: object;
    shim: Record<string, { exportsFn?: unknown } | undefined>;
  };
  /** A module moves from the first to the second when its factory has run. */
  registry: { mixins?: Module };
  defined: { mixins?: Partial<MixinPlugin> };
  /** The calls of `define` that have not been looked at yet. */
  defQueue: { push(definition: unknown): unknown };
  Module: { prototype: Module };
  require: Require;
  makeRequire(parent?: object | null, options?: object): Require;
}

export interface Require {
  (ids: string | string[], ...callbacks: unknown[]): unknown;
  toUrl(id: string): string;
  defined(id: string): boolean;
}

/** A call of `define` or `require`. */
export interface Module {
  map: { id: string; isDefine: boolean; parentMap?: object | null };
  /** Its dependencies. They are strings until `enable` asks for them. */
  depMaps?: unknown[];
  /** RequireJS marks the callback of a request that a plugin or a shim makes. */
  factory?: { __requireJsBuild?: true };
  init(): void;
  enable(): void;
}

/** Magento's `mage/requirejs/mixins.js`. A path is a script's address without the base URL. */
export interface MixinPlugin {
  load(id: string, ...rest: unknown[]): void;
  getMixins(path: string): string[];
}
