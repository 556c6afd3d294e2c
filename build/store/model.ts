import type { XmlElement } from '@rgrove/parse-xml';
import type { Span } from '../js/walk.ts';
import type { PageArea } from '../shared/areas.ts';
import { oncePer } from '../shared/tracking.ts';
import type { DiagnosticWith } from '../shared/diagnostic.ts';
import type { LoaderConfig } from '../shared/loader-config.ts';

/** A Magento tree, read without PHP or a database. All paths are absolute. Everything is read once, on demand. */
export interface Store {
  root: string;
  /** Enabled and disabled, in load order. */
  modules: StoreModule[];
  /** Without `app/etc/config.php`, the order is the one that Magento would compute. */
  orderFrom: 'config.php' | 'computed';
  /** The names that `config.php` or `env.php` switches on, and that no module has. What they hold is not known. */
  missingModules: string[];
  themes: Theme[];
  /** Their folders. */
  languagePacks?: string[];
  /** The `lib/web` folder, if the tree has one. */
  libWeb: string | undefined;
  /** Registration and XML files that could not be used. The rest of the store is still read. */
  faults: StoreFault[];
  /** Of a store with a module or theme in memory: the store without those. */
  onDisk?: Store;
  /** Stores with the same key share what has been worked out from a file's text. */
  cacheKey: object;

  /** The files and folders that could not be read so far. One that is only too large is `info`. */
  unread(): StoreFault[];
  module(name: string): StoreModule | undefined;
  /** What one area's pages get. An unknown theme is a UsageError that lists those there are. */
  view(options?: { area?: PageArea | undefined; theme?: string | undefined }): View;
  /** The store as it would be with this module installed, or in place of the one of that name. */
  withModule(module: MemoryModule): Store;
  /** The same for a theme, whose `name` is `area/Vendor/name`. It becomes the default of its area's views. */
  withTheme(theme: MemoryModule): Store;

  has(file: string): boolean;
  /** A file's text. It throws a BuildError if the file is unreadable or oversized. */
  read(file: string): string;
  readBytes(file: string): Buffer;
  /** The root of an XML file. It throws a BuildError as `read` does, and if PHP would refuse the file. */
  readXml(file: string): XmlElement;
  /** The files at any depth below a folder, sorted. Empty if there is no such folder. */
  list(folder: string): string[];
  /** What is directly in a folder. */
  namesIn(folder: string): string[];
  /** Below the root, with forward slashes. A symlinked package keeps its path in `vendor`. */
  relative(file: string): string;
  /** The module or theme that a file is part of. */
  ownerOf(file: string): StoreModule | Theme | undefined;
}

export interface StoreModule {
  kind: 'module';
  name: string;
  folder: string;
  enabled: boolean;
  sequence: string[];
}

export interface Theme {
  kind: 'theme';
  /** `Vendor/name`. */
  name: string;
  area: PageArea;
  folder: string;
  parent: string | undefined;
}

/** A module or theme that has been built but not written. */
export interface MemoryModule {
  name: string;
  /** Where it would be. Files that are on disk there count too, below those in `files`. */
  folder: string;
  /** By path below `folder`, with forward slashes. `etc/module.xml` gives its sequence. `undefined` hides a file. */
  files: Map<string, string | Buffer | undefined>;
}

/** Why one of the store's files or folders could not be used. It is an error unless it says otherwise. */
export type StoreFault = DiagnosticWith<'file'>;

/** One area of a store under one theme. */
export interface View {
  store: Store;
  area: PageArea;
  theme: Theme | undefined;
  /** Why that theme, in words: "the only custom leaf theme". */
  themeReason: string;
  /** From the oldest ancestor down to `theme`. */
  themeChain: Theme[];
  /** In merge order, broken ones included. */
  configFiles: ConfigFile[];
  /** The merged `map`, `paths`, `shim`, `deps` and `config`, as plain data. */
  config: LoaderConfig;
  /** The merged mixins of each target key as written, in the order that they apply, disabled ones included. */
  targets: Map<string, MixinState[]>;

  /** The file that wins for a static path such as `Magento_Ui/js/modal/modal.js` or `mage/menu.js`. */
  findFile(staticPath: string): string | undefined;
  /** Every file for a static path: the one that wins, then those that it hides. */
  findFiles(staticPath: string): string[];
  /** What RequireJS makes of an id, when the module `from` asks for it or, without that, a page does. */
  resolve(id: string, from?: string): Resolved;
  /** The id under which a script in a `web` folder is served. */
  idOf(file: string): string | undefined;
  /** Every folder that `findFile` looks in, winners first, each with the prefix of the paths that it serves. */
  webFolders(): { folder: string; prefix: string }[];
}

export interface ConfigFile {
  file: string;
  /** Missing for the one in `lib/web`. */
  owner: StoreModule | Theme | undefined;
  /** Its `config` variable as plain data, without functions. Empty if it is broken. */
  value: Record<string, any>;
  fault: StoreFault | undefined;
  /**
   * Where a key such as `['config', 'mixins', target, mixin]` is written, or else the nearest one above it.
   * The key of a list's element is its text or its index, as in `['deps', id]`.
   */
  spanOf(keys: string[]): Span;
  /** The same for the key's value. */
  valueSpanOf(keys: string[]): Span;
  /** The line of the key. */
  lineOf(keys: string[]): number;
}

export interface MixinState {
  id: string;
  enabled: boolean;
  /** Each file that names it for this target, in merge order, with the value that it gives. */
  mentions: { source: ConfigFile; value: unknown }[];
}

export interface Resolved {
  /** The loader plugin, such as `text`. The other fields are then about its resource. */
  plugin: string | undefined;
  /** After relative ids and `map`. */
  id: string;
  /** After `paths` too, without `.js`. Mixins apply only under this key. */
  path: string;
  /** Missing if no such file exists, and for addresses and RequireJS's own ids. */
  file: string | undefined;
  /** An address on another host, or `require`, `exports`, `module` or `mixins`. */
  isExternal: boolean;
  /** Those under `path`. */
  mixins: MixinState[];
}

/** Computes something once for each view, and each key, however many rules ask. */
export const perView: <Value>(
  compute: (view: View, key: string) => Value,
) => (view: View, key?: string) => Value = oncePer;
