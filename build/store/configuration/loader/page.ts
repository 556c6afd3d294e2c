import type { addInternals } from './internals.ts';

/** The merged configuration, as RequireJS keeps it. Its values are whatever the files gave. */
export type Settings = Record<
  'paths' | 'bundles' | 'config' | 'map' | 'shim' | 'pkgs',
  Record<string, any>
> & {
  deps: string[];
};

/** What running one config file came to. */
export interface Outcome {
  /** What it passed to `require.config`. The last is its `config` variable. */
  calls?: Record<string, any>[];
  error?: string;
  line?: number;
  /** The browser's global for want of which it failed. */
  lacked?: string;
}

/** Everything that leaves the sandbox is JSON text. */
export interface Page {
  /** Runs a file. What it configures is held back until `commit`. */
  run(file: () => void): string;
  commit(): string;
  /** Whether the file that ran last has had the merged settings in its hands. */
  isTouched(): boolean;
  settings(): string;
}

/**
 * Sets up as much of RequireJS as config files use. Its source is run inside the sandbox,
 * so it can use nothing from outside itself.
 */
export function createPage(
  window: Record<string, any>,
  browser: { lacked: string | undefined },
  addTheRest: typeof addInternals,
): Page {
  // Taken now, because a file may replace them.
  const { parse, stringify } = JSON;
  const { keys } = Object;
  const { isArray } = Array;

  const settings: Settings = { paths: {}, bundles: {}, config: {}, map: {}, shim: {}, pkgs: {}, deps: [] };
  let calls: string[] = [];
  let merged = 0;
  let isTouched = false;

  const isTable = (value: unknown): value is Record<string, any> =>
    typeof value === 'object' && value !== null && !isArray(value);
  const keysOf = (table: unknown): string[] =>
    keys(table ?? {}).filter((key) => key !== '__proto__' && key !== 'constructor');

  /** Unlike JSON's own, it keeps a key whose value is `undefined`, since such a mixin is on. */
  function toJson(value: any, depth = 0): string {
    if (depth > 100) throw new Error('The config contains itself');
    if (typeof value !== 'object' || !value) return stringify(value) ?? 'null';
    const parts = isArray(value)
      ? value.map((item) => toJson(item, depth + 1))
      : keysOf(value)
          .filter((key) => typeof value[key] !== 'function')
          .map((key) => `${stringify(key)}:${toJson(value[key], depth + 1)}`);
    const text = parts.filter(Boolean).join();
    if (text.length > 5e6) throw new Error('The config is over 5 MB');
    return isArray(value) ? `[${text}]` : `{${text}}`;
  }

  function mergeDeep(target: any, source: any): void {
    if (typeof target !== 'object') return;
    for (const key of keysOf(source)) {
      if (isTable(source[key])) mergeDeep((target[key] ||= {}), source[key]);
      else target[key] = source[key];
    }
  }

  function configure(config: Record<string, any>): void {
    for (const key of ['paths', 'bundles', 'config', 'map'] as const) mergeDeep(settings[key], config[key]);
    for (const id of keysOf(config['shim'])) settings.shim[id] = config['shim'][id];
    for (const entry of isArray(config['packages']) ? config['packages'] : []) {
      const { name, location, main } = isTable(entry) ? entry : { name: entry, location: '', main: '' };
      if (location) settings.paths[name] = location;
      settings.pkgs[name] = `${name}/${String(main || 'main').replace(/^\.\/|\.js$/g, '')}`;
    }
    // RequireJS keeps only the last list, but by then it has asked for the earlier ones.
    if (isArray(config['deps'])) for (const id of config['deps']) settings.deps.push(id);
  }

  function flush(): void {
    while (merged < calls.length) configure(parse(calls[merged++]!));
  }

  function require(config: unknown): unknown {
    if (isTable(config)) calls.push(toJson(config));
    return require;
  }
  Object.assign(require, { config: (config: unknown) => require(config) });
  addTheRest(window, require, () => {
    isTouched = true;
    flush();
    return settings;
  });

  Object.assign(window, { require, requirejs: require, define: Object.assign(() => {}, { amd: {} }) });

  return {
    run(file) {
      calls = [];
      merged = 0;
      isTouched = false;
      browser.lacked = undefined;
      try {
        file();
        return '';
      } catch (error: any) {
        const line = Number(/requirejs-config\.js:(\d+)/.exec(error?.stack)?.[1]) || undefined;
        const lacked = error instanceof TypeError ? browser.lacked : undefined;
        return toJson({ error: String(error).slice(0, 300), line, lacked });
      }
    },
    commit() {
      flush();
      return `{"calls":[${calls.join()}]}`;
    },
    isTouched: () => isTouched,
    settings: () => toJson(settings),
  };
}
