import path from 'node:path';
import { format } from 'node:util';
import { JSDOM, requestInterceptor, VirtualConsole } from 'jsdom';
import { magentoFiles, readConfigs, readModuleFile } from './magento-files.ts';

export interface PageOptions {
  /** Module folders by name, in load order. */
  modules?: Record<string, string>;
  area?: 'frontend' | 'adminhtml';
  /** Extra or overriding files: AMD source by id, or any text by its path with the extension. */
  files?: Record<string, string>;
  /** Texts of `requirejs-config.js` files, merged before those of the modules. */
  configs?: string[];
  /** The content of `<body>`. */
  html?: string;
  translations?: Record<string, string>;
}

export interface Page {
  window: any;
  /** Loads through the global `require`, so with mixins. Rejects on a missing file or a throw. */
  load(id: string): Promise<any>;
  /** Console output, and uncaught errors at level `error`. */
  logs: { level: string; text: string }[];
  /** What was fetched: paths below `baseUrl` (`mage/translate.js`), else whole URLs. */
  requested: string[];
  close(): void;
}

const BASE_URL = 'http://store.test/static/';

/** A jsdom window with RequireJS, the mixin loader and the merged configuration. It has no network. */
export async function openPage(options: PageOptions = {}): Promise<Page> {
  const { modules = {}, area = 'frontend', files = {}, configs = [], html = '', translations = {} } = options;
  const magento = magentoFiles(area);
  const logs: Page['logs'] = [];
  const requested: string[] = [];
  const waiting = new Set<(error: unknown) => void>();

  function read(file: string): string | undefined {
    if (file === 'js-translation.json') return JSON.stringify(translations);
    return (
      files[file.replace(/\.js$/, '')] ??
      files[file] ??
      readModuleFile(modules, area, file) ??
      magento.read(file)
    );
  }

  const serve = requestInterceptor(({ url }) => {
    const file = url.replace(BASE_URL, '');
    requested.push(file);
    const text = url.startsWith(BASE_URL) ? read(file) : undefined;
    const type = path.extname(file) === '.js' ? 'text/javascript' : 'text/plain';
    const headers = { 'content-type': `${type}; charset=utf-8` };
    return new Response(text ?? '', { status: text === undefined ? 404 : 200, headers });
  });

  const virtualConsole = new VirtualConsole();
  for (const level of ['log', 'info', 'warn', 'error']) {
    virtualConsole.on(level, (...parts) => logs.push({ level, text: format(...parts) }));
  }
  virtualConsole.on('jsdomError', (error) => {
    logs.push({ level: 'error', text: error.message });
    if (error.type === 'unhandled-exception') for (const reject of waiting) reject(error.cause);
  });

  const { window } = new JSDOM(`<!doctype html><body>${html}</body>`, {
    url: new URL('/', BASE_URL).href,
    runScripts: 'dangerously',
    pretendToBeVisual: true,
    resources: { interceptors: [serve] },
    virtualConsole,
  });

  function load(id: string): Promise<any> {
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      window.require([id], resolve, reject);
    });
  }

  window.eval(`var require = { baseUrl: '${BASE_URL}' };`);
  window.eval(read('requirejs/require.js'));
  window.eval(read('mage/requirejs/mixins.js'));
  for (const text of [...magento.configs, ...configs, ...readConfigs(modules, area)]) {
    window.eval(`(function (require) { (function () {\n${text}\nrequire.config(config);\n})(); })(require);`);
  }
  // The loader takes over `require` only once it has loaded itself.
  await load('mixins');

  return { window, load, logs, requested, close: () => window.close() };
}
