import { existsSync } from 'node:fs';
import path from 'node:path';
import type { InlineConfig } from 'vite';
import { readText } from '../read-text.ts';
import type { BuildOptions } from './builder.ts';

/** The project's Vite configuration, if it uses our plugin. Others are for Vitest, and cost a build nothing. */
export function findViteConfig(root: string): string | undefined {
  return ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts']
    .map((extension) => path.join(root, `vite.config.${extension}`))
    .find((file) => existsSync(file) && /['"]magemix\/vite['"]/.test(readText(file)));
}

/** Builds with the project's other plugins. The result says whether it worked. */
export async function buildWithVite(
  configFile: string,
  options: BuildOptions,
  watch: boolean,
): Promise<boolean> {
  const { build } = await import('vite');
  const config: InlineConfig & { magemix: BuildOptions } = {
    root: path.dirname(configFile),
    configFile,
    build: watch ? { watch: {} } : {},
    magemix: { out: options.out && path.resolve(options.out), minify: options.minify },
  };
  try {
    await build(config);
    return true;
  } catch (error) {
    console.error((error as Error).message);
    return false;
  }
}
