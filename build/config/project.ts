import type { Area, PageArea } from '../shared/areas.ts';
import type { LoaderConfig } from '../shared/loader-config.ts';

/** A checked `requirejs-config.ts`, with defaults filled in and absolute paths. */
export interface Project {
  /** The project's folder. */
  root: string;
  configFile: string;
  /** The configuration file and the local files that it imports. */
  configInputs: string[];
  /** `Vendor_Name` or, for a theme, `area/Vendor/name`. */
  module: string;
  theme?: { area: PageArea; parent: string | undefined } | undefined;
  mixins: MixinEntry[];
  disable: { target: string; mixin: string; area: Area }[];
  widgets: { name: string; source: string; area: Area }[];
  /** Sources to compile that are neither mixins nor widgets. */
  entries: { source: string; area: Area }[];
  /** The AMD ids that the configuration gives to sources, by file. */
  ids: Record<string, string>;
  /** What passes through to each area's `requirejs-config.js`. */
  loader: Record<Area, LoaderConfig>;
  /** The hand-written files that the areas' generated ones start with. */
  extends?: { area: Area; file: string; code: string }[];
  sequence: string[];
  /** Ids that the store provides. One that ends in `/` covers all below it. */
  external: string[];
  bundle: boolean;
  minify: boolean;
  sourcemap: boolean;
}

/** Has either `source`, or the `id` of a hand-written file together with `targets`. */
export interface MixinEntry {
  source?: string | undefined;
  id?: string | undefined;
  /** Empty if they are left to the helper call. */
  targets: string[];
  optional: boolean;
  /** Set for `enabled: false`. */
  isOff?: true;
  area: Area;
  replaces: string[];
  appliedAfter: string[];
  appliedBefore: string[];
}

/** What the compiler found out about a project's sources. */
export interface CompiledSources {
  /** The AMD id of a source. */
  idOf(source: string): string;
  /** The targets in a mixin's entry, else those that its source names in its helper call. */
  targetsOf(entry: MixinEntry): string[];
}
