import type { Area } from '../shared/areas.ts';
import type { LoaderConfig as LoaderOptions, Shim } from '../shared/loader-config.ts';

export type { Area, LoaderOptions, Shim };

/**
 * Types the default export of `requirejs-config.ts`.
 *
 * @example
 * export default defineConfig({
 *   module: 'Acme_CartFix',
 *   mixins: [{ source: './src/mixins/add-to-cart.ts', replaces: ['Other_Cart/js/add-to-cart-mixin'] }],
 * });
 */
export function defineConfig(config: ThemeConfig): ThemeConfig;
export function defineConfig(config: UserConfig): UserConfig;
export function defineConfig(config: UserConfig | ThemeConfig): UserConfig | ThemeConfig {
  return config;
}

/** Builds a module. `map`, `paths`, `shim`, `deps` and `config` go to the `frontend` area. */
export interface UserConfig extends CommonConfig {
  /** The Magento module to build, as `Vendor_Name`. */
  module: string;
  /** RequireJS options for each area. */
  areas?: { [Name in Area]?: LoaderOptions | undefined } | undefined;
  /** More modules that must load before this one. */
  sequence?: readonly string[] | undefined;
}

/** Builds a theme. Everything in it goes to the theme's area. */
export interface ThemeConfig extends CommonConfig {
  /** The theme to build, as `frontend/Vendor/name` or `adminhtml/Vendor/name`. */
  theme: string;
  /** The theme that it inherits from, as `Magento/luma`. */
  parent?: string | undefined;
}

export interface CommonConfig extends LoaderOptions {
  /** Mixins on one target apply in the order listed, each wrapped round the one before. */
  mixins?: readonly Mixin[] | undefined;
  /** Mixins to turn off. Their modules are added to `<sequence>`. */
  disable?: readonly DisabledMixin[] | undefined;
  /** Sources by the name that `data-mage-init` calls them. */
  widgets?: Record<string, string | Source> | undefined;
  /** Sources to compile that are neither mixins nor widgets. */
  entries?: readonly (string | Source)[] | undefined;
  /** For each area, a hand-written `requirejs-config.js` to start from. It may be code, and may set any option. */
  extends?: { [Name in Area]?: string | undefined } | undefined;
  /** Ids that the store provides, and that are never bundled. One that ends in `/` covers all below it. */
  external?: readonly string[] | undefined;
  /**
   * A file that only one entry uses goes inside that entry, and has no id of its own.
   * @default false
   */
  bundle?: boolean | undefined;
  /** @default false */
  minify?: boolean | undefined;
  /** @default true */
  sourcemap?: boolean | undefined;
}

export type Mixin = CompiledMixin | HandWrittenMixin;

export interface CompiledMixin extends Source, MixinOrder {
  /** The AMD id to mix into, or several. Only a mixin that calls no helper needs it. */
  target?: string | readonly string[] | undefined;
  /** The target's module may be absent from a store. */
  optional?: boolean | undefined;
}

export interface HandWrittenMixin extends MixinOrder {
  /** The AMD id of a JavaScript file that is already in the module. */
  id: string;
  /** The AMD id to mix into, or several. */
  target: string | readonly string[];
  /** The target's module may be absent from a store. */
  optional?: boolean | undefined;
  /** @default 'frontend' */
  area?: Area | undefined;
  source?: undefined;
}

/** The lists hold AMD ids of other mixins on the same target, of any module or of this project. */
export interface MixinOrder {
  /** `false` lists this mixin as off, in its place in the order. Unlike `disable`, it adds nothing to `<sequence>`. */
  enabled?: boolean | undefined;
  /** Turned off wherever this mixin applies. */
  replaces?: readonly string[] | undefined;
  /** This mixin wraps round these, so it sees a call before they do. */
  appliedAfter?: readonly string[] | undefined;
  /** These wrap round this mixin, so it sees a call after they do. */
  appliedBefore?: readonly string[] | undefined;
}

export interface DisabledMixin {
  target: string;
  /** The mixin's AMD id. */
  mixin: string;
  /** @default 'frontend' */
  area?: Area | undefined;
}

export interface Source {
  /** A path from the project's folder. */
  source: string;
  /** The AMD id to build it under. By default that follows from the path. */
  id?: string | undefined;
  /** @default 'frontend' */
  area?: Area | undefined;
}
