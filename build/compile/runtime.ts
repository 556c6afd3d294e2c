import { existsSync } from 'node:fs';
import path from 'node:path';
import { HELPER_STYLES, styleOf } from '../js/helpers.ts';
import { remember } from '../shared/collections.ts';
import { readText } from '../shared/text-file.ts';
import type { Transpiled } from './load/source.ts';
import { transpile } from './load/transpile.ts';

export const RUNTIME = 'magemix';

export const HELPERS: string[] = HELPER_STYLES.map((style) => `${style}Mixin`);

/** The helpers are compiled from source with each project, so that a module needs nothing installed. */
export const RUNTIME_FOLDER: string = ['../..', '../../../..']
  .map((up) => path.resolve(import.meta.dirname, up, 'src/runtime'))
  .find((folder) => existsSync(path.join(folder, 'hooks.ts')))!;

const loaded = new Map<string, Transpiled>();

/** The file whose default export is the helper. For any other name, the one that exports them all. */
export function helperFile(name: string): string {
  return path.join(RUNTIME_FOLDER, styleOf(name) ? `${name.replace('Mixin', '-mixin')}.ts` : 'index.ts');
}

export function isRuntimeFile(file: string): boolean {
  return file.startsWith(RUNTIME_FOLDER + path.sep);
}

export function loadRuntime(file: string): Transpiled {
  return remember(loaded, file, () => transpile(file, readText(file), { tsconfig: false }));
}
