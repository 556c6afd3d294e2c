import path from 'node:path';
import { mergeConfig, normalizePath, type DevEnvironment, type Plugin } from 'vite';
import type { VitestPluginContext } from 'vitest/node';
import { Dependents } from './dependents.ts';
import { COMPILED, loadCompiled, measure } from './measure.ts';
import { decode, NOTICE_PREFIX, type Notice } from './protocol.ts';
import { storeRootConfig } from './store-root.ts';

const SETUP_FILE = path.join(import.meta.dirname, `setup${path.extname(import.meta.filename)}`);

/** A file's first storefront reads the store and compiles the project, which a busy machine may take long over. */
const TEST_TIMEOUT = 30_000;

/**
 * Shows Vitest the TypeScript that a storefront compiles, which no test imports: coverage then counts it, and
 * watch mode reruns the tests that use it.
 *
 * @example
 * export default defineConfig({ plugins: [magemixTesting()] });
 */
export default function magemixTesting(): Plugin & { configureVitest(context: VitestPluginContext): void } {
  let dependents: Dependents | undefined;
  let isMeasuring = (): boolean => false;

  return {
    name: 'magemix:testing',
    apply: 'serve',
    config(config): object {
      const testTimeout = Reflect.get(config, 'test')?.testTimeout ?? TEST_TIMEOUT;
      const root = path.resolve(Reflect.get(config, 'test')?.root ?? config.root ?? '.');
      return mergeConfig(storeRootConfig(root), { test: { setupFiles: [SETUP_FILE], testTimeout } });
    },

    configureVitest({ vitest }: VitestPluginContext) {
      isMeasuring = () => Boolean(vitest.config.coverage.enabled);
      if (vitest.config.watch) dependents = new Dependents(vitest.vite.watcher);
    },

    resolveId: {
      order: 'pre',
      handler: (id) => (id.startsWith(NOTICE_PREFIX) ? `\0${id}` : COMPILED.test(id) ? id : undefined),
    },

    // Istanbul prints the map into the script, but counts its lines without these keys. Stack traces would be off.
    transform(_code, id) {
      if (!COMPILED.test(id)) return;
      for (const key of ['file', 'ignoreList', 'sourceRoot'])
        Reflect.deleteProperty(this.getCombinedSourcemap(), key);
    },

    async load(id) {
      const query = COMPILED.exec(id)?.[1];
      if (query) return loadCompiled(...decode<[string, string]>(query));
      if (!id.startsWith(`\0${NOTICE_PREFIX}`)) return undefined;

      const notice = decode<Notice>(id.slice(id.lastIndexOf('/') + 1));
      const environment = this.environment as DevEnvironment;
      dependents?.add(notice);
      for (const file of notice.sources) await markTransformed(file, environment);
      const measured =
        isMeasuring() && notice.sources.length ? await measure(notice.project, environment) : {};
      return `export default ${JSON.stringify(measured)};`;
    },
  };
}

/** Vitest shows the lines round an error only in a file that Vite has transformed. No import has this query. */
async function markTransformed(file: string, { moduleGraph }: DevEnvironment): Promise<void> {
  const entry = await moduleGraph.ensureEntryFromUrl(`${normalizePath(file)}?magemix-shown`);
  moduleGraph.updateModuleTransformResult(entry, { code: '', map: null });
}
