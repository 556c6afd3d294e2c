import type { Area } from '../shared/areas.ts';
import type { LoaderConfig } from '../shared/loader-config.ts';

/** A checked `requirejs-config.ts`, with defaults filled in and absolute paths. */
export interface Project {
  /** The project's folder. */
  root: string;
  configFile: string;
  /** The configuration file and the local files that it imports. */
  configInputs: string[];
  module: string;
  mixins: MixinEntry[];
  disable: { target: string; mixin: string; area: Area }[];
  widgets: { name: string; source: string; area: Area }[];
  /** Sources to compile that are neither mixins nor widgets. */
  entries: { source: string; area: Area }[];
  /** What passes through to each area's `requirejs-config.js`. */
  loader: Record<Area, LoaderConfig>;
  sequence: string[];
  /** Ids that the store provides. One that ends in `/` covers all below it. */
  external: string[];
  minify: boolean;
  sourcemap: boolean;
}

/** Has either `source`, or the `id` of a hand-written file together with `target`. */
export interface MixinEntry {
  source?: string | undefined;
  id?: string | undefined;
  target?: string | undefined;
  area: Area;
  replaces: string[];
  appliedAfter: string[];
  appliedBefore: string[];
}

/** What the compiler found out about a project's sources. */
export interface CompiledSources {
  /** The AMD id of a source. */
  idOf(source: string): string;
  /** The target that a mixin's source names in its helper call, else the one in its entry. */
  targetOf(entry: MixinEntry): string;
}
