import { magemix } from '../support/cli.ts';
import { makeTree, mixinConfig, type Tree, type TreeOptions } from '../support/store.ts';

export const CART = 'Magento_Checkout/js/cart';
export const ORIGINAL = 'Magento_Checkout/view/frontend/web/js/cart.js';
export const MIXIN = 'Acme_Fix/view/frontend/web/js/mixin.js';
export const THEME = 'app/design/frontend/Acme/shop';

export const component = (members: string, base = 'uiComponent', above = ''): string =>
  `define(['${base}'], function (Base) {\n${above}\nreturn Base.extend({\n${members}\n});\n});\n`;

export const extension = (members: string): string =>
  `define([], function () {\nreturn function (target) {\nreturn target.extend({\n${members}\n});\n};\n});\n`;

export function mixin(code: string, module = 'Acme_Fix'): Tree {
  return {
    [`${module}/view/frontend/web/js/mixin.js`]: code,
    [`${module}/view/frontend/requirejs-config.js`]: mixinConfig({
      [CART]: { [`${module}/js/mixin`]: true },
    }),
  };
}

/** Two stores with `shared` in both. */
export function storesOf(shared: Tree, before: Tree, now: Tree, options?: TreeOptions): string[] {
  const [from, store] = [before, now].map((files) => makeTree({ ...files, ...shared }, options));
  return ['--from', from!, '--store', store!];
}

export async function findingsIn(...args: string[]): Promise<any[]> {
  const { stdout, stderr } = await magemix('compare', '--json', ...args);
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout).findings;
}

export const codesOf = (findings: any[]): string[] =>
  findings.map(({ severity, code }) => `${severity} ${code}`);
