import { checkStore, type Finding } from '../../build/check/index.ts';
import type { Store } from '../../build/store/model.ts';
import { makeStore, mixinConfig, pathInStore, type Tree, type TreeOptions } from '../support/store.ts';

export const CART = 'Acme_Core/js/cart';
export const MIXIN = 'Acme_Fix/js/mixin';
export const LIB_WEB: Tree = { 'lib/web/mage/menu.js': 'define({});' };

export function amd(dependencies: string[] = [], body = 'return {};'): string {
  return `define(${JSON.stringify(dependencies)}, function () {\n${body}\n});\n`;
}

/** A mixin that keeps its target's identity. */
export function mixin(dependencies: string[] = []): string {
  return amd(dependencies, 'return function (target) { target.isMixed = true; return target; };');
}

/** Scripts by id, in `view/base/web` or another area's. */
export function scripts(sources: Record<string, string>, area = 'base'): Tree {
  return Object.fromEntries(
    Object.entries(sources).map(([id, text]) => [`${id.replace('/', `/view/${area}/web/`)}.js`, text]),
  );
}

export function config(
  module: string,
  mixins: Parameters<typeof mixinConfig>[0],
  others: object = {},
  area = 'frontend',
): Tree {
  return { [`${module}/view/${area}/requirejs-config.js`]: mixinConfig(mixins, others) };
}

/** A sound store, with one mixin of Acme_Fix on a script of Acme_Core. */
export const SOUND: Tree = {
  ...scripts({ [CART]: amd(), [MIXIN]: mixin() }),
  ...config('Acme_Fix', { [CART]: { [MIXIN]: true } }),
};

export interface Case extends TreeOptions {
  view?: Parameters<Store['view']>[0];
}

/** The findings of every rule for `SOUND` with these files laid over it. */
export function findingsOf(files: Tree, { view, ...options }: Case = {}): Finding[] {
  const modules = options.modules && { Acme_Core: {}, ...options.modules };
  return checkStore(
    makeStore({ ...SOUND, ...files }, { ...options, ...(modules && { modules }) }).view(view),
  );
}

export function codesOf(files: Tree, options?: Case): string[] {
  return findingsOf(files, options).map(({ severity, code }) => `${severity} ${code}`);
}

/** The text of a finding's range. `files` are those that the store was made from. */
export function underlined(files: Tree, { file, line, column, endLine, endColumn }: Finding): string {
  const all: Tree = { ...SOUND, ...files };
  const key = Object.keys(all).find((each) => each === file || pathInStore(each) === file)!;
  const lines = String(all[key])
    .split('\n')
    .slice(line - 1, endLine);
  lines.push(lines.pop()!.slice(0, endColumn - 1));
  return lines.join('\n').slice(column - 1);
}
