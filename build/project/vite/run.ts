import { existsSync } from 'node:fs';
import path from 'node:path';
import type { InlineConfig } from 'vite';
import { readText } from '../../shared/text-file.ts';
import type { Options } from '../choose-store.ts';

/** What `magemix build` hands to the plugin. Vite wraps what a plugin throws, so errors come back directly. */
export interface Flags extends Options {
  onError(error: unknown): void;
}

/** The project's Vite configuration, if it uses our plugin. Others are for Vitest, and cost a build nothing. */
export function findViteConfig(root: string): string | undefined {
  return ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts']
    .map((extension) => path.join(root, `vite.config.${extension}`))
    .find(
      (file) =>
        existsSync(file) &&
        /['"]magemix\/vite['"]/.test(readText(file).replace(/^\s*(\/\/.*|\/\*[^]*?\*\/)/gm, '')),
    );
}

/** Builds with the project's other plugins. The result is false if Vite itself failed, and our own errors are thrown. */
export async function buildWithVite(configFile: string, options: Options, watch: boolean): Promise<boolean> {
  const { build } = await import('vite');
  let failure: unknown;
  const config: InlineConfig & { magemix: Flags } = {
    root: path.dirname(configFile),
    configFile,
    build: watch ? { watch: {} } : {},
    magemix: {
      out: options.out && path.resolve(options.out),
      minify: options.minify,
      store: options.store && path.resolve(options.store),
      theme: options.theme,
      onError: (error) => (failure = error),
    },
  };
  try {
    await build(config);
    return true;
  } catch (error) {
    if (failure) throw failure;
    console.error((error as Error).message);
    return false;
  }
}
