// A page's head with no browser: RequireJS, a mixin loader and `requirejs-config.js`, on a clock that the test turns.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { findStandIn } from '../../build/testing/site/stand-ins.ts';

const BASE = 'https://store.test/static/';
const read = (file: string) => readFileSync(file, 'utf8');

export const LOADER_MODULE = path.resolve(import.meta.dirname, '../../dist/Magemix_Loader');
export const REPAIR = read(path.join(LOADER_MODULE, 'view/base/requirejs-config.js'));

export interface Release {
  name: string;
  require: string;
  mixins: string;
}

const standIn = {
  name: 'the stand-in',
  require: read(findStandIn('requirejs/require.js')!),
  mixins: read(findStandIn('mage/requirejs/mixins.js')!),
};

/** Since 2.4.7, a second context is given each configuration that comes after the loader has started. */
const SECOND_CONTEXT = `{
  const { contexts, newContext } = require.s;
  const { configure, config } = contexts._;
  (contexts.$ = newContext('$')).configure({ baseUrl: config.baseUrl });
  require(['mixins'], () => {
    contexts._.configure = (each) => (configure(each), contexts.$.configure(each));
  });
}`;

/** The loader of MAGENTO_ROOT, and of each tree in MAGENTO_RELEASES. Those need only `lib/web`. */
const roots = [
  process.env.MAGENTO_ROOT,
  ...(process.env.MAGENTO_RELEASES?.split(path.delimiter) ?? []),
].filter((root): root is string => Boolean(root));
if (roots.length === 0) process.stderr.write("Skipped Magento's own loaders: MAGENTO_ROOT is not set.\n");

export const RELEASES: Release[] = [
  standIn,
  { ...standIn, name: 'the stand-in with a second context', mixins: standIn.mixins + SECOND_CONTEXT },
  ...[...new Set(roots)].map((root) => {
    const web = ['lib/web', 'vendor/magento/magento2-base/lib/web']
      .map((folder) => path.join(root, folder))
      .find(existsSync)!;
    return {
      name: path.basename(root),
      require: read(`${web}/requirejs/require.js`),
      mixins: read(`${web}/mage/requirejs/mixins.js`),
    };
  }),
];

/**
 * When the configuration runs: before or after the loader's timer, or before the loader's script, which then comes at
 * once or after all that the configuration asks for could have loaded.
 */
export const TIMINGS = ['on time', 'late', 'first', 'long before'] as const;

export interface Load {
  timing: (typeof TIMINGS)[number];
  /** The modules' files, in order. An object is the value of `config`. */
  configs: (string | object)[];
  /** Runs straight after the configuration, or as a list, with one timer between each and the next. */
  inline?: string | string[];
  /** Runs once all else has loaded. */
  later?: string;
  /** By path without `.js`. Each other path is a module that exports a list, or with `-mixin`, adds to one. */
  files?: Record<string, string>;
}

/** `seen` is whatever the page's scripts passed to `see`, and `ran` has each script and mixin as it ran. */
export function loadPage(release: Release, { timing, configs, inline = [], later = '', files = {} }: Load) {
  const page = {
    seen: [] as unknown[],
    ran: [] as string[],
    warnings: [] as string[],
    errors: [] as string[],
  };
  const timers: (() => void)[] = [];
  const listeners: (() => void)[] = [];
  const window = createContext({
    document: {
      readyState: 'loading',
      addEventListener: (_: string, each: () => void) => listeners.push(each),
    },
    require: { baseUrl: BASE },
    setTimeout: (task: () => void) => timers.push(task),
    console: { warn: (text: string) => page.warnings.push(text) },
    see: (value: unknown) => page.seen.push(JSON.parse(JSON.stringify(value ?? null))),
    note: (text: string) => page.ran.push(text),
  });
  const run = (code: string) => runInContext(code, window);
  function tick(): void {
    try {
      timers.shift()?.();
    } catch (error) {
      page.errors.push((error as Error).message);
    }
  }
  const settle = () => {
    while (timers.length) tick();
  };

  run(`var window = this; ${release.require}`);
  window.requirejs.load = (context: any, id: string, url: string) =>
    timers.push(() => {
      const name = url.replace(BASE, '').replace(/\.js$/, '');
      page.ran.push(name);
      run(files[name] ?? scriptFor(name));
      context.completeLoad(id);
    });

  const isFirst = timing === 'first' || timing === 'long before';
  if (!isFirst) run(release.mixins);
  if (timing === 'late') settle();
  const wrap = (each: string | object) =>
    `(function () {\n${typeof each === 'string' ? each : `var config = ${JSON.stringify(each)};`}\nrequire.config(config);\n})();`;
  run(`(function (require) {${configs.map(wrap).join('\n')}})(require);`);
  if (timing === 'long before') settle();
  if (isFirst) run(release.mixins);
  for (const script of [inline].flat()) {
    run(script);
    tick();
  }
  // The page is parsed.
  timers.unshift(...listeners);
  settle();
  run(later);
  settle();
  return page;
}

function scriptFor(name: string): string {
  return name.endsWith('-mixin')
    ? `define(() => (target) => (note('applied ${name}'), [...target, '${name}']));`
    : `define(() => ['${name}']);`;
}
