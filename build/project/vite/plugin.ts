import type { SourceMapInput } from '@jridgewell/remapping';
import path from 'node:path';
import picocolors from 'picocolors';
import type { Plugin, ResolvedConfig, UserConfig } from 'vite';
import { BuildError, UsageError } from '../../shared/errors.ts';
import { formatDiagnostic } from '../../shared/format-diagnostic.ts';
import { Builder, type BuildOptions } from '../builder.ts';
import { chooseStore, type Options } from '../choose-store.ts';
import { summarise } from '../summary.ts';
import { sourceFolders } from '../watch.ts';
import { ViteHost } from './host.ts';
import type { Flags } from './run.ts';

const ENTRY = 'virtual:magemix';

export type { Options };

/**
 * Makes `vite build` write the Magento module that `requirejs-config.ts` describes.
 *
 * @example
 * export default defineConfig({ plugins: [magemix()], build: { outDir: 'dist/Acme_Cart' } });
 */
export function magemix(options: Options = {}): Plugin {
  let asked: UserConfig & { magemix?: Flags };
  let config: ResolvedConfig;
  let host: ViteHost | undefined;
  let storeCheck: Builder['storeCheck'];

  function settings(): Promise<BuildOptions> {
    // `magemix` holds the flags of `magemix build`, when that is what runs Vite.
    const { build, magemix: flags } = asked;
    const out = flags?.out ?? options.out ?? build?.outDir;
    const store = flags?.store ?? options.store;
    return chooseStore({
      store: store && path.resolve(config.root, store),
      theme: flags?.theme ?? (flags?.store === false ? undefined : options.theme),
      project: path.resolve(config.root, options.project ?? '.'),
      out: out === undefined ? undefined : path.resolve(config.root, out),
      minify:
        flags?.minify ?? options.minify ?? (build?.minify === undefined ? undefined : Boolean(build.minify)),
    });
  }

  return {
    name: 'magemix',
    apply: 'build',

    config(user) {
      asked = { ...user, build: { ...user.build } };
      // Vite itself must write and empty nothing: the folder may hold hand-written files.
      const build = { write: false, emptyOutDir: false, copyPublicDir: false, reportCompressedSize: false };
      // Types are stripped after the other plugins, by the same step as in `magemix build`.
      return {
        oxc: false,
        build: { ...build, sourcemap: true, minify: false, rolldownOptions: { input: ENTRY } },
      };
    },

    configResolved(resolved) {
      config = resolved;
    },

    resolveId: { order: 'pre', handler: (id) => (id === ENTRY ? `\0${ENTRY}` : null) },

    async load(id) {
      if (id !== `\0${ENTRY}`) return host?.decoded(id);
      const current = (host = new ViteHost(this, definitions(config)));
      let builder: Builder | undefined;
      const started = Date.now();
      try {
        builder = new Builder(await settings(), () => current);
        builder.storeCheck = storeCheck;
        const result = await builder.build();
        for (const each of result.warnings)
          config.logger.warn(formatDiagnostic(each, 'warning', picocolors.isColorSupported));
        config.logger.info(summarise(result, Date.now() - started));
      } catch (error) {
        asked.magemix?.onError(error);
        // Vite cannot watch a file that does not exist yet, so any new source counts.
        if (builder) for (const folder of sourceFolders(builder.root)) this.addWatchFile(folder);
        if (!(error instanceof BuildError || error instanceof UsageError)) throw error;
        const problems = error instanceof BuildError ? error.problems : [{ message: error.message }];
        const message = problems.map((each) => formatDiagnostic(each, 'error', false)).join('\n\n');
        throw Object.assign(new Error(`\n${message}`, { cause: error }), { stack: message });
      } finally {
        storeCheck = builder?.storeCheck;
        // Vite watches a folder to any depth, so one that holds the output would set off a build after each build.
        const folders = [...(builder?.folders ?? [])].filter(
          (each) => !builder!.out.startsWith(each + path.sep),
        );
        const watched = [...(builder?.inputs ?? []), ...folders];
        for (const file of watched) if (path.isAbsolute(file)) this.addWatchFile(file);
      }
      return 'export default 0;';
    },

    transform: {
      order: 'post',
      handler(code, id) {
        const isOurs = host?.capture(id, code, () => this.getCombinedSourcemap() as SourceMapInput);
        // Emptied, so that the bundler does not follow its imports.
        return isOurs ? { code: '', map: { mappings: '' }, moduleType: 'js' } : null;
      },
    },

    generateBundle(_, bundle) {
      for (const name of Object.keys(bundle)) delete bundle[name];
    },
  };
}

export default magemix;

function definitions({ define = {}, env }: ResolvedConfig): Record<string, string> {
  const variables = Object.entries(env).map(([name, value]) => [
    `import.meta.env.${name}`,
    JSON.stringify(value),
  ]);
  const own = Object.entries(define).map(([name, value]) => [
    name,
    typeof value === 'string' ? value : JSON.stringify(value),
  ]);
  return Object.fromEntries([['import.meta.env', JSON.stringify(env)], ...variables, ...own]);
}
